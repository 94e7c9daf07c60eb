#include "encoder/interpolator.h"

void interpolate_luma(const int16_t *restrict in, size_t windows, int16_t *restrict out)
{
    for (size_t i = 0; i < windows; i++) {
        const int16_t *left = in + i + LUMA_PAIRS - 1;
        const int16_t inner = (int16_t)(left[0] + left[1]);
        int16_t between = mul(inner, FACTOR_ONE / 2);

#pragma GCC unroll 8
        for (int k = 1; k < LUMA_PAIRS; k++) {
            const int16_t difference = (int16_t)(left[-k] + left[1 + k] - inner);
            between = (int16_t)(between + mul(difference, luma_taps[k]));
        }
        out[2 * i] = left[0];
        out[2 * i + 1] = between;
    }
}

void interpolate_chroma(const int16_t *restrict in, size_t windows, int16_t *restrict out)
{
    interpolate_with(chroma_taps, in, windows, out);
}
