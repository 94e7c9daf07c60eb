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
    source_frame *frame;             /* the caller reads into this */
    uint16_t *codes[CHANNEL_COUNT];  /* one frame from 0H of line 1; NULL when not wanted */
    uint64_t clipped[CHANNEL_COUNT]; /* over all frames so far */
} frame_encoder;

/* `config` names the source's standard. Free `self` also after a failure. */
bp_status frame_encoder_init(frame_encoder *self, const bp_encoder_config *config,
                             const frame_source *source, const bool wanted[CHANNEL_COUNT],
                             bp_error *error);

void frame_encoder_free(frame_encoder *self);

/* Encodes self->frame as frame `number` of a run. */
bp_status frame_encoder_run(frame_encoder *self, uint64_t number, bp_error *error);

#endif
