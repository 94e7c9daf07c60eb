/* The optional filters ahead of the interpolators: luma low-pass and notch, and narrow Q. When one
 * is in use all three components pass a filter of the same delay, so that they stay in step. */
#ifndef ENCODER_PREFILTER_H
#define ENCODER_PREFILTER_H

#include "encoder/fixed.h"

enum {
    PREFILTER_LATENCY_CLOCKS = 56,
    PREFILTER_LUMA_RADIUS = PREFILTER_LATENCY_CLOCKS / 2,
    PREFILTER_CHROMA_RADIUS = PREFILTER_LATENCY_CLOCKS / 4,
};

/* A symmetric filter with a gain of one at zero frequency, which implies the centre tap. */
typedef struct {
    size_t radius;                       /* 0: no filter */
    int16_t taps[PREFILTER_LUMA_RADIUS]; /* at distances 1 to radius */
    int lowest;                          /* the output saturates here */
    int highest;
} prefilter;

/* A frequency of 0 leaves that part out. */
prefilter prefilter_for_luma(double lowpass_hz, double notch_hz);

/* Without `narrow`, a plain delay. */
prefilter prefilter_for_chroma(bool narrow);

/* Writes `count` samples from count + 2 radius. */
void prefilter_run(const prefilter *self, const int16_t *restrict in, size_t count,
                   int16_t *restrict out);

#endif
