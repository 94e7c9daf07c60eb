#include "dac/converter.h"

#include "core/common.h"
#include "core/cpu.h"

op_amp op_amp_of(const bp_dac_part *part, double clock_hz)
{
    return (op_amp){part->bandwidth_hz > 0 ? clock_hz / (TURN_RAD * part->bandwidth_hz) : 0,
                    part->slew_v_per_us * 1e6 / clock_hz};
}

/* It slews until the pole asks for less than the limit. */
static double slewing_clocks(op_amp amp, double error_v)
{
    return amp.slew_v > 0 ? fmax(fabs(error_v) / amp.slew_v - amp.time_constant, 0) : 0;
}

double op_amp_error_after(op_amp amp, double error_v, double clocks)
{
    const double slewing = fmin(slewing_clocks(amp, error_v), clocks);
    const double left_v = error_v - copysign(amp.slew_v * slewing, error_v);
    return slewing == clocks       ? left_v
           : amp.time_constant > 0 ? left_v * exp((slewing - clocks) / amp.time_constant)
                                   : 0;
}

void dac_converter_init(dac_converter *self, const bp_dac_part *part, const dac_channel *channel,
                        double clock_hz, uint16_t code)
{
    const double low_v = part->clip_low_mv != 0 ? part->clip_low_mv / 1000 : -INFINITY;
    const double high_v = part->clip_high_mv != 0 ? part->clip_high_mv / 1000 : INFINITY;
    for (size_t i = 0; i < channel->codes; i++) {
        const double volts = channel->volts[i];
        self->level_v[i] = (float)(volts < low_v ? low_v : volts > high_v ? high_v : volts);
        self->late_v[i] = self->level_v[i & ~channel->low_mask];
    }
    self->code_mask = channel->codes - 1;
    self->amp = op_amp_of(part, clock_hz);
    self->decay = op_amp_error_after((op_amp){self->amp.time_constant, 0}, 1, 1);
    self->skew = (float)(part->skew_ps * 1e-12 * clock_hz);
    self->noise_v = (float)(part->noise_mv / 1000);
    self->noise = (random_source){0};
    self->code = (uint16_t)(code & self->code_mask);
    self->slewed_v = self->linear_v = self->level_v[self->code];
}

/* The area by which the real op-amp falls behind a linear one in this clock. */
static double slew_lag_v(dac_converter *self, double level_v)
{
    const op_amp amp = self->amp;
    const double error_v = level_v - self->slewed_v;
    const double linear_error_v = level_v - self->linear_v;
    double after_v = error_v * self->decay;
    double area_v = amp.time_constant * (error_v - after_v);
    if (fabs(error_v) > amp.slew_v * amp.time_constant) {
        const double slewing = fmin(slewing_clocks(amp, error_v), 1);
        const double left_v = error_v - copysign(amp.slew_v * slewing, error_v);
        after_v = op_amp_error_after(amp, error_v, 1);
        area_v = slewing * (error_v + left_v) / 2 + amp.time_constant * (left_v - after_v);
    }
    self->slewed_v = level_v - after_v;
    self->linear_v = level_v - linear_error_v * self->decay;
    return area_v - amp.time_constant * linear_error_v * (1 - self->decay);
}

/* No step is large enough for the op-amp to slew. */
CPU_CLONES static bool stays_linear(const dac_converter *self, size_t count, const float *levels_v)
{
    const float largest_v = (float)(self->amp.slew_v * self->amp.time_constant * (1 - self->decay));
    int large = fabs(levels_v[0] - self->slewed_v) > largest_v ||
                fabs(self->slewed_v - self->linear_v) > 1e-9;
    for (size_t i = 1; i < count; i++) {
        large |= fabsf(levels_v[i] - levels_v[i - 1]) > largest_v;
    }
    return !large;
}

static void limit_slew(dac_converter *self, size_t count, float *levels_v, float *impulses_v)
{
    const size_t memory = (size_t)(30 * self->amp.time_constant) + 2;
    if (count > memory && stays_linear(self, count, levels_v)) {
        for (size_t i = count - memory; i < count; i++) {
            self->linear_v = self->slewed_v =
                levels_v[i] - (levels_v[i] - self->slewed_v) * self->decay;
        }
        return;
    }
    /* A fast op-amp lags just after the edge, and a slow one all through the clock. */
    for (size_t i = 0; i < count; i++) {
        const double busy = fabs(levels_v[i] - self->slewed_v) / self->amp.slew_v;
        const double lag_v = slew_lag_v(self, levels_v[i]);
        const double spread = busy < 1 ? busy : 1;
        levels_v[i] -= (float)(spread * lag_v);
        impulses_v[i] -= (float)((1 - spread) * lag_v);
    }
}

void dac_converter_run(dac_converter *self, const uint16_t *codes, const float *lateness,
                       size_t count, float *levels_v, float *impulses_v)
{
    float level_v = self->level_v[self->code];
    float late_v = self->late_v[self->code];
    const float skew = self->skew;
    for (size_t i = 0; i < count; i++) {
        const size_t code = codes[i] & self->code_mask;
        impulses_v[i] =
            (level_v - self->level_v[code]) * lateness[i] + (late_v - self->late_v[code]) * skew;
        levels_v[i] = level_v = self->level_v[code];
        late_v = self->late_v[code];
    }
    self->code = count ? (uint16_t)(codes[count - 1] & self->code_mask) : self->code;
    float noise_v[256];
    for (size_t at = 0; self->amp.slew_v > 0 && at < count; at += COUNT_OF(noise_v)) {
        limit_slew(self, min_size(count - at, COUNT_OF(noise_v)), levels_v + at, impulses_v + at);
    }
    for (size_t at = 0; self->noise_v > 0 && at < count; at += COUNT_OF(noise_v)) {
        const size_t length = min_size(count - at, COUNT_OF(noise_v));
        fill_noise(&self->noise, self->noise_v, noise_v, length);
        for (size_t i = 0; i < length; i++) {
            levels_v[at + i] += noise_v[i];
        }
    }
}
