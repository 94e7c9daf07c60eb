/* From frames of codes to a stream of volts, through the DACs. Sample 0 stays at the first code. */
#ifndef BACKPORCH_CHAIN_ANALOGUE_PATH_H
#define BACKPORCH_CHAIN_ANALOGUE_PATH_H

#include <backporch/standard.h>

#include "dac/output_stage.h"

/* Called for each wanted channel in turn. */
typedef bp_status volts_sink(void *context, size_t channel, const float *volts, size_t count,
                             bp_error *error);

/* Fill in the first three members, and free `stage`. */
typedef struct {
    output_stage_design design;
    volts_sink *sink;
    void *context;
    output_stage *stage;
    bool started;
    size_t clocks_to_drop;
    uint16_t start[DAC_CHANNELS][STAGE_MEMORY_CLOCKS]; /* of the first frame */
} analogue_path;

bp_status analogue_path_open(analogue_path *self, bp_error *error);

/* A frame has at least STAGE_MEMORY_CLOCKS codes. The first is taken to follow itself. */
bp_status analogue_path_take(analogue_path *self, uint16_t *const codes[DAC_CHANNELS], size_t count,
                             bp_error *error);

/* The last frame is taken to be followed by the first. */
bp_status analogue_path_finish(analogue_path *self, bp_error *error);

#endif
