/* The stimulus of `vectors make`: an input's frames, its words as they are, a suite, or pixels. */
#ifndef CHAIN_VECTORS_STIMULUS_H
#define CHAIN_VECTORS_STIMULUS_H

#include <backporch/vectors.h>

#include "chain/rgb/pixel_source.h"
#include "formats/bt656/word_reader.h"
#include "vectors/suites/suite.h"

/* Start from zeros, and free it also after a failure. */
typedef struct {
    const bp_observer *observer;
    bp_encoder_config config; /* with the standard settled */
    const suite *suite;
    random_source random;
    frame_source *frames;
    source_frame *frame;
    word_reader verbatim;
    pixel_source pixels;
    uint64_t pieces; /* made so far; where they are lines, the number of the last */
    uint64_t first_line;
    uint64_t last_line;
    int lead_in_lines;  /* still to come */
    size_t lead_clocks; /* from a line's first word until its 0H leaves */
    bool ended;
    size_t taken;
    size_t length;
    uint32_t piece[LONGEST_PIECE];
} stimulus;

/* Settles the kind, the encoder, the start and the compared span of `recipe`. */
bp_status stimulus_open(stimulus *self, const bp_vectors_make_options *options,
                        const bp_observer *observer, set_recipe *recipe, bp_error *error);
void stimulus_free(stimulus *self);

/* Of the input file; -1 for none. */
int stimulus_descriptor(const stimulus *self);

/* As a stimulus_source. */
bp_status stimulus_read(void *context, uint32_t *words, size_t wanted, size_t *got,
                        bp_error *error);

#endif
