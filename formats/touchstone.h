/* The S21 of a two-port Touchstone file, of version 1 or 2. */
#ifndef FORMATS_TOUCHSTONE_H
#define FORMATS_TOUCHSTONE_H

#include <backporch/base.h>

#include "core/list.h"

/* Appends items of double[2]: a frequency in Hz, and the loss there in dB. */
bp_status touchstone_read_loss(const char *path, list *points, bp_error *error);

#endif
