#include "chain/dac/dynamics.h"

#include <stdlib.h>

#include "core/error.h"
#include "dac/response.h"

typedef struct {
    uint16_t codes[SINE_CLOCKS];
    float lateness[SINE_CLOCKS];
    float levels_v[SINE_CLOCKS];
    float impulses_v[SINE_CLOCKS];
} sine_record;

static void run_sine(sine_record *record, const bp_dac_part *part, dac_converter *dac,
                     double cycles_per_clock)
{
    /* The rounding error of a sine has the textbook's 1/12 LSB^2 only where J0(2 pi peak) is 0:
     * here an eighth of an LSB under full scale. Elsewhere SINAD is up to 0.06 dB off. */
    const double peak_lsb = (double)dac_codes(part) / 2;
    for (size_t i = 0; i < SINE_CLOCKS; i++) {
        record->codes[i] =
            (uint16_t)(peak_lsb +
                       (peak_lsb - 0.125) * sin(TURN_RAD * cycles_per_clock * (double)i + 0.1));
    }
    random_source random = {~(uint64_t)part->seed};
    fill_noise(&random, (float)(part->jitter_ps * 1e-12 * BP_CLOCK_HZ), record->lateness,
               SINE_CLOCKS);
    dac->noise = random;
    dac->noise_v = (float)(part->noise_mv / 1000);
    /* The first round settles the op-amp. */
    for (int round = 0; round < 2; round++) {
        dac_converter_run(dac, record->codes, record->lateness, SINE_CLOCKS, record->levels_v,
                          record->impulses_v);
    }
    /* The hold weakens the tone, but not an impulse. */
    const float weight = (float)(1 / hold_gain(cycles_per_clock));
    for (size_t i = 0; i < SINE_CLOCKS; i++) {
        record->levels_v[i] += weight * record->impulses_v[i];
    }
}

static void find_steps(dac_dynamics *self, const bp_dac_part *part, const dac_converter *dac)
{
    const op_amp amp = dac->amp;
    const size_t middle = dac_codes(part) / 2;
    const double lsb_v = dac_lsb_v(part);
    const double full_v = dac->level_v[dac->code_mask] - dac->level_v[0];
    const double skew = fabsf(dac->skew);
    const double late_v = dac->late_v[middle] - dac->late_v[middle - 1];
    const double carry_v = dac->level_v[middle] - dac->level_v[middle - 1];
    const double first_v = dac->skew < 0 ? late_v : carry_v - late_v;
    /* Against a clean step at the later instant. */
    self->glitch_area_pv_s = fabs(first_v) * fabs(part->skew_ps);
    double low = 0;
    double high = 1000;
    for (int i = 0; i < 50; i++) {
        const double clocks = (low + high) / 2;
        *(op_amp_error_after(amp, full_v, clocks) > lsb_v / 2 ? &low : &high) = clocks;
    }
    self->settling_ns = (low + skew) * 1e9 / BP_CLOCK_HZ;
    const double step = fmax(1.3 * (low + skew), 0.1) / STEP_POINTS;
    self->step_ns = step * 1e9 / BP_CLOCK_HZ;
    const double reached_v = first_v - op_amp_error_after(amp, first_v, skew);
    for (size_t i = 0; i < STEP_POINTS; i++) {
        const double clocks = (double)i * step;
        self->full_step_v[i] = full_v - op_amp_error_after(amp, full_v, clocks);
        self->carry_lsb[i] =
            (clocks <= skew
                 ? first_v - op_amp_error_after(amp, first_v, clocks)
                 : carry_v - op_amp_error_after(amp, carry_v - reached_v, clocks - skew)) /
            lsb_v;
    }
}

bp_status dac_dynamics_find(dac_dynamics *self, const bp_dac_part *part, dac_converter *dac,
                            double tone_hz, bp_error *error)
{
    spectrum *transform = NULL;
    TRY(spectrum_create(SINE_CLOCKS, BP_CLOCK_HZ, BP_WINDOW_RECTANGULAR, &transform, error));
    sine_record *record = malloc(sizeof *record);
    if (!record) {
        spectrum_destroy(transform);
        return FAIL_MEMORY(error, "the sine");
    }
    const double cycles = 2 * floor(tone_hz / BP_CLOCK_HZ * SINE_CLOCKS / 2) + 1;
    run_sine(record, part, dac, cycles / SINE_CLOCKS);
    spectrum_add(transform, record->levels_v, SINE_CLOCKS);
    const spectrum_view view = spectrum_result(transform);
    self->sine = tone_quality_of(&view);
    for (size_t i = 0; i < view.count; i++) {
        self->spectrum_dbc[i] = i ? 10 * log10(view.power[i] / self->sine.carrier.power) : NAN;
    }
    free(record);
    spectrum_destroy(transform);
    find_steps(self, part, dac);
    return BP_OK;
}
