/* Raises luma from 13.5 MHz and chroma from 6.75 MHz to the clock rate. Both filters work on
 * differences from a centre sample, so a flat input comes out exactly. */
#ifndef ENCODER_INTERPOLATOR_H
#define ENCODER_INTERPOLATOR_H

#include "encoder/fixed.h"

enum {
    LUMA_PAIRS = 9,
    LUMA_WINDOW = 2 * LUMA_PAIRS,
    CHROMA_PHASES = 4,
    CHROMA_TAPS = 6,
    CHROMA_CENTRE = 2,
    CHROMA_WINDOW = CHROMA_TAPS + 1, /* one more, to wait for luma */
    INTERPOLATOR_LATENCY_CLOCKS = 20,
};

extern const int16_t luma_taps[LUMA_PAIRS];
extern const int16_t chroma_taps[CHROMA_PHASES][CHROMA_TAPS];

/* For each of `windows` windows, one sample apart, writes two samples. */
void interpolate_luma(const int16_t *restrict in, size_t windows, int16_t *restrict out);

/* For each of `windows` windows, one sample apart, writes four samples. */
void interpolate_chroma(const int16_t *restrict in, size_t windows, int16_t *restrict out);

#endif
