/* A mode's envelopes as the whole-line kernels read them. */
#ifndef ENCODER_LINE_TABLES_H
#define ENCODER_LINE_TABLES_H

#include "encoder/mode.h"

enum {
    PLANE_ROOM = SPAN_ROOM / GROUP_CLOCKS
};

/* A gate or the burst's envelope, dealt out by the clock within the group. Ranges are in groups. */
typedef struct {
    int16_t factors[GROUP_CLOCKS][PLANE_ROOM];
    size_t first; /* it is shut outside these two */
    size_t end;
    size_t open_first; /* and fully open within these */
    size_t open_end;
} dealt_envelope;

typedef struct {
    bool is_possible; /* under this mode */
    dealt_envelope gates[PASSED_LINE + 1];
    dealt_envelope burst;
} line_tables;

/* `self` starts out zeroed. */
void line_tables_fill(line_tables *self, const encoder_mode *mode);

#endif
