/* Encodes one frame on its own, to the same samples as an unbroken run gives. That holds because
 * the filters restart on every line, and the subcarrier's phase follows from the frame number. */
#ifndef CHAIN_FRAME_ENCODER_H
#define CHAIN_FRAME_ENCODER_H

#include <backporch/encoder.h>

#include "chain/frame_source.h"

enum {
    CHANNEL_COUNT = 3 /* in the order of bp_channel */
};

typedef struct {
    bp_encoder *encoder;
    source_frame *frame; /* the caller reads into this */
    const bp_raster *raster;
    int band_lines;
    int next_line;
    size_t band_samples;             /* at most */
    uint16_t *room;                  /* for all of `codes` */
    uint16_t *codes[CHANNEL_COUNT];  /* one band; NULL when not wanted */
    uint64_t clipped[CHANNEL_COUNT]; /* over all frames so far */
} frame_encoder;

/* `config` names the source's standard. A frame comes in bands of about `band_lines` lines, which
 * may be all. Free `self` also after a failure. */
bp_status frame_encoder_init(frame_encoder *self, const bp_encoder_config *config,
                             const frame_source *source, const bool wanted[CHANNEL_COUNT],
                             int band_lines, bp_error *error);

void frame_encoder_free(frame_encoder *self);

/* Takes self->frame as frame `number` of a run. */
void frame_encoder_start(frame_encoder *self, uint64_t number);

/* Encodes the next band; the first starts at 0H of line 1. *count is 0 after the last. */
bp_status frame_encoder_next(frame_encoder *self, size_t *count, bp_error *error);

#endif
