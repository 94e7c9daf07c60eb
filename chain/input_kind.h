/* Tells what an input is from its content. */
#ifndef CHAIN_INPUT_KIND_H
#define CHAIN_INPUT_KIND_H

#include <backporch/input.h>

#include "formats/bt656/word_reader.h"
#include "formats/picture/picture_reader.h"

typedef struct {
    word_layout stream;   /* has a packing for BT.656 */
    picture_kind picture; /* otherwise */
    bool unrecognised;    /* left to ffmpeg for want of anything better */
} input_kind;

/* Takes nothing from `source`. An empty input is an error. */
bp_status input_kind_find(byte_source *source, const bp_input *input, const bp_observer *observer,
                          input_kind *kind, bp_error *error);

/* For a kind that is no stream. */
bp_status input_open_pictures(byte_source *source, const bp_input *input, const input_kind *kind,
                              const bp_observer *observer, picture_reader **reader,
                              bp_error *error);

bool input_is_pattern(const bp_input *input);

#endif
