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

/* An equiripple half-band filter: within 0.01 dB to 5.5 MHz, 59 dB down from 8 MHz. The taps sum
 * to one half; the first is implied by the others. */
static const int16_t luma_taps[LUMA_PAIRS] = {20714, -6537, 3499, -2107, 1282, -769, 423, -219, 98};

/* The 23-tap filter with the least overshoot (1.5 %) that is 1.6 dB down at 1.3 MHz, 23 dB at
 * 3.6 MHz and 54 dB from 5.45 MHz: within the masks of SMPTE 170M 7.2 and BT.1700 table 1 item 10c.
 * Each row sums to one; its centre tap is implied by the others. */
static const int16_t chroma_taps[CHROMA_PHASES][CHROMA_TAPS] = {
    {-761, 6276, 21738, 6276, -761, 0},
    {-351, 2233, 20268, 11401, -847, 64},
    {-102, 0, 16486, 16486, 0, -102},
    {64, -847, 11401, 20268, 2233, -351},
};

typedef void interpolator(const int16_t *restrict in, size_t windows, int16_t *restrict out);

/* For each of `windows` windows, one sample apart, writes two samples. */
interpolator interpolate_luma;

/* For each of `windows` windows, one sample apart, writes four samples. */
interpolator interpolate_chroma;

/* The same with any taps. */
static inline void interpolate_with(const int16_t taps[CHROMA_PHASES][CHROMA_TAPS],
                                    const int16_t *restrict in, size_t windows,
                                    int16_t *restrict out)
{
    for (size_t i = 0; i < windows; i++) {
        const int16_t centre = in[i + CHROMA_CENTRE];

#pragma GCC unroll 4
        for (size_t phase = 0; phase < CHROMA_PHASES; phase++) {
            int16_t sum = centre;

#pragma GCC unroll 6
            for (size_t k = 0; k < CHROMA_TAPS; k++) {
                sum = (int16_t)(sum + mul((int16_t)(in[i + k] - centre), taps[phase][k]));
            }
            out[CHROMA_PHASES * i + phase] = sum;
        }
    }
}

#endif
