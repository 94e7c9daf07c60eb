/* Ready-made stimulus. It is drawn with integers and seeded random numbers. */
#ifndef VECTORS_SUITES_SUITE_H
#define VECTORS_SUITES_SUITE_H

#include <backporch/vectors.h>

#include "core/random.h"
#include "vectors/set/kind.h"

enum {
    LONGEST_PIECE = 4096
};

typedef struct {
    bp_suite shown;
    const set_kind *kind;
    const char *standard; /* NULL: the chip must detect it */
    /* One of the two. The picture words of line `line` of a clean frame: */
    void (*paint)(int line, random_source *random, uint16_t *active);
    /* Or piece `index` of any words; returns their count, which is 0 past the last. */
    size_t (*piece)(const bp_encoder_config *config, size_t index, random_source *random,
                    uint32_t *words);
    int frames; /* for `paint`; 0: one colour sequence */
} suite;

bp_status suite_find(const char *name, const suite **found, bp_error *error);

void paint_mixture(int line, random_source *random, uint16_t *active);
void paint_extremes(int line, random_source *random, uint16_t *active);
size_t piece_of_faults(const bp_encoder_config *config, size_t index, random_source *random,
                       uint32_t *words);
size_t piece_of_tuning_words(const bp_encoder_config *config, size_t index, random_source *random,
                             uint32_t *words);
size_t piece_of_dac_codes(const bp_encoder_config *config, size_t index, random_source *random,
                          uint32_t *words);

#endif
