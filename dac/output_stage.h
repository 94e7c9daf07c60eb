/* The three DACs of one die, from codes to oversampled volts. */
#ifndef BACKPORCH_DAC_OUTPUT_STAGE_H
#define BACKPORCH_DAC_OUTPUT_STAGE_H

#include "dac/part.h"

enum {
    STAGE_CLOCKS = 2048,       /* the most in one run */
    STAGE_MEMORY_CLOCKS = 320, /* no code has an effect for longer */
};

typedef struct output_stage output_stage;

typedef struct {
    const bp_dac_part *part;
    double clock_hz;
    double zero_v[DAC_CHANNELS]; /* the nominal voltage that comes out as 0 */
    bool wanted[DAC_CHANNELS];
} output_stage_design;

/* Sets *stage to NULL on failure; free() it. */
bp_status output_stage_create(const output_stage_design *design, output_stage **stage,
                              bp_error *error);

/* Clocks from a code to its first sample. */
size_t output_stage_latency_clocks(const output_stage *self);

/* Whether a channel's codes are read: it is wanted, or it talks into one that is. */
bool output_stage_reads(const output_stage *self, size_t channel);

/* Takes `count` codes of each channel that it reads. */
void output_stage_run(output_stage *self, const uint16_t *const codes[DAC_CHANNELS], size_t count);

/* `oversample` values for each clock of the last run. Holds until the next call on `self`. */
const float *output_stage_volts(output_stage *self, size_t channel);

#endif
