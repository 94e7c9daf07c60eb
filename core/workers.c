/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for CPU sets */
#define _GNU_SOURCE
#include "core/workers.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

#include "core/common.h"

enum {
    SPINS = 100
};

typedef struct {
    const work_steps *steps;
    atomic_bool stop;
    pthread_mutex_t fetching; /* guards next_fetch */
    uint64_t next_fetch;
    pthread_mutex_t delivering; /* guards all below */
    pthread_cond_t turn;
    atomic_uint_fast64_t next_delivery;
    bp_error failure;
} crew;

typedef struct {
    crew *crew;
    size_t number;
    pthread_t thread;
} worker;

size_t workers_count(int64_t asked, size_t most_useful)
{
    if (asked > 0) {
        return min_size((size_t)asked, MOST_WORKERS);
    }
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 1 ? min_size((size_t)cores, most_useful) : 1;
}

/* False when there is nothing more to do. An item that failed is still an item. */
static bool fetch(const worker *self, uint64_t *item, bp_error *error)
{
    crew *all = self->crew;
    bool got = false;
    (void)pthread_mutex_lock(&all->fetching);
    const bool stopped = atomic_load(&all->stop);
    if (!stopped) {
        *item = all->next_fetch++;
        if (error->status == BP_OK) {
            error->status =
                all->steps->fetch(all->steps->context, self->number, *item, &got, error);
        }
        if (error->status != BP_OK || !got) {
            atomic_store(&all->stop, true);
        }
    }
    (void)pthread_mutex_unlock(&all->fetching);
    return !stopped && (got || error->status != BP_OK);
}

static void deliver(const worker *self, uint64_t item, bp_error *error)
{
    crew *all = self->crew;
    /* A turn is usually moments away, and to sleep and wake costs more. */
    for (int i = 0; i < SPINS && all->next_delivery != item; i++) {
        (void)sched_yield();
    }
    (void)pthread_mutex_lock(&all->delivering);
    while (all->next_delivery != item) {
        (void)pthread_cond_wait(&all->turn, &all->delivering);
    }
    if (all->failure.status == BP_OK) {
        if (error->status == BP_OK && all->steps->deliver) {
            error->status = all->steps->deliver(all->steps->context, self->number, item, error);
        }
        if (error->status != BP_OK) {
            all->failure = *error;
            atomic_store(&all->stop, true);
        }
    }
    all->next_delivery++;
    (void)pthread_cond_broadcast(&all->turn);
    (void)pthread_mutex_unlock(&all->delivering);
}

static void *work(void *argument)
{
    const worker *self = argument;
    const work_steps *steps = self->crew->steps;
    bp_error error = {.status = BP_OK};
    uint64_t item = 0;
    if (steps->prepare) {
        error.status = steps->prepare(steps->context, self->number, &error);
    }
    while (fetch(self, &item, &error)) {
        if (error.status == BP_OK) {
            error.status = steps->work(steps->context, self->number, item, &error);
        }
        deliver(self, item, &error);
        if (error.status != BP_OK) {
            break;
        }
    }
    return NULL;
}

/* Linux may queue a new thread behind its parent for a time slice of some milliseconds, with
 * another core idle. This moves it, and then leaves it free. Refusal costs only that time. */
static void start_elsewhere(pthread_t thread)
{
#ifdef __linux__
    cpu_set_t allowed;
    const int here = sched_getcpu();
    if (here >= 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        cpu_set_t others = allowed;
        CPU_CLR((size_t)here, &others);
        if (pthread_setaffinity_np(thread, sizeof others, &others) == 0) {
            (void)pthread_setaffinity_np(thread, sizeof allowed, &allowed);
        }
    }
#else
    (void)thread;
#endif
}

bp_status workers_run(const work_steps *steps, size_t workers, bp_error *error)
{
    crew all = {.steps = steps,
                .fetching = PTHREAD_MUTEX_INITIALIZER,
                .delivering = PTHREAD_MUTEX_INITIALIZER,
                .turn = PTHREAD_COND_INITIALIZER};
    worker each[MOST_WORKERS] = {{.crew = &all}};
    /* If the system gives fewer threads, those that it gave do all the work. */
    size_t started = 1;
    for (; started < min_size(workers, MOST_WORKERS); started++) {
        each[started] = (worker){.crew = &all, .number = started};
        if (pthread_create(&each[started].thread, NULL, work, &each[started]) != 0) {
            break;
        }
        start_elsewhere(each[started].thread);
    }
    (void)work(&each[0]);
    for (size_t i = 1; i < started; i++) {
        (void)pthread_join(each[i].thread, NULL);
    }
    (void)pthread_cond_destroy(&all.turn);
    (void)pthread_mutex_destroy(&all.delivering);
    (void)pthread_mutex_destroy(&all.fetching);
    if (error && all.failure.status != BP_OK) {
        *error = all.failure;
    }
    return all.failure.status;
}
