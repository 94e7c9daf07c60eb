/* The envelope of the burst, gathered over lines and fitted with raised-cosine edges. A fit needs
 * no filter that would slow the edges, and works on samples that are locked to the subcarrier. */
#ifndef ANALYSIS_VIDEO_BURST_ENVELOPE_H
#define ANALYSIS_VIDEO_BURST_ENVELOPE_H

#include "analysis/statistics.h"

enum {
    ENVELOPE_BINS = 500
};

/* Sums over the samples x in each bin of time, with s the burst's own sine. Start from {0}. */
typedef struct {
    uint64_t lines;
    double amplitude_sum_mv;
    double xs[ENVELOPE_BINS];
    double ss[ENVELOPE_BINS];
    double ss_us[ENVELOPE_BINS];
} burst_envelope;

typedef struct {
    estimate middle_us; /* at half amplitude */
    estimate rise_us;   /* 10-90 % */
} burst_edge;

/* Passes over a line that lacks a burst, a timed line sync, or part of its back porch. */
void burst_envelope_add(burst_envelope *self, const video_facts *facts, const video_line *line);

/* The start and the end. An edge that lies outside the back porch, or has no lines, is NaN. */
void burst_envelope_fit(const burst_envelope *self, const video_facts *facts, burst_edge edges[2]);

#endif
