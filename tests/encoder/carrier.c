/* The carrier's rows, under every kernel, against the DDS run clock by clock. */
#include "encoder/carrier.h"

#include "core/random.h"
#include "encoder/kernels/kernels.h"
#include "tests/support/testing.h"

static bp_error error;
static dds_table table;
static carrier waves;

static void check_span(const dds_tuning *tuning, int64_t clock, size_t count)
{
    int16_t sine[SPAN_CLOCKS];
    int16_t cosine[SPAN_CLOCKS];
    dds now = dds_at(tuning, clock);
    dds_run(&now, tuning, &table, sine, cosine, count);
    for (cpu_vectors vectors = CPU_PLAIN; vectors <= cpu_widest_vectors(); vectors++) {
        memset(waves.span, 0, sizeof waves.span);
        const carrier_span got = carrier_at(&waves, kernels_for(vectors)->synthesise, clock, count);
        require(memcmp(got.sine, sine, count * sizeof *sine) == 0 &&
                    memcmp(got.cosine, cosine, count * sizeof *cosine) == 0,
                "kernels %d differ for word 0x%X from clock %lld", vectors, tuning->step,
                (long long)clock);
    }
}

static void every_clock_of_every_standards_period_is_the_same(void **state)
{
    (void)state;
    static const uint32_t ratios[][2] = {
        {709379, 4320000}, {21227, 160000}, {35, 264}, {303, 2288}};
    dds_table_fill(&table, 11, 16); /* so fine that neighbouring addresses differ */
    for (size_t i = 0; i < 2 * COUNT_OF(ratios); i++) {
        const bool locked = i % 2;
        const dds_tuning tuning = dds_tune(24, ratios[i / 2][0], ratios[i / 2][1], locked, 0);
        assert_ok(carrier_init(&waves, &tuning, &table, &error));
        assert_non_null(waves.rows.values);
        for (int64_t clock = -1000; clock < (locked ? tuning.modulus : 1 << 23);
             clock += SPAN_CLOCKS - 1) {
            check_span(&tuning, clock, SPAN_CLOCKS);
        }
        carrier_free(&waves);
    }
}

static void so_are_random_widths_ratios_phases_and_far_clocks(void **state)
{
    (void)state;
    random_source random = {1};
    size_t with_rows = 0;
    for (size_t round = 0; round < 600; round++) {
        const unsigned phase_bits = 4 + random_below(&random, 13);
        const unsigned accumulator_bits = phase_bits + random_below(&random, 33 - phase_bits);
        /* Half of them lie about the most places for which there are rows. */
        const uint32_t clocks =
            round % 2 ? 29000 + random_below(&random, 2000) : 3 + random_below(&random, 50000);
        const dds_tuning tuning = dds_tune(accumulator_bits, 1 + random_below(&random, clocks / 2),
                                           clocks, round % 3, 360 * random_uniform(&random));
        dds_table_fill(&table, phase_bits, 16);
        assert_ok(carrier_init(&waves, &tuning, &table, &error));
        with_rows += waves.rows.values != NULL;
        for (int span = 0; span < 50; span++) {
            check_span(&tuning, (int64_t)ldexp(random_uniform(&random) - 0.5, span + 6),
                       1 + random_below(&random, SPAN_CLOCKS));
        }
        carrier_free(&waves);
    }
    assert_in_range(with_rows, 300, 550);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_clock_of_every_standards_period_is_the_same),
        cmocka_unit_test(so_are_random_widths_ratios_phases_and_far_clocks)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
