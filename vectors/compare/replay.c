#include "vectors/compare/replay.h"

#include <stdlib.h>

#include "core/error.h"
#include "encoder/fixed.h"

static void run_clocks(replay *self, bp_encoder *encoder, const dump *stimulus, size_t first,
                       size_t end, bool exchanged)
{
    const bool kept = first == self->first;
    for (size_t clock = first; clock < end;) {
        const bp_encoder_status status = bp_encoder_get_status(encoder);
        const bp_raster *raster = status.standard->raster;
        const bool picture = status.word >= raster->active_word;
        const size_t count =
            min_size(end - clock,
                     (size_t)((picture ? raster->line_clocks : raster->active_word) - status.word));
        uint16_t words[BT656_LONGEST_LINE_WORDS];
        for (size_t i = 0; i < count; i++) {
            const size_t partner = ((size_t)status.word + i) % 2 ? clock + i - 1 : clock + i + 1;
            words[i] =
                (uint16_t)
                    stimulus->words[exchanged && picture && partner < stimulus->count ? partner
                                                                                      : clock + i];
        }
        bp_taps taps = {{NULL}};
        for (size_t tap = 0; kept && tap < BP_TAP_COUNT; tap++) {
            taps.values[tap] = self->taps.values[tap] + (clock - first);
        }
        const bp_channels out =
            kept ? (bp_channels){self->codes[0] + (clock - first), self->codes[1] + (clock - first),
                                 self->codes[2] + (clock - first)}
                 : (bp_channels){0};
        (void)bp_encoder_run_tapped(encoder, words, count, &out, kept ? &taps : NULL, NULL);
        clock += count;
    }
}

bp_status replay_run(replay *self, const set_recipe *recipe, const dump *stimulus, size_t first,
                     size_t end, bool exchanged, bp_error *error)
{
    *self = (replay){.first = first, .count = end - first};
    self->taps.values[0] = calloc(self->count, BP_TAP_COUNT * sizeof(uint32_t));
    self->codes[0] = calloc(self->count, COUNT_OF(self->codes) * sizeof(uint16_t));
    if (!self->taps.values[0] || !self->codes[0]) {
        return FAIL_MEMORY(error, "the model's taps");
    }
    for (size_t i = 1; i < BP_TAP_COUNT; i++) {
        self->taps.values[i] = self->taps.values[i - 1] + self->count;
    }
    for (size_t i = 1; i < COUNT_OF(self->codes); i++) {
        self->codes[i] = self->codes[i - 1] + self->count;
    }
    bp_encoder *encoder = NULL;
    const bp_status status = encoder_of_recipe(recipe, &encoder, error);
    if (status == BP_OK) {
        run_clocks(self, encoder, stimulus, 0, first, exchanged);
        self->standard = bp_encoder_get_status(encoder).standard;
        self->latency_clocks = bp_encoder_latency_clocks(encoder);
        run_clocks(self, encoder, stimulus, first, end, exchanged);
    }
    bp_encoder_destroy(encoder);
    return status;
}

void replay_free(replay *self)
{
    free(self->taps.values[0]);
    free(self->codes[0]);
    *self = (replay){0};
}

static const char *part_at(const replay *self, int sample)
{
    const bp_standard *standard = self->standard;
    const bp_raster *raster = standard->raster;
    const double us = sample * 1e6 / BP_CLOCK_HZ;
    return self->taps.values[BP_TAP_SYNC][0] !=
                   (uint32_t)bp_standard_blanking_code(standard) * LEVELS_PER_CODE
               ? "sync"
           : self->taps.values[BP_TAP_BURST][0]                                    ? "burst"
           : self->taps.values[BP_TAP_GATE][0]                                     ? "picture"
           : us > raster->line_clocks * 1e6 / BP_CLOCK_HZ - raster->front_porch_us ? "front porch"
           : us < raster->sync_width_us || us > raster->blanking_end_us ? "vertical blanking"
           : us < standard->burst_start_us                              ? "breezeway"
                                                                        : "back porch";
}

raster_place replay_place(const replay *self)
{
    const bp_raster *raster = self->standard->raster;
    const int frame_clocks = raster->lines * raster->line_clocks;
    const int sequence_clocks = self->standard->sequence_frames * frame_clocks;
    const int clock = ((int)self->taps.values[BP_TAP_FRAME][0] * frame_clocks +
                       ((int)self->taps.values[BP_TAP_LINE][0] - 1) * raster->line_clocks +
                       (int)self->taps.values[BP_TAP_WORD][0] - raster->zero_h_word -
                       self->latency_clocks + sequence_clocks) %
                      sequence_clocks;
    const int sample = clock % raster->line_clocks;
    return (raster_place){clock / (frame_clocks / 2) + 1,
                          clock % frame_clocks / raster->line_clocks + 1, sample,
                          part_at(self, sample)};
}
