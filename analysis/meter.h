/* One group of measurements. A meter sees every line once, in order, in bounded memory. */
#ifndef ANALYSIS_METER_H
#define ANALYSIS_METER_H

#include "analysis/video/video.h"
#include "core/report/report.h"

enum {
    /* Meters of the picture look at this many lines from the start, about 16 frames. */
    PICTURE_METER_LINES = 10000
};

typedef struct {
    size_t state_size; /* zeroed before the first line */
    bp_status (*take)(void *state, const video_facts *facts, const video_line *line,
                      bp_error *error);
    /* Adds every name that the meter has, if only as unavailable, under its own groups. */
    bp_status (*report)(void *state, const video_facts *facts, bp_report *report, bp_error *error);
    void (*release)(void *state); /* frees what the state points to; may be NULL */
} meter;

#endif
