/* Runs numbered items through three steps on several threads, with the same result as on one. */
#ifndef CORE_WORKERS_H
#define CORE_WORKERS_H

#include <backporch/base.h>

enum {
    MOST_WORKERS = 64
};

/* One worker, numbered from 0, takes an item through all its steps. */
typedef struct {
    /* One at a time, in order. Sets *got to false when there are no more items. */
    bp_status (*fetch)(void *context, size_t worker, uint64_t item, bool *got, bp_error *error);
    /* Many at once. */
    bp_status (*work)(void *context, size_t worker, uint64_t item, bp_error *error);
    /* One at a time, in order. May be NULL. */
    bp_status (*deliver)(void *context, size_t worker, uint64_t item, bp_error *error);
    void *context;
    /* Once on each worker's own thread, many at once. A failure is that of its first item. May be
     * NULL. */
    bp_status (*prepare)(void *context, size_t worker, bp_error *error);
} work_steps;

/* `asked`; or for 0 one worker a core, up to `most_useful`. */
size_t workers_count(int64_t asked, size_t most_useful);

/* Returns the failure of the earliest item; every item before it has been delivered. The calling
 * thread is worker 0. */
bp_status workers_run(const work_steps *steps, size_t workers, bp_error *error);

#endif
