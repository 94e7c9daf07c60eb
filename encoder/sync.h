/* The sync generator: what each line carries, and the shapes of its pulses, burst and blanking. */
#ifndef ENCODER_SYNC_H
#define ENCODER_SYNC_H

#include "encoder/fixed.h"

enum {
    /* Shapes start this long before 0H, so that every edge lies within one line. */
    SYNC_LEAD_CLOCKS = 8,
    PASSED_LINE = 4,
};

typedef enum {
    PULSE_NONE,
    PULSE_EQUALISING,
    PULSE_BROAD,
    PULSE_LINE, /* only in the first half of a line */
    PULSE_KINDS,
} pulse_kind;

/* {0} is a line of plain blanking level. */
typedef struct {
    pulse_kind pulse[2];     /* at 0H, and half a line later */
    unsigned picture_halves; /* bit 0: the first half; bit 1: the second; or PASSED_LINE */
    bool burst;
    bool minus_v;
} line_plan;

typedef struct {
    int16_t base[PULSE_KINDS][PULSE_LINE][SPAN_ROOM]; /* levels: blanking less the two pulses */
    int16_t gate[PASSED_LINE + 1][SPAN_ROOM];         /* factors, by picture_halves */
    int16_t burst[SPAN_ROOM];                         /* factors */
} sync_shapes;

/* `frame` counts from 0 at the start of the colour sequence. */
line_plan sync_plan_line(const bp_standard *standard, int line, int frame);

/* Whether it has a line sync, and no other pulse. */
bool sync_line_can_pass(const bp_standard *standard, int line);

void sync_shapes_fill(sync_shapes *shapes, const bp_standard *standard, bool unblanked);

#endif
