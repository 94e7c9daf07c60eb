/* A thread that passes a pipe on to a child, with the bytes that were already read from it. */
#ifndef FORMATS_PICTURE_FEEDER_H
#define FORMATS_PICTURE_FEEDER_H

#include "formats/byte_source.h"

typedef struct feeder feeder;

/* `source` belongs to the thread until it is stopped. The caller closes *outlet. */
bp_status feeder_start(byte_source *source, feeder **made, int *outlet, bp_error *error);

/* Frees the feeder, and returns the fault that it met in reading, if any. Never waits for the
 * source. NULL is allowed. */
bp_status feeder_stop(feeder *self, bp_error *error);

#endif
