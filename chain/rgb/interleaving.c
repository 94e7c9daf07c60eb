#include "chain/rgb/interleaving.h"

#include <complex.h>

#include "core/text.h"

enum {
    RECORD = 8192,
    CYCLES = 1637 /* a fifth of the pixel rate */,
    RAMP_LEVELS = 32,
    RAMP_SAMPLES = 256
};

static const double middle_v = 0.35;
static const double peak_v = 0.3;

/* The level that pixel `index` comes out at. */
static double sine_pixel(interleaved_pair *self, int index)
{
    double sum = 0;
    for (int frame = 0; frame <= self->swaps; frame++) {
        const int converter = (index + frame) % 2;
        float value =
            (float)(middle_v + peak_v * sin(TURN_RAD * CYCLES *
                                            (index + converter * self->late_pixels) / RECORD));
        adc_convert(&self->pair[converter], &value, 1);
        sum += adc_level(&self->pair[converter], value);
    }
    return sum;
}

/* The rms over a ramp of the difference between odd and even pixels, in codes. */
static double odd_even_lsb(interleaved_pair *self)
{
    double square = 0;
    for (int level = 0; level < RAMP_LEVELS; level++) {
        double difference = 0;
        for (int turn = 0; turn < (self->swaps ? 4 : 2); turn++) {
            float values[RAMP_SAMPLES];
            adc *converter = &self->pair[(turn + turn / 2) % 2];
            for (int i = 0; i < RAMP_SAMPLES; i++) {
                values[i] =
                    (float)(2 * middle_v * (level + (double)i / RAMP_SAMPLES) / RAMP_LEVELS);
            }
            adc_convert(converter, values, RAMP_SAMPLES);
            for (int i = 0; i < RAMP_SAMPLES; i++) {
                difference += (turn % 2 ? -1 : 1) * adc_level(converter, values[i]);
            }
        }
        square += pow(difference / RAMP_SAMPLES / (1 + self->swaps) * ADC_WHITE_CODES, 2);
    }
    return sqrt(square / RAMP_LEVELS);
}

void report_interleaving(bp_report *report, const char *stage, interleaved_pair converters)
{
    static const char *const names[] = {"odd_even_lsb", "offset_spur_dbc", "image_spur_dbc"};
    double complex tone = 0;
    double complex image = 0;
    double half_rate = 0;
    for (int i = 0; i < RECORD; i++) {
        const double level = sine_pixel(&converters, i);
        const double complex turned = level * cexp(-I * TURN_RAD * CYCLES * i / RECORD);
        tone += turned;
        image += i % 2 ? -turned : turned;
        half_rate += i % 2 ? -level : level;
    }
    const double values[] = {odd_even_lsb(&converters),
                             20 * log10(fabs(half_rate) / M_SQRT2 / cabs(tone) + 1e-7),
                             20 * log10(cabs(image) / cabs(tone) + 1e-7)};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char name[64];
        text_format(name, sizeof name, "%s_%s", stage, names[i]);
        report_info(report, name, round(100 * values[i]) / 100);
    }
}
