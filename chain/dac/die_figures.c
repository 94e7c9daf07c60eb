#include "chain/dac/die_figures.h"

#include <backporch/standard.h>

#include "core/common.h"
#include "dac/response.h"

enum {
    TREAD_CYCLES = 169 /* 4.46 MHz; odd, so that every phase comes once */
};

const figure_facts figures[FIGURE_COUNT] = {
    {"inl", "lsb", "INL", "LSB", 1},
    {"dnl", "lsb", "DNL", "LSB", 0.5},
    {"differential_gain", "pct", "Differential gain", "%", 1},
    {"differential_phase", "deg", "Differential phase", "degrees", 1},
    {"luma_nonlinearity", "pct", "Luma non-linearity", "%", 1},
};

static double complex subcarrier_of(const die_bench *self, const float *values)
{
    enum {
        LANES = 8
    };
    float sums[2][LANES] = {{0}};
    for (size_t at = 0; at < TREAD_CLOCKS; at += LANES) {
        for (size_t i = 0; i < LANES; i++) {
            sums[0][i] += (values[at + i] - values[0]) * self->sine[at + i];
            sums[1][i] += (values[at + i] - values[0]) * self->cosine[at + i];
        }
    }
    double complex sum = 0;
    for (size_t i = 0; i < LANES; i++) {
        sum += sums[0][i] + I * sums[1][i];
    }
    return sum;
}

void die_bench_init(die_bench *self, const bp_dac_part *part)
{
    const double cycles_per_clock = (double)TREAD_CYCLES / TREAD_CLOCKS;
    const double codes_per_volt = 1 / dac_lsb_v(part);
    const double blanking_v =
        (double)bp_standard_blanking_code(bp_standard_for_lines(625)) / BP_CODES_PER_VOLT;
    self->impulse_gain = cexp(I * M_PI * cycles_per_clock) / hold_gain(cycles_per_clock);
    for (size_t i = 0; i < TREAD_CLOCKS; i++) {
        self->sine[i] = (float)sin(TURN_RAD * cycles_per_clock * (double)i);
        self->cosine[i] = (float)cos(TURN_RAD * cycles_per_clock * (double)i);
        self->on_time[i] = 0;
    }
    for (size_t tread = 0; tread < TREADS; tread++) {
        const double level_v = blanking_v + 0.14 * (double)tread;
        self->plain_codes[tread] = (uint16_t)lround(level_v * codes_per_volt);
        for (size_t i = 0; i < TREAD_CLOCKS; i++) {
            self->codes[tread][i] =
                (uint16_t)lround((level_v + 0.14 * self->sine[i]) * codes_per_volt);
            self->levels_v[i] = self->codes[tread][i];
        }
        self->ideal[tread] = subcarrier_of(self, self->levels_v);
    }
}

linearity die_bench_load(die_bench *self, const bp_dac_part *part, uint64_t seed, size_t channel)
{
    dac_channel_make(&self->cells, part, seed, channel);
    dac_converter_init(&self->dac, part, &self->cells, BP_CLOCK_HZ, 0);
    self->dac.noise_v = 0;
    for (size_t code = 0; code < self->cells.codes; code++) {
        /* A float tells whether it was clipped, but would add rounding to an ideal part's INL. */
        const double volts = self->cells.volts[code];
        self->volts[code] =
            (float)volts == self->dac.level_v[code] ? volts : self->dac.level_v[code];
    }
    return linearity_of(self->volts, self->cells.codes);
}

static double range_of(const double *values, size_t count, double *highest)
{
    double lowest = *highest = values[0];
    for (size_t i = 1; i < count; i++) {
        lowest = fmin(lowest, values[i]);
        *highest = fmax(*highest, values[i]);
    }
    return *highest - lowest;
}

void die_bench_figures(die_bench *self, const linearity *errors, double values[FIGURE_COUNT])
{
    enum {
        SETTLING_CLOCKS = 64
    };
    double gains[TREADS];
    double phases_rad[TREADS];
    double risers[TREADS];
    for (size_t tread = 0; tread < TREADS; tread++) {
        const uint16_t *codes = self->codes[tread];
        dac_converter_run(&self->dac, codes + TREAD_CLOCKS - SETTLING_CLOCKS, self->on_time,
                          SETTLING_CLOCKS, self->levels_v, self->impulses_v);
        dac_converter_run(&self->dac, codes, self->on_time, TREAD_CLOCKS, self->levels_v,
                          self->impulses_v);
        const double complex gain = (subcarrier_of(self, self->levels_v) +
                                     subcarrier_of(self, self->impulses_v) * self->impulse_gain) /
                                    self->ideal[tread];
        gains[tread] = cabs(gain);
        phases_rad[tread] = carg(gain);
        const uint16_t *plain = &self->plain_codes[tread];
        risers[tread] =
            tread ? (self->volts[*plain] - self->volts[plain[-1]]) / (*plain - plain[-1]) : 0;
    }
    double highest = 0;
    values[FIGURE_INL] = errors->inl_lsb;
    values[FIGURE_DNL] = errors->dnl_lsb;
    values[FIGURE_DIFFERENTIAL_GAIN] = 100 * range_of(gains, TREADS, &highest) / gains[0];
    values[FIGURE_DIFFERENTIAL_PHASE] = range_of(phases_rad, TREADS, &highest) / DEGREE_RAD;
    const double riser_range = range_of(risers + 1, TREADS - 1, &highest);
    values[FIGURE_LUMA_NONLINEARITY] = 100 * riser_range / highest;
}
