#include "link/rgb/adc.h"

#include "core/common.h"

enum {
    CALIBRATION_SAMPLES = 4096
};

/* Room is left at both ends for errors. */
static const double black_code = 64;
static const double span_codes = ADC_WHITE_CODES;
static const double white_v = 0.7;

adc adc_of(const bp_vga_capture_options *options, size_t converter, size_t colour)
{
    return (adc){1 + options->gain_error[converter],
                 options->offset_mv[converter] / 1000,
                 options->bow_lsb[converter],
                 options->noise_mv / 1000,
                 {(uint64_t)options->loop.seed << 8 | converter << 4 | colour},
                 black_code,
                 span_codes};
}

void adc_convert(adc *self, float *values, size_t count)
{
    float noise_v[256];
    for (size_t i = 0; i < count; i++) {
        if (i % COUNT_OF(noise_v) == 0) {
            fill_noise(&self->random, (float)self->noise_v, noise_v,
                       min_size(count - i, COUNT_OF(noise_v)));
        }
        const double code = black_code + (self->gain * values[i] + self->offset_v +
                                          noise_v[i % COUNT_OF(noise_v)]) *
                                             span_codes / white_v;
        const double bowed = code + 4 * self->bow_lsb * code / ADC_CODES * (1 - code / ADC_CODES);
        values[i] = (float)clamp_int((int)(bowed + 0.5), 0, ADC_CODES - 1);
    }
}

void adc_calibrate(adc *self)
{
    float values[CALIBRATION_SAMPLES];
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        values[i] = (float)(i % 2 ? white_v : 0);
    }
    adc_convert(self, values, COUNT_OF(values));
    double sum = 0;
    for (size_t i = 0; i < COUNT_OF(values); i += 2) {
        sum += values[i + 1] - values[i];
    }
    self->span_codes = fmax(2 * sum / CALIBRATION_SAMPLES, 1);
}
