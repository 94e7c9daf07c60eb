#include "vectors/set/maker.h"

#include <stdlib.h>

#include "core/error.h"
#include "core/workers.h"
#include "vectors/set/tables.h"

static bp_status run_model(void *context, size_t worker, uint64_t item, bool *got, bp_error *error)
{
    (void)item;
    set_maker *self = context;
    vector_block *block = &self->blocks[worker];
    block->first_clock = self->clocks;
    TRY(self->stimulus.read(self->stimulus.context, block->values[0], BLOCK_CLOCKS, &block->count,
                            error));
    *got = block->count > 0;
    self->clocks += block->count;
    if (*got) {
        self->recipe.kind->run(self->state, block, &self->seen);
        survey_block(&self->seen, &self->facts.layout, block);
    }
    return self->seen.out_of_memory ? FAIL_MEMORY(error, "the signatures") : BP_OK;
}

static bp_status pass_on(void *context, size_t worker, uint64_t item, bp_error *error)
{
    (void)context, (void)worker, (void)item, (void)error;
    return BP_OK;
}

static bp_status write_block(void *context, size_t worker, uint64_t item, bp_error *error)
{
    (void)item;
    set_maker *self = context;
    return set_files_write(self->files, &self->blocks[worker], error);
}

bp_status set_maker_run(set_maker *self, int64_t threads, bp_error *error)
{
    const set_recipe *recipe = &self->recipe;
    self->state = calloc(1, recipe->kind->state_size);
    if (!self->state) {
        return FAIL_MEMORY(error, "the model");
    }
    self->facts.layout =
        (vector_layout){.clock_hz = BP_CLOCK_HZ, .first_compared = recipe->first_compared};
    TRY(recipe->kind->start(self->state, recipe, &self->facts, error));
    survey_mark_field(&self->seen, recipe->first_compared);
    TRY(set_files_start(self->files, &self->facts.layout, recipe->formats, error));
    const size_t workers =
        min_size(workers_count(threads, COUNT_OF(self->blocks)), COUNT_OF(self->blocks));
    TRY(workers_run(&(work_steps){run_model, pass_on, write_block, self, NULL}, workers, error));
    if (self->clocks <= recipe->first_compared) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "the stimulus ends before the first clock that is to be compared");
    }
    TRY(add_setup(self->files, recipe, &self->facts, self->clocks, error));
    TRY(recipe->tables ? add_tables(self->files, &recipe->encoder, error) : BP_OK);
    return set_files_finish(self->files, error);
}

void set_maker_destroy(set_maker *self)
{
    if (self) {
        if (self->state && self->recipe.kind->release) {
            self->recipe.kind->release(self->state);
        }
        set_files_destroy(self->files);
        free(self->state);
        free(self->seen.signatures.items);
        free(self);
    }
}
