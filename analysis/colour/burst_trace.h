/* Burst phase over a capture of any length, in a fixed number of points. */
#ifndef ANALYSIS_COLOUR_BURST_TRACE_H
#define ANALYSIS_COLOUR_BURST_TRACE_H

#include "analysis/statistics.h"

enum {
    TRACE_POINTS = 4096
};

/* Against a subcarrier of nominal frequency by the sample clock, without the PAL swing; unwrapped,
 * and 0 at the first burst. */
typedef struct {
    double time_s;
    double mean_deg;
    double lowest_deg;
    double highest_deg;
} trace_point;

/* Each point sums up `span` bursts in a row. Start from {0}. */
typedef struct {
    size_t count;
    uint64_t span;
    uint64_t bursts;
    trace_point points[TRACE_POINTS];
} burst_trace;

void burst_trace_add(burst_trace *self, double time_s, double phase_deg);

#endif
