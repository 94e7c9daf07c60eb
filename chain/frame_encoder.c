#include "chain/frame_encoder.h"

#include <stdlib.h>

#include "core/error.h"
#include "core/memory.h"
#include "encoder/sync.h"

bp_status frame_encoder_init(frame_encoder *self, const bp_encoder_config *config,
                             const frame_source *source, const bool wanted[CHANNEL_COUNT],
                             bp_error *error)
{
    *self = (frame_encoder){0};
    TRY(bp_encoder_create(config, &self->encoder, error));
    TRY(source_frame_create(source, &self->frame, error));
    for (size_t i = 0; i < CHANNEL_COUNT; i++) {
        if (wanted[i]) {
            self->codes[i] =
                allocate_large(bp_standard_frame_clocks(config->standard) * sizeof(uint16_t));
            if (!self->codes[i]) {
                return FAIL_MEMORY(error, "a frame of samples");
            }
        }
    }
    return BP_OK;
}

void frame_encoder_free(frame_encoder *self)
{
    bp_encoder_destroy(self->encoder);
    source_frame_destroy(self->frame);
    for (size_t i = 0; i < CHANNEL_COUNT; i++) {
        free(self->codes[i]);
    }
    *self = (frame_encoder){0};
}

static bp_channels channels_at(const frame_encoder *self, size_t sample)
{
    uint16_t *const *codes = self->codes;
    return (bp_channels){codes[0] ? codes[0] + sample : NULL, codes[1] ? codes[1] + sample : NULL,
                         codes[2] ? codes[2] + sample : NULL};
}

bp_status frame_encoder_run(frame_encoder *self, uint64_t number, bp_error *error)
{
    bp_encoder *encoder = self->encoder;
    bp_encoder_reset(encoder, number);
    const bp_raster *raster = bp_encoder_get_status(encoder).standard->raster;
    const size_t line_clocks = (size_t)raster->line_clocks;
    const size_t lead = (size_t)raster->zero_h_word + (size_t)bp_encoder_latency_clocks(encoder);

    /* What leaves before 0H of line 1 belongs to the frame before. From there each run ends where
     * a sync shape starts, so that the encoder can take whole lines. */
    size_t first = lead;
    size_t sample = 0;
    for (int line = 1; line <= raster->lines; line++) {
        const uint16_t *words = source_frame_line(self->frame, line);
        TRY(line == 1 ? bp_encoder_run(encoder, words, lead, &(bp_channels){0}, error) : BP_OK);
        const size_t next = line < raster->lines ? lead - SYNC_LEAD_CLOCKS : lead;
        const bp_channels out = channels_at(self, sample);
        TRY(bp_encoder_run(encoder, words + first, line_clocks + next - first, &out, error));
        sample += line_clocks + next - first;
        first = next;
    }

    const bp_encoder_status status = bp_encoder_get_status(encoder);
    self->clipped[0] += status.clipped_cvbs;
    self->clipped[1] += status.clipped_luma;
    self->clipped[2] += status.clipped_chroma;
    return BP_OK;
}
