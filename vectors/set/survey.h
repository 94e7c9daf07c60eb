/* What a set covers, and the signatures of its fields. */
#ifndef VECTORS_SET_SURVEY_H
#define VECTORS_SET_SURVEY_H

#include <backporch/encoder.h>

#include "core/list.h"
#include "encoder/dds.h"
#include "encoder/decoder.h"
#include "formats/vectors/vector_format.h"

enum {
    DECODER_TRANSITIONS = 22, /* the arcs of the table in docs/arithmetic.md */
    MOST_OUTPUTS = 5,
    WIDEST_COUNTED_OUTPUT = 12,
};

typedef struct {
    uint64_t first_clock;
    uint64_t clocks;
    uint32_t crc32[MOST_OUTPUTS];
} signature;

/* Start from zeros, and free signatures.items. */
typedef struct {
    bool out_of_memory;
    list signatures;
    size_t open_field;
    uint32_t decoder_state;
    size_t transitions;
    bool transition_seen[DECODER_STATES][DECODER_STATES];
    size_t addresses;
    bool address_seen[1 << DDS_MOST_PHASE_BITS];
    bool code_seen[MOST_OUTPUTS][1 << WIDEST_COUNTED_OUTPUT];
    uint32_t last[MOST_SIGNALS];
    uint32_t rose[MOST_SIGNALS];
    uint32_t fell[MOST_SIGNALS];
} survey;

/* A model calls these for a block, before survey_block. */
void survey_decoder(survey *self, const uint32_t *states, size_t count);
void survey_phases(survey *self, const uint32_t *phases, size_t count,
                   const bp_encoder_config *config);

/* The first mark is the start of the compared span; none is made before it. */
void survey_mark_field(survey *self, uint64_t clock);

void survey_block(survey *self, const vector_layout *layout, const vector_block *block);

/* Of an output; 0 for one that is too wide to count. */
size_t survey_codes(const survey *self, size_t signal);

/* Bits that both rose and fell. */
unsigned survey_toggled_bits(const survey *self, size_t signal);

#endif
