/* Any input as whole, clean frames of BT.656 lines: the one path into the encoder. */
#ifndef CHAIN_FRAME_SOURCE_H
#define CHAIN_FRAME_SOURCE_H

#include <backporch/encoder.h>
#include <backporch/input.h>

#include "formats/byte_source.h"

typedef struct frame_source frame_source;

/* Room for one frame. Each thread has its own, and reads lines from it while others read frames. */
typedef struct source_frame source_frame;

/* `standard` may be NULL, for the input to pick. `input` and `observer` are borrowed. */
bp_status frame_source_open(const bp_input *input, const bp_standard *standard,
                            const bp_observer *observer, frame_source **source, bp_error *error);

/* The same for an input that is open already, or NULL. It takes that over, also on failure. */
bp_status frame_source_adopt(const bp_input *input, byte_source *opened,
                             const bp_standard *standard, const bp_observer *observer,
                             frame_source **source, bp_error *error);

/* NULL is allowed. */
void frame_source_close(frame_source *self);

const bp_standard *frame_source_standard(const frame_source *self);

/* Gives `config` the source's standard, and the lines that its services need. The source owns
 * those. */
bp_status frame_source_configure(frame_source *self, bp_encoder_config *config, bp_error *error);

/* An endless source must not fill a file. */
bp_status frame_source_check_output(const frame_source *self, const char *path, bp_error *error);

/* Of the input file; -1 for a pattern. */
int frame_source_descriptor(const frame_source *self);

/* Also reports progress. *got is false after the last frame; having none at all is an error. */
bp_status frame_source_read(frame_source *self, source_frame *frame, bool *got, bp_error *error);

/* Tells the observer what was dropped or repaired. Damage can overload the encoder, so the
 * caller's own warning, `also` (may be empty), joins the same message. `summary` may be NULL. */
void frame_source_finish(frame_source *self, const char *also, bp_input_summary *summary);

/* Also while another thread reads. Destroy *frame also after a failure. */
bp_status source_frame_create(const frame_source *source, source_frame **frame, bp_error *error);

/* NULL is allowed. */
void source_frame_destroy(source_frame *self);

/* Line `line` (from 1) in 10 bits, from the first word of EAV, and then the next line
 * as far as its SAV. Holds until the next call. */
const uint16_t *source_frame_line(source_frame *self, int line);

/* The same without the picture words, which are *bytes: 8 bits, and none reserved. NULL unless the
 * input has them so already. */
const uint16_t *source_frame_byte_line(source_frame *self, int line, const uint8_t **bytes);

#endif
