/* Runs a stimulus through a model into the files of a set. */
#ifndef VECTORS_SET_MAKER_H
#define VECTORS_SET_MAKER_H

#include "formats/vectors/set_files.h"
#include "vectors/set/kind.h"

typedef struct {
    /* *got is smaller than `wanted` only at the end. */
    bp_status (*read)(void *context, uint32_t *words, size_t wanted, size_t *got, bp_error *error);
    void *context;
} stimulus_source;

/* Zero it and fill in the first three members. Free it also after a failure. */
typedef struct {
    set_recipe recipe;
    stimulus_source stimulus;
    set_files *files;

    set_facts facts;
    survey seen;
    uint64_t clocks;
    void *state;
    vector_block blocks[2]; /* the model fills one while the other is written */
} set_maker;

/* Leaves the files finished, but for the manifest. */
bp_status set_maker_run(set_maker *self, int64_t threads, bp_error *error);

/* NULL is allowed. */
void set_maker_destroy(set_maker *self);

#endif
