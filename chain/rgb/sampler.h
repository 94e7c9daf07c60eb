/* The front end and the converters of a capture, on the loop's clock, line by line. */
#ifndef CHAIN_RGB_SAMPLER_H
#define CHAIN_RGB_SAMPLER_H

#include "chain/rgb/sync_survey.h"
#include "link/rgb/adc.h"
#include "link/rgb/loop.h"

enum {
    KERNEL_TAPS = 32,
    KERNEL_PHASES = 256,
    COLOURS = 3
};

/* Zero it, and fill in the first three members. Free it also after a failure. */
typedef struct {
    const bp_vga_capture_options *options;
    const vga_file *file;
    sync_facts syncs;

    int converters;
    int clocks; /* in a line */
    line_loop loop;
    adc adcs[2][COLOURS];
    int taps;
    float kernel[KERNEL_PHASES][KERNEL_TAPS];
    size_t margin; /* samples, to each side of the line */
    size_t length;
    uint8_t *bytes;
    float *volts;
    float codes[COLOURS][MOST_MULTIPLIER]; /* of the last conversion, one a clock */
} sampler;

bp_status sampler_open(sampler *self, bp_error *error);
void sampler_free(sampler *self);

/* Moves the loop on by a cycle, for this line of the frame. */
bp_status sampler_load(sampler *self, int line, bp_error *error);

/* Converts the line with one converter, `steps` of 32 after each edge of its clock. */
void sampler_convert(sampler *self, int converter, int steps);

#endif
