#include "encoder/prefilter.h"

#include "core/cpu.h"

#include <stdlib.h>

enum {
    NOTCH_RADIUS = 8,
    LOWPASS_RADIUS = PREFILTER_LUMA_RADIUS - NOTCH_RADIUS,
};

static const double luma_rate_hz = BP_CLOCK_HZ / 2.0;
static const double chroma_rate_hz = BP_CLOCK_HZ / 4.0;

/* Half the transition of the Hamming window: the named frequency is then the pass band's edge. */
static const double lowpass_margin_hz = 0.55e6;

/* SMPTE 170M, note to clause 7: Q under 2 dB down at 0.4 MHz, under 6 dB at 0.5 MHz, over 6 dB at
 * 0.6 MHz. */
static const double narrow_q_half_amplitude_hz = 0.57e6;
static const double narrow_q_window_pedestal = 0.65;

/* Taps at distances 0 up, with room for any convolution below. */
typedef struct {
    double at[2 * PREFILTER_LUMA_RADIUS];
} half_kernel;

static const half_kernel no_change = {{1}};

static double gain_of(const half_kernel *kernel, double cycles_per_sample)
{
    double gain = kernel->at[0];
    for (size_t k = 1; k < COUNT_OF(kernel->at); k++) {
        gain += 2 * kernel->at[k] * cos(TURN_RAD * cycles_per_sample * (double)k);
    }
    return gain;
}

static double window(int distance, int radius, double pedestal)
{
    return pedestal + (1 - pedestal) * cos(TURN_RAD / 2 * distance / radius);
}

static half_kernel lowpass(double cycles_per_sample, int radius, double pedestal)
{
    half_kernel kernel = {{2 * cycles_per_sample}};
    for (int k = 1; k <= radius; k++) {
        const double sinc = sin(TURN_RAD * cycles_per_sample * k) / (TURN_RAD / 2 * k);
        kernel.at[k] = sinc * window(k, radius, pedestal);
    }
    return kernel;
}

/* One minus a band-pass whose gain is one at the frequency. */
static half_kernel notch(double cycles_per_sample)
{
    half_kernel kernel = {{0}};
    for (int k = 0; k <= NOTCH_RADIUS; k++) {
        kernel.at[k] = cos(TURN_RAD * cycles_per_sample * k) * window(k, NOTCH_RADIUS + 1, 0.5);
    }
    const double gain = gain_of(&kernel, cycles_per_sample);
    for (int k = 0; k <= NOTCH_RADIUS; k++) {
        kernel.at[k] = (k == 0) - kernel.at[k] / gain;
    }
    return kernel;
}

static prefilter quantise(const half_kernel *kernel, size_t radius, int lowest, int highest)
{
    prefilter filter = {.radius = radius, .lowest = lowest, .highest = highest};
    const double gain = gain_of(kernel, 0);
    for (size_t k = 1; k <= radius; k++) {
        filter.taps[k - 1] = to_factor(kernel->at[k] / gain);
    }
    return filter;
}

prefilter prefilter_for_luma(double lowpass_hz, double notch_hz)
{
    const double cutoff = (lowpass_hz + lowpass_margin_hz) / luma_rate_hz;
    const half_kernel first = lowpass_hz > 0 ? lowpass(cutoff, LOWPASS_RADIUS, 0.54) : no_change;
    const half_kernel second = notch_hz > 0 ? notch(notch_hz / luma_rate_hz) : no_change;
    half_kernel both = {{0}};
    for (int k = 0; k <= PREFILTER_LUMA_RADIUS; k++) {
        for (int j = -NOTCH_RADIUS; j <= NOTCH_RADIUS; j++) {
            both.at[k] += second.at[abs(j)] * first.at[abs(k - j)];
        }
    }
    return quantise(&both, PREFILTER_LUMA_RADIUS, LUMA_LOWEST, LUMA_HIGHEST);
}

prefilter prefilter_for_chroma(bool narrow)
{
    const half_kernel kernel = narrow ? lowpass(narrow_q_half_amplitude_hz / chroma_rate_hz,
                                                PREFILTER_CHROMA_RADIUS, narrow_q_window_pedestal)
                                      : no_change;
    return quantise(&kernel, PREFILTER_CHROMA_RADIUS, -CHROMA_LIMIT, CHROMA_LIMIT);
}

/* The filters' taps are small enough for sums of 32 bits. */
CPU_CLONES void prefilter_run(const prefilter *self, const int16_t *restrict in, size_t count,
                              int16_t *restrict out)
{
    const int16_t *centre = in + self->radius;
    int32_t sums[SPAN_CLOCKS / 2];
    for (size_t i = 0; i < count; i++) {
        sums[i] = FACTOR_ONE / 2;
    }
    for (size_t k = 1; k <= self->radius; k++) {
        const int32_t tap = self->taps[k - 1];
        for (size_t i = 0; tap && i < count; i++) {
            sums[i] += tap * ((centre - k)[i] + centre[i + k] - 2 * centre[i]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        out[i] = (int16_t)clamp_int(centre[i] + (sums[i] >> 15), self->lowest, self->highest);
    }
}
