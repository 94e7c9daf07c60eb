#include "chain/rgb/clock_warp.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"

static void design_taps(clock_warp *self)
{
    for (size_t phase = 0; phase <= WARP_PHASES; phase++) {
        float sum = 0;
        for (int k = 0; k < WARP_TAPS; k++) {
            const double x = M_PI * (k + 1 - WARP_TAPS / 2.0 - (double)phase / WARP_PHASES) + 1e-9;
            const double window = cos(x / (WARP_TAPS + 2));
            sum += self->taps[phase][k] = (float)(sin(x) / x * pow(window, 4));
        }
        for (int k = 0; k < WARP_TAPS; k++) {
            self->taps[phase][k] /= sum;
        }
    }
}

bp_status clock_warp_create(const bp_loop *settings, const bp_raster *raster, size_t oversample,
                            size_t lead_clocks, clock_warp **warp, bp_error *error)
{
    clock_warp *self = *warp = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the clock");
    }
    if (oversample < 4) {
        return FAIL(error, BP_ERROR_ARGUMENT, "--pll needs --oversample 4 or more");
    }
    TRY(loop_init(&self->loop, settings, (double)BP_CLOCK_HZ / raster->line_clocks,
                  raster->line_clocks, error));
    loop_settle(&self->loop);
    design_taps(self);
    self->oversample = oversample;
    self->edge = (size_t)raster->line_clocks - lead_clocks % (size_t)raster->line_clocks;
    return BP_OK;
}

bp_status clock_warp_step(clock_warp *self, size_t count, bp_error *error)
{
    const float samples_per_ns = (float)((double)self->oversample * BP_CLOCK_HZ / 1e9);
    self->count = count;
    for (size_t i = 0; i < count; i++, self->edge++) {
        if (self->edge == (size_t)self->loop.clocks) {
            loop_run(&self->loop);
            self->edge = 0;
        }
        self->late_samples[i] = self->loop.late_ns[self->edge] * samples_per_ns;
        if (fabsf(self->late_samples[i]) > (float)((WARP_DELAY_CLOCKS - 2) * self->oversample)) {
            return FAIL(error, BP_ERROR_ARGUMENT,
                        "the line-locked clock strayed by over %d periods; lower --hsync-jitter-ns",
                        WARP_DELAY_CLOCKS - 2);
        }
    }
    return BP_OK;
}

const float *clock_warp_run(clock_warp *self, size_t channel, const float *volts)
{
    const size_t delay = WARP_DELAY_CLOCKS * self->oversample;
    const size_t samples = self->count * self->oversample;
    float *input = self->inputs[channel];
    memcpy(input + 2 * delay, volts, samples * sizeof *volts);
    for (size_t clock = 0, i = 0; clock < self->count; clock++) {
        const float place = (float)delay - self->late_samples[clock];
        const float *taps = self->taps[lroundf((place - floorf(place)) * WARP_PHASES)];
        const float *from = input + (size_t)place + 1 - WARP_TAPS / 2;
        for (const size_t end = i + self->oversample; i < end; i++) {
            float sum = 0;
            for (size_t k = 0; k < WARP_TAPS; k++) {
                sum += taps[k] * from[i + k];
            }
            self->output[i] = sum;
        }
    }
    memmove(input, input + samples, 2 * delay * sizeof *input);
    return self->output;
}
