#include "dac/response.h"

#include <math.h>

#include "core/common.h"

enum {
    INTEGRAL_STEPS_PER_CLOCK_RATE = 1024
};

/* The band limit of the oversampled output, in units of its rate: flat to 0.25, gone at 0.5. */
static const double band_middle = 0.375;
static const double band_sigma = 0.033;
static const double negligible = 2e-6;

double hold_gain(double cycles_per_clock)
{
    const double x = M_PI * cycles_per_clock;
    return x == 0 ? 1 : sin(x) / x;
}

static double complex amplifier_and_filter(const bp_dac_part *part, double hz)
{
    double complex gain = part->bandwidth_hz > 0 ? 1 / (1 + I * hz / part->bandwidth_hz) : 1;
    for (int k = 0; part->filter_hz > 0 && k < part->filter_order; k++) {
        const double complex pole = I * cexp(I * M_PI * (k + 0.5) / (double)part->filter_order);
        gain *= pole / (pole - I * hz / part->filter_hz);
    }
    return gain;
}

/* Inverse Fourier transforms, at `clocks` after the middle of the hold. */
static void integrate(const double complex *spectrum, const double *holds, size_t steps,
                      double clocks, float *level, float *impulse)
{
    const double step = 1.0 / INTEGRAL_STEPS_PER_CLOCK_RATE;
    const double complex turns[2] = {cexp(I * TURN_RAD * step * clocks),
                                     cexp(I * TURN_RAD * step * (clocks + 0.5))};
    double complex at[2] = {1, 1};
    double sums[2] = {-0.5, -0.5}; /* 0 Hz counts once */
    for (size_t i = 0; i < steps; i++) {
        sums[0] += creal(spectrum[i] * at[0]) * holds[i];
        sums[1] += creal(spectrum[i] * at[1]);
        at[0] *= turns[0];
        at[1] *= turns[1];
    }
    *level = (float)(2 * step * sums[0]);
    *impulse = (float)(2 * step * sums[1]);
}

static bool matters(const dac_response *self, size_t tap)
{
    bool any = false;
    for (size_t phase = 0; phase < self->phases; phase++) {
        any = any || fabsf(self->level[phase][tap]) > negligible;
    }
    return any;
}

void dac_response_design(dac_response *self, const bp_dac_part *part, double clock_hz)
{
    const double phases = (double)part->oversample;
    const double delay = -carg(amplifier_and_filter(part, clock_hz * 1e-6)) / (TURN_RAD * 1e-6);
    const size_t steps = (size_t)part->oversample * INTEGRAL_STEPS_PER_CLOCK_RATE * 9 / 16;
    double complex spectrum[MOST_OVERSAMPLE * INTEGRAL_STEPS_PER_CLOCK_RATE * 9 / 16];
    double holds[COUNT_OF(spectrum)];
    for (size_t i = 0; i < steps; i++) {
        const double cycles = (double)i / INTEGRAL_STEPS_PER_CLOCK_RATE;
        spectrum[i] = amplifier_and_filter(part, cycles * clock_hz) *
                      erfc((cycles / phases - band_middle) / (M_SQRT2 * band_sigma)) / 2;
        holds[i] = hold_gain(cycles);
    }
    self->phases = (size_t)part->oversample;
    self->lead = (size_t)ceil(delay + 0.5 + 4.5 / (TURN_RAD * band_sigma * phases));
    self->taps = 0;
    for (size_t tap = 0; tap < MOST_RESPONSE_TAPS && tap < self->taps + self->lead + 8; tap++) {
        for (size_t phase = 0; phase < self->phases; phase++) {
            integrate(spectrum, holds, steps,
                      (double)tap - (double)self->lead + (double)phase / phases + delay,
                      &self->level[phase][tap], &self->impulse[phase][tap]);
        }
        self->taps = matters(self, tap) ? tap + 1 : self->taps;
    }
    /* So that a flat level comes out flat. */
    for (size_t phase = 0; phase < self->phases; phase++) {
        double sum = 0;
        for (size_t tap = 0; tap < self->taps; tap++) {
            sum += self->level[phase][tap];
        }
        self->level[phase][self->lead] += (float)(1 - sum);
    }
}
