#include "encoder/dds.h"
#include "tests/support/testing.h"

static void tuning_words_are_the_published_ones(void **state)
{
    (void)state;
    assert_int_equal(dds_tune(24, 709379, 4320000, false, 0).step, 0x2A098A);
    assert_int_equal(dds_tune(24, 21227, 160000, false, 0).step, 0x21F694);
    assert_int_equal(dds_tune(24, 35, 264, false, 0).step, 0x21F07C);
    assert_int_equal(dds_tune(24, 303, 2288, false, 0).step, 0x21E6EF);
}

static void check_against_formula(unsigned accumulator, unsigned phase_bits, unsigned amplitude)
{
    enum {
        COUNT = 20000
    };
    static int16_t sine[COUNT];
    static int16_t cosine[COUNT];
    static dds_table table;
    dds_table_fill(&table, phase_bits, amplitude);
    const dds_tuning tuning = dds_tune(accumulator, 709379, 4320000, true, 0);
    dds running = dds_at(&tuning, 0);
    dds_run(&running, &tuning, &table, sine, cosine, COUNT);
    const double peak = (1 << (amplitude - 1)) - 1;
    for (uint64_t n = 0; n < COUNT; n++) {
        const uint64_t address = (n * 709379 << phase_bits) / 4320000 % (1U << phase_bits);
        const double angle = TURN_RAD * ((double)address + 0.5) / (1 << phase_bits);
        assert_int_equal(sine[n] >> (16 - amplitude), lround(peak * sin(angle)));
        assert_int_equal(cosine[n] >> (16 - amplitude), lround(peak * cos(angle)));
    }
    const dds sought = dds_at(&tuning, COUNT);
    assert_int_equal(running.phase, sought.phase);
    assert_int_equal(running.remainder, sought.remainder);
}

static void the_quarter_table_gives_the_whole_wave_at_any_widths(void **state)
{
    (void)state;
    check_against_formula(24, 11, 10);
    check_against_formula(32, 16, 16);
    check_against_formula(8, 4, 4);
}

static void locked_never_drifts_and_free_turns_460_degrees_a_second(void **state)
{
    (void)state;
    const dds_tuning locked = dds_tune(24, 709379, 4320000, true, 0);
    const dds_tuning free_running = dds_tune(24, 709379, 4320000, false, 0);
    const int64_t year = INT64_C(27000000) * 86400 * 365;
    assert_int_equal(dds_at(&locked, year).phase, 0);
    assert_int_equal(dds_at(&locked, -1080000).phase, 1 << 22);
    assert_int_equal(dds_after(dds_at(&locked, -12345), &locked, 12345).phase, 0);
    const uint32_t lag = dds_at(&locked, 27000000).phase - dds_at(&free_running, 27000000).phase;
    assert_near(360.0 * (lag & 0xFFFFFF) / (1 << 24), 1.2774 * 360 - 360, 0.02);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tuning_words_are_the_published_ones),
        cmocka_unit_test(the_quarter_table_gives_the_whole_wave_at_any_widths),
        cmocka_unit_test(locked_never_drifts_and_free_turns_460_degrees_a_second),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
