/* Moves the DACs' output in time, as the edges of a line-locked clock do. */
#ifndef CHAIN_RGB_CLOCK_WARP_H
#define CHAIN_RGB_CLOCK_WARP_H

#include <backporch/standard.h>

#include "dac/output_stage.h"
#include "dac/response.h"
#include "link/rgb/loop.h"

enum {
    WARP_DELAY_CLOCKS = 8,
    WARP_TAPS = 8,
    WARP_PHASES = 512
};

typedef struct {
    line_loop loop;
    size_t oversample;
    size_t edge;  /* the next, in its line */
    size_t count; /* clocks of the last step */
    float late_samples[STAGE_CLOCKS + 1];
    float taps[WARP_PHASES + 1][WARP_TAPS];
    float inputs[DAC_CHANNELS][(2 * WARP_DELAY_CLOCKS + STAGE_CLOCKS) * MOST_OVERSAMPLE];
    float output[STAGE_CLOCKS * MOST_OVERSAMPLE];
} clock_warp;

/* The divider's edge comes `lead_clocks` after the first output. free() *warp, also after a
 * failure. */
bp_status clock_warp_create(const bp_loop *settings, const bp_raster *raster, size_t oversample,
                            size_t lead_clocks, clock_warp **warp, bp_error *error);

/* Moves on by up to STAGE_CLOCKS. Fails if the clock has strayed beyond the delay. */
bp_status clock_warp_step(clock_warp *self, size_t count, bp_error *error);

/* One channel of that step, WARP_DELAY_CLOCKS later. Holds until the next call. */
const float *clock_warp_run(clock_warp *self, size_t channel, const float *volts);

#endif
