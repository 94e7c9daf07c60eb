#include "chain/frame_encoder.h"

#include <stdlib.h>

#include "core/error.h"
#include "core/memory.h"
#include "encoder/sync.h"
#include "encoder/whole_line.h"

bp_status frame_encoder_init(frame_encoder *self, const bp_encoder_config *config,
                             const frame_source *source, const bool wanted[CHANNEL_COUNT],
                             int band_lines, bp_error *error)
{
    const size_t band_clocks = (size_t)band_lines * (size_t)config->standard->raster->line_clocks;
    *self = (frame_encoder){.raster = config->standard->raster,
                            .band_lines = band_lines,
                            .band_samples = band_clocks + SYNC_LEAD_CLOCKS};
    TRY(bp_encoder_create(config, &self->encoder, error));
    TRY(source_frame_create(source, &self->frame, error));
    const size_t channels = (size_t)wanted[0] + wanted[1] + wanted[2];
    self->room = allocate_large(channels * self->band_samples * sizeof(uint16_t));
    if (!self->room) {
        return FAIL_MEMORY(error, "a frame of samples");
    }
    for (size_t i = 0, used = 0; i < CHANNEL_COUNT; i++) {
        self->codes[i] = wanted[i] ? self->room + used++ * self->band_samples : NULL;
    }
    return BP_OK;
}

void frame_encoder_free(frame_encoder *self)
{
    bp_encoder_destroy(self->encoder);
    source_frame_destroy(self->frame);
    free(self->room);
    *self = (frame_encoder){0};
}

static bp_channels channels_at(const frame_encoder *self, size_t sample)
{
    uint16_t *const *codes = self->codes;
    return (bp_channels){codes[0] ? codes[0] + sample : NULL, codes[1] ? codes[1] + sample : NULL,
                         codes[2] ? codes[2] + sample : NULL};
}

void frame_encoder_start(frame_encoder *self, uint64_t number)
{
    bp_encoder_reset(self->encoder, number);
    self->next_line = 1;
}

/* Runs words `first` up to `end`, counted from the EAV of `line`. */
static bp_status run_words(frame_encoder *self, int line, size_t first, size_t end,
                           const bp_channels *out, bp_error *error)
{
    const uint8_t *bytes = NULL;
    const uint16_t *around = end - first == (size_t)self->raster->line_clocks
                                 ? source_frame_byte_line(self->frame, line, &bytes)
                                 : NULL;
    return around && whole_line_run_bytes(self->encoder, around + first, bytes, out)
               ? BP_OK
               : bp_encoder_run(self->encoder, source_frame_line(self->frame, line) + first,
                                end - first, out, error);
}

bp_status frame_encoder_next(frame_encoder *self, size_t *count, bp_error *error)
{
    const bp_raster *raster = self->raster;
    const size_t zero_h =
        (size_t)raster->zero_h_word + (size_t)bp_encoder_latency_clocks(self->encoder);
    /* Runs are cut where a sync shape starts, so that the encoder can take whole lines. */
    const size_t cut = zero_h - SYNC_LEAD_CLOCKS;
    *count = 0;
    for (int i = 0; i < self->band_lines && self->next_line <= raster->lines; i++) {
        const int line = self->next_line++;
        /* What leaves before 0H of line 1 belongs to the frame before. */
        TRY(line == 1 ? run_words(self, line, 0, zero_h, &(bp_channels){0}, error) : BP_OK);
        const size_t first = line == 1 ? zero_h : cut;
        const size_t end = (size_t)raster->line_clocks + (line == raster->lines ? zero_h : cut);
        const bp_channels out = channels_at(self, *count);
        TRY(run_words(self, line, first, end, &out, error));
        *count += end - first;
    }
    if (*count && self->next_line > raster->lines) {
        const bp_encoder_status status = bp_encoder_get_status(self->encoder);
        self->clipped[0] += status.clipped_cvbs;
        self->clipped[1] += status.clipped_luma;
        self->clipped[2] += status.clipped_chroma;
    }
    return BP_OK;
}
