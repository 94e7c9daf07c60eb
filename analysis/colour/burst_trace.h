/* Burst phase over a capture of any length, in a fixed number of points. */
#ifndef ANALYSIS_COLOUR_BURST_TRACE_H
#define ANALYSIS_COLOUR_BURST_TRACE_H

#include "analysis/statistics.h"

enum {
    TRACE_POINTS = 4096
};

/* Each point sums up `span` bursts in a row. Start from {0}. */
typedef struct {
    size_t count;
    uint64_t span;
    uint64_t bursts;
    struct {
        double time_s;
        /* Against a subcarrier of nominal frequency by the sample clock, without the PAL swing;
         * unwrapped, and 0 at the first burst. */
        double mean_deg;
        double lowest_deg;
        double highest_deg;
    } points[TRACE_POINTS];
} burst_trace;

void burst_trace_add(burst_trace *self, double time_s, double phase_deg);

#endif
