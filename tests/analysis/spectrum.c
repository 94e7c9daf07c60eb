/* spectrum and dds against sines by formula, and against theory. */
#include <backporch/dds.h>
#include <backporch/spectrum.h>

#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

static void write_tones(void)
{
    enum {
        COUNT = 100000
    };
    float *volts = allocate(COUNT, sizeof *volts);
    for (size_t i = 0; i < COUNT; i++) {
        const double rad = 2 * M_PI * 4433618.75 / 27e6 * (double)i;
        volts[i] = (float)(0.2 + sqrt(2) * (0.1 * sin(rad) + 1e-3 * sin(4 * rad) +
                                            2e-3 * sin(2 * M_PI * (double)i / 27)));
    }
    write_file("tones.f32", volts, COUNT * sizeof *volts);
    free(volts);
}

static void levels_are_calibrated_under_every_window(void **state)
{
    (void)state;
    write_tones();
    for (int window = 0; window <= BP_WINDOW_BLACKMAN_HARRIS_7; window++) {
        const bp_spectrum_options options = {.capture = {.path = "tones.f32", .rate_hz = 27e6},
                                             .window = (bp_window)window,
                                             .lines = 5000,
                                             .averages = 3};
        bp_report *report = NULL;
        bp_error error;
        assert_ok(bp_spectrum(&options, NULL, &report, &error));
        assert_measured(report, "averages", 3, 0);
        assert_measured(report, "subcarrier_dbv", -20,
                        window == BP_WINDOW_RECTANGULAR ? 0.4 : 0.01);
        if (window != BP_WINDOW_RECTANGULAR) {
            assert_measured(report, "subcarrier_hz", 4433618.75, 5);
            assert_measured(report, "harmonic4_hz", 27e6 - 4 * 4433618.75, 20);
            assert_measured(report, "harmonic4_dbc", -40, 0.02);
            assert_measured(report, "worst_spur_hz", 1e6, 5);
            assert_measured(report, "worst_spur_dbc", 20 * log10(0.02), 0.02);
        }
        bp_report_destroy(report);
    }
    expect_exit(0, "backporch spectrum tones.f32 --rate 27M --lines 1350 --csv a.csv --plot a.svg");
    assert_string_equal(expect_exit(0, "grep ^1000000.000, a.csv")->out, "1000000.000,-53.979\n");
    assert_contains(expect_exit(2, "backporch spectrum tones.f32 --rate 27M --lines 60000")->err,
                    "100000 samples");
    assert_contains(expect_exit(0, "backporch spectrum tones.f32 --rate 27M --format u16")->out,
                    "--units-per-volt");
}

static void the_dds_has_the_words_and_spurs_of_theory(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        int word;
        double error_hz;
    } rows[] = {{"pal", 0x2A098A, -1.2774},
                {"pal-n", 0x21F694, -0.4429},
                {"ntsc", 0x21F07C, -0.1951},
                {"pal-m", 0x21E6EF, -1.4293}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        bp_dds_options options = {.phase_bits = i == 3 ? 8 : 0};
        bp_report *report = NULL;
        bp_error error;
        assert_ok(bp_standard_find(rows[i].name, &options.standard, &error));
        assert_ok(bp_dds(&options, &report, &error));
        assert_measured(report, "tuning_word", rows[i].word, 0);
        assert_measured(report, "subcarrier_error_hz", rows[i].error_hz, 1e-4);
        assert_measured(report, "sfdr_db", 6.02 * (i == 3 ? 8 : 11), 0.15);
        assert_int_equal(bp_report_passed(report), i != 0);
        bp_report_destroy(report);
    }
    expect_exit(1, "backporch dds | grep -q 'fewest_accumulator_bits  *25' && backporch dds");
    expect_exit(0, "backporch dds --accumulator-bits 25");
    expect_exit(2, "backporch dds --accumulator-bits 10");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(levels_are_calibrated_under_every_window),
        cmocka_unit_test(the_dds_has_the_words_and_spurs_of_theory),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
