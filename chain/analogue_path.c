#include "chain/analogue_path.h"

#include <string.h>

#include "core/error.h"

bp_status analogue_path_open(analogue_path *self, bp_error *error)
{
    TRY(output_stage_create(&self->design, &self->stage, error));
    self->clocks_to_drop = STAGE_MEMORY_CLOCKS + output_stage_latency_clocks(self->stage);
    return BP_OK;
}

static bp_status run(analogue_path *self, uint16_t *const codes[DAC_CHANNELS], size_t first,
                     size_t end, bp_error *error)
{
    const size_t oversample = (size_t)self->design.part->oversample;
    for (size_t at = first; at < end; at += STAGE_CLOCKS) {
        const size_t count = min_size(end - at, STAGE_CLOCKS);
        const size_t dropped = min_size(self->clocks_to_drop, count);
        const uint16_t *block[DAC_CHANNELS];
        for (size_t i = 0; i < DAC_CHANNELS; i++) {
            block[i] = codes[i] ? codes[i] + at : NULL;
        }
        output_stage_run(self->stage, block, NULL, count);
        self->clocks_to_drop -= dropped;
        for (size_t i = 0; i < DAC_CHANNELS && dropped < count; i++) {
            if (self->design.wanted[i]) {
                TRY(self->sink(self->context, i,
                               output_stage_volts(self->stage, i) + dropped * oversample,
                               (count - dropped) * oversample, error));
            }
        }
    }
    return BP_OK;
}

bp_status analogue_path_take(analogue_path *self, uint16_t *const codes[DAC_CHANNELS], size_t count,
                             bp_error *error)
{
    if (!self->started) {
        self->started = true;
        for (size_t i = 0; i < DAC_CHANNELS; i++) {
            if (codes[i]) {
                memcpy(self->start[i], codes[i], sizeof self->start[i]);
            }
        }
        TRY(run(self, codes, count - STAGE_MEMORY_CLOCKS, count, error));
    }
    return run(self, codes, 0, count, error);
}

bp_status analogue_path_finish(analogue_path *self, bp_error *error)
{
    uint16_t *const start[DAC_CHANNELS] = {self->start[0], self->start[1], self->start[2]};
    return run(self, start, 0, output_stage_latency_clocks(self->stage), error);
}
