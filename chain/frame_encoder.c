#include "chain/frame_encoder.h"

#include <stdlib.h>

#include "core/error.h"
#include "core/memory.h"
#include "encoder/sync.h"
#include "encoder/whole_line.h"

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

/* Runs words `first` up to `end`, counted from the EAV of `line`. */
static bp_status run_words(frame_encoder *self, int line, size_t first, size_t end, bp_channels out,
                           bp_error *error)
{
    return bp_encoder_run(self->encoder, source_frame_line(self->frame, line) + first, end - first,
                          &out, error);
}

/* A line's worth from word `first`, if the input has the picture as bytes and the encoder can take
 * it so. */
static bool run_bytes(frame_encoder *self, int line, size_t first, bp_channels out)
{
    const uint8_t *bytes = NULL;
    const uint16_t *words = source_frame_byte_line(self->frame, line, &bytes);
    return words && whole_line_run_bytes(self->encoder, words + first, bytes, &out);
}

bp_status frame_encoder_run(frame_encoder *self, uint64_t number, bp_error *error)
{
    bp_encoder *encoder = self->encoder;
    bp_encoder_reset(encoder, number);
    const bp_raster *raster = bp_encoder_get_status(encoder).standard->raster;
    const size_t line_clocks = (size_t)raster->line_clocks;
    const size_t zero_h = (size_t)raster->zero_h_word + (size_t)bp_encoder_latency_clocks(encoder);
    /* Runs are cut where a sync shape starts, so that the encoder can take whole lines. */
    const size_t cut = zero_h - SYNC_LEAD_CLOCKS;

    /* What leaves before 0H of line 1 belongs to the frame before. */
    TRY(run_words(self, 1, 0, zero_h, (bp_channels){0}, error));
    TRY(run_words(self, 1, zero_h, line_clocks + cut, channels_at(self, 0), error));
    size_t sample = line_clocks - SYNC_LEAD_CLOCKS;
    for (int line = 2; line < raster->lines; line++, sample += line_clocks) {
        const bp_channels out = channels_at(self, sample);
        TRY(run_bytes(self, line, cut, out)
                ? BP_OK
                : run_words(self, line, cut, line_clocks + cut, out, error));
    }
    /* The blanking that starts the next frame pushes the end of this one out. */
    TRY(run_words(self, raster->lines, cut, line_clocks + zero_h, channels_at(self, sample),
                  error));

    const bp_encoder_status status = bp_encoder_get_status(encoder);
    self->clipped[0] += status.clipped_cvbs;
    self->clipped[1] += status.clipped_luma;
    self->clipped[2] += status.clipped_chroma;
    return BP_OK;
}
