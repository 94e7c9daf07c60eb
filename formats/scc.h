/* Scenarist captions: time codes, each with pairs of CEA-608 bytes. */
#ifndef FORMATS_SCC_H
#define FORMATS_SCC_H

#include <backporch/base.h>

#include "core/list.h"

typedef struct {
    int64_t frame; /* since midnight */
    uint8_t bytes[2];
} caption_pair;

/* Appends caption_pair items, one a frame and in order: a line that starts before the last has been
 * sent waits for it. */
bp_status scc_read(const char *path, const bp_observer *observer, list *pairs, bp_error *error);

#endif
