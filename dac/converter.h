/* One DAC clock by clock. What is not linear becomes a level to hold for the clock, and an impulse
 * at its edge; a linear filter can then make the waveform at any rate without aliases. */
#ifndef BACKPORCH_DAC_CONVERTER_H
#define BACKPORCH_DAC_CONVERTER_H

#include "core/random.h"
#include "dac/die.h"

/* The op-amp: one pole, and a limit to its slope. Times are in clocks. */
typedef struct {
    double time_constant; /* 0: none */
    double slew_v;        /* in a clock; 0: no limit */
} op_amp;

typedef struct {
    float level_v[BP_DAC_MOST_CODES]; /* after clipping */
    float late_v[BP_DAC_MOST_CODES];  /* the part of it that switches late */
    size_t code_mask;
    op_amp amp;
    double decay; /* of a small error, over one clock */
    float skew;   /* in clocks */
    float noise_v;
    random_source noise;
    uint16_t code;
    double slewed_v; /* the op-amp's output */
    double linear_v; /* what it would be with no limit */
} dac_converter;

op_amp op_amp_of(const bp_dac_part *part, double clock_hz);

/* What is left after `clocks` of the distance from the output to a steady input. */
double op_amp_error_after(op_amp amp, double error_v, double clocks);

/* Starts settled at `code`. */
void dac_converter_init(dac_converter *self, const bp_dac_part *part, const dac_channel *channel,
                        double clock_hz, uint16_t code);

/* `lateness` is that of each clock edge, and an impulse is an area; both count time in clocks. */
void dac_converter_run(dac_converter *self, const uint16_t *codes, const float *lateness,
                       size_t count, float *levels_v, float *impulses_v);

#endif
