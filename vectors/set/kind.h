/* What a vector set is made from, and the models that can make one. */
#ifndef VECTORS_SET_KIND_H
#define VECTORS_SET_KIND_H

#include "core/vga_mode.h"
#include "encoder/dds.h"
#include "vectors/set/survey.h"

typedef struct set_kind set_kind;

/* With the stimulus, all that decides a set's bytes. */
typedef struct {
    const set_kind *kind;
    bp_encoder_config encoder; /* with no standard, the chip detects it */
    vga_mode vga;
    int start_line;
    unsigned taps; /* bit i is tap i */
    unsigned formats;
    bool tables;
    uint64_t first_compared;
} set_recipe;

typedef struct {
    vector_layout layout; /* the stimulus is signal 0, and the outputs come next */
    int latency_clocks;
    dds reset;
} set_facts;

struct set_kind {
    const char *name;
    unsigned number;   /* in setup.hex */
    size_t state_size; /* zeroed before `start` */
    bp_status (*start)(void *state, const set_recipe *recipe, set_facts *facts, bp_error *error);
    /* Fills the block's other signals from its stimulus. */
    void (*run)(void *state, vector_block *block, survey *seen);
    void (*release)(void *state); /* may be NULL */
};

extern const set_kind encoder_set, dds_set, dac_set, vga_set;

static inline void layout_add(vector_layout *layout, const char *name, unsigned bits,
                              signal_role role)
{
    layout->signals[layout->count++] = (vector_signal){name, bits, role};
}

/* The chip at a set's clock 0. Destroy *encoder also after a failure. */
bp_status encoder_of_recipe(const set_recipe *recipe, bp_encoder **encoder, bp_error *error);

#endif
