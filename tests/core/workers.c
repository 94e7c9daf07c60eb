#include "core/workers.h"
#include "core/error.h"
#include "tests/support/testing.h"

typedef struct {
    uint64_t items;
    uint64_t failing_fetch;
    uint64_t failing_work;
    uint64_t squares[MOST_WORKERS];
    uint64_t delivered;
    bool in_order;
} job;

static bp_status fetch(void *context, size_t worker, uint64_t item, bool *got, bp_error *error)
{
    (void)worker;
    const job *self = context;
    *got = item < self->items;
    return item == self->failing_fetch ? FAIL(error, BP_ERROR_IO, "fetch") : BP_OK;
}

static bp_status work(void *context, size_t worker, uint64_t item, bp_error *error)
{
    job *self = context;
    self->squares[worker] = item * item;
    return item == self->failing_work ? FAIL(error, BP_ERROR_FORMAT, "work") : BP_OK;
}

static bp_status deliver(void *context, size_t worker, uint64_t item, bp_error *error)
{
    (void)error;
    job *self = context;
    self->in_order &= item == self->delivered++ && self->squares[worker] == item * item;
    return BP_OK;
}

static void items_arrive_in_order_up_to_the_earliest_failure(void **state)
{
    (void)state;
    const struct {
        uint64_t failing_fetch;
        uint64_t failing_work;
        uint64_t delivered;
        bp_status status;
    } cases[] = {
        {9999, 9999, 500, BP_OK}, {100, 9999, 100, BP_ERROR_IO}, {101, 100, 100, BP_ERROR_FORMAT}};
    for (size_t workers = 1; workers <= 7; workers += 3) {
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            job run = {500, cases[i].failing_fetch, cases[i].failing_work, .in_order = true};
            const work_steps steps = {fetch, work, deliver, &run, NULL};
            assert_int_equal(workers_run(&steps, workers, NULL), cases[i].status);
            assert_int_equal(run.delivered, cases[i].delivered);
            assert_true(run.in_order);
        }
    }
}

static bp_status refuse(void *context, size_t worker, bp_error *error)
{
    (void)context, (void)worker;
    return FAIL(error, BP_ERROR_MEMORY, "prepare");
}

static void workers_that_cannot_get_ready_fail_the_run(void **state)
{
    (void)state;
    for (size_t workers = 1; workers <= 4; workers++) {
        job run = {500, 9999, 9999, .in_order = true};
        const work_steps steps = {fetch, work, deliver, &run, refuse};
        assert_int_equal(workers_run(&steps, workers, NULL), BP_ERROR_MEMORY);
        assert_int_equal(run.delivered, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(items_arrive_in_order_up_to_the_earliest_failure),
        cmocka_unit_test(workers_that_cannot_get_ready_fail_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
