#include "chain/rgb/sampler.h"

#include <stdlib.h>

#include "core/error.h"

static const double fastest_converter_hz = 110e6;

/* A Gaussian band limit; it also interpolates between the file's samples. */
static bp_status design_kernel(sampler *self, double pixel_samples, bp_error *error)
{
    const double sigma =
        sqrt(log(2)) / TURN_RAD * pixel_samples / self->options->bandwidth_per_rate;
    if (sigma < 0.5 || sigma > KERNEL_TAPS / 7.0) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "this file allows a --bandwidth-per-rate from %.2f to %.2f",
                    self->options->bandwidth_per_rate * sigma * 7 / KERNEL_TAPS,
                    self->options->bandwidth_per_rate * sigma * 2);
    }
    self->taps = 2 * (int)ceil(3.5 * sigma);
    for (int phase = 0; phase < KERNEL_PHASES; phase++) {
        float sum = 0;
        for (int k = 0; k < self->taps; k++) {
            const double x = (k + 1 - self->taps / 2.0 - (phase + 0.5) / KERNEL_PHASES) / sigma;
            sum += self->kernel[phase][k] = (float)exp(-x * x / 2);
        }
        for (int k = 0; k < self->taps; k++) {
            self->kernel[phase][k] /= sum;
        }
    }
    return BP_OK;
}

bp_status sampler_open(sampler *self, bp_error *error)
{
    const vga_mode *mode = &self->syncs.mode;
    const int pixels = vga_total(mode->across);
    self->converters = mode->pixel_hz > fastest_converter_hz ? 2 : 1;
    self->clocks = pixels / self->converters;
    if (pixels % self->converters) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "two converters need an even number of pixels in a line, not %d", pixels);
    }
    TRY(design_kernel(self, self->syncs.line_samples / pixels, error));
    TRY(loop_init(&self->loop, &self->options->loop, self->file->rate_hz / self->syncs.line_samples,
                  self->clocks, error));
    loop_settle(&self->loop);
    for (size_t i = 0; i < 2 * (size_t)COLOURS; i++) {
        self->adcs[i / COLOURS][i % COLOURS] = adc_of(self->options, i / COLOURS, i % COLOURS);
    }
    self->margin = (size_t)(self->syncs.line_samples / 16) + KERNEL_TAPS;
    self->length = (size_t)self->syncs.line_samples + 2 * self->margin;
    self->bytes = malloc(self->length * VGA_SAMPLE_BYTES);
    self->volts = malloc(self->length * COLOURS * sizeof *self->volts);
    return self->bytes && self->volts ? BP_OK : FAIL_MEMORY(error, "a line");
}

void sampler_free(sampler *self)
{
    free(self->bytes);
    free(self->volts);
}

bp_status sampler_load(sampler *self, int line, bp_error *error)
{
    const double lines =
        (double)self->options->skipped_frames * vga_total(self->syncs.mode.down) + line;
    TRY(vga_file_read(self->file,
                      self->syncs.first_sample + llround(lines * self->syncs.line_samples) -
                          (int64_t)self->margin,
                      self->length, self->bytes, error));
    for (size_t i = 0; i < self->length; i++) {
        for (size_t colour = 0; colour < COLOURS; colour++) {
            self->volts[colour * self->length + i] =
                vga_file_volts(self->bytes + i * VGA_SAMPLE_BYTES, colour);
        }
    }
    loop_run(&self->loop);
    return BP_OK;
}

void sampler_convert(sampler *self, int converter, int steps)
{
    const double clock_samples = self->syncs.line_samples / self->clocks;
    for (int k = 0; k < self->clocks; k++) {
        const double late_s =
            1e-9 * self->loop.late_ns[k] + 1e-12 * self->options->skew_ps[converter];
        const double wanted = (double)self->margin +
                              (k + (double)steps / PHASE_STEPS) * clock_samples +
                              late_s * self->file->rate_hz;
        const double place = fmin(fmax(wanted, KERNEL_TAPS), (double)self->length - KERNEL_TAPS);
        const float *taps = self->kernel[(int)((place - floor(place)) * KERNEL_PHASES)];
        const float *volts = self->volts + (size_t)place + 1 - self->taps / 2;
        for (size_t colour = 0; colour < COLOURS; colour++, volts += self->length) {
            float sum = 0;
            for (int i = 0; i < self->taps; i++) {
                sum += taps[i] * volts[i];
            }
            self->codes[colour][k] = sum;
        }
    }
    for (size_t colour = 0; colour < COLOURS; colour++) {
        adc_convert(&self->adcs[converter][colour], self->codes[colour], (size_t)self->clocks);
    }
}
