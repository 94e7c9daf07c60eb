/* A 10-bit converter with its own errors, and the corrections that follow it. */
#ifndef LINK_RGB_ADC_H
#define LINK_RGB_ADC_H

#include <backporch/vga.h>

#include "core/random.h"

enum {
    ADC_CODES = 1024,
    ADC_WHITE_CODES = 896, /* above black */
    PHASE_STEPS = 32
};

typedef struct {
    double gain;
    double offset_v;
    double bow_lsb; /* at mid-scale */
    double noise_v;
    random_source random;
    double black_code; /* as the clamp found it */
    double span_codes; /* of 0.7 V, as calibration found it */
} adc;

/* Uncorrected. */
adc adc_of(const bp_vga_capture_options *options, size_t converter, size_t colour);

/* From volts to codes, in place. */
void adc_convert(adc *self, float *values, size_t count);

/* 0 is black, and 1 is white. */
static inline double adc_level(const adc *self, double code)
{
    return (code - self->black_code) / self->span_codes;
}

/* The factory's calibration, on references of 0 and 0.7 V. */
void adc_calibrate(adc *self);

#endif
