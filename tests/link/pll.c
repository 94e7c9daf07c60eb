/* The line-locked loop against its thesis. */
#include <backporch/backporch.h>

#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

static bp_pll_options sxga(bp_tracking tracking, double jitter_ns)
{
    bp_pll_options options = bp_pll_options_default();
    options.mode = "1280x1024@60";
    options.loop.tracking = tracking;
    options.loop.hsync_jitter_ns = jitter_ns;
    return options;
}

static double figure(bp_pll_options options, const char *name)
{
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_pll(&options, NULL, &report, &error));
    assert_status(report, "lock_cycles", BP_RESULT_PASS);
    assert_status(report, "locked", BP_RESULT_PASS);
    const double value = measurement_of(report, name)->value;
    bp_report_destroy(report);
    return value;
}

static void every_mode_locks_within_80_cycles_in_every_corner(void **state)
{
    (void)state;
    static const double clocks_mhz[] = {25.175, 31.5, 36,  40,    49.5, 56.25, 65,   78.75,
                                        94.5,   108,  135, 157.5, 162,  202.5, 229.5};
    bp_pll_options options = bp_pll_options_default();
    options.cycles = 200;
    for (size_t i = 0; i < 3 * COUNT_OF(clocks_mhz); i++) {
        options.mode = bp_vga_mode_at(i / 3);
        options.loop.corner = (bp_corner)(i % 3);
        assert_near(figure(options, "clock_mhz"), clocks_mhz[i / 3], 1e-3);
    }
    options.mode = NULL;
    options.reference_hz = 100e3;
    options.multiplier = 2000;
    assert_in_range(figure(options, "lock_cycles"), 2 * 12, 80);
}

/* Half the periods are 168 ps (slow corner) and half of them 17 ps longer, in the same block. */
static void the_periods_have_two_peaks(void **state)
{
    (void)state;
    bp_pll_options options = sxga(BP_TRACKING_THESIS, 0);
    options.loop.corner = BP_CORNER_SLOW;
    assert_int_equal(figure(options, "histogram_peaks"), 2);
    options.loop.period_noise_ps = options.loop.edge_noise_ps = 0;
    assert_near(figure(options, "period_jitter_pp_ps"), 168 + 17, 0.1);
}

static void phase_error_grows_with_jitter(void **state)
{
    (void)state;
    double last_ns = 0;
    for (int tenths = 0; tenths <= 20; tenths += 5) {
        const double error_ns =
            figure(sxga(BP_TRACKING_THESIS, tenths / 10.0), "phase_error_pp_ns");
        assert_true(error_ns > last_ns && error_ns > tenths / 10.0);
        last_ns = error_ns;
    }
}

static void pi_tracking_stays_under_2_ns_where_the_thesis_does_not(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 10; seed++) {
        bp_pll_options options = sxga(BP_TRACKING_PI, 1);
        options.loop.seed = seed;
        assert_true(figure(options, "phase_error_pp_ns") < 2);
        assert_true(figure(options, "edge_error_pp_ns") < 2);
        options.loop.tracking = BP_TRACKING_THESIS;
        assert_true(figure(options, "phase_error_pp_ns") > 2);
    }
}

static void a_step_of_adjustment_is_228_ps(void **state)
{
    (void)state;
    bp_pll_options options = sxga(BP_TRACKING_PI, 0);
    options.cycles = 100;
    const double before_ns = figure(options, "edge_error_mean_ns");
    options.loop.adjust = 15;
    assert_near(figure(options, "edge_error_mean_ns") - before_ns, 15 * 0.228, 1e-3);
}

/* A nanosecond is 1.596 degrees of the PAL subcarrier. */
static void the_loops_jitter_shows_in_burst_phase(void **state)
{
    (void)state;
    expect_exit(0,
                "backporch encode pattern:black -n 2 --tracking pi --hsync-jitter-ns 5 -o a.f32");
    bp_measure_options measuring = {.capture.path = "a.f32"};
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_measure(&measuring, NULL, &report, &error));
    const double jitter_ns = measurement_of(report, "line_jitter_ns")->value;
    assert_true(jitter_ns > 0.2 && jitter_ns < 5 / sqrt(12));
    assert_measured(report, "phase_jitter_deg", 1.596 * jitter_ns, 0.1);
    assert_measured(report, "subcarrier_error_hz", 0, 0.2);
    bp_report_destroy(report);
}

static void a_clock_out_of_reach_is_refused(void **state)
{
    (void)state;
    assert_contains(expect_exit(2, "backporch pll --reference 1M --multiplier 2000")->err,
                    "the oscillator runs from");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_mode_locks_within_80_cycles_in_every_corner),
        cmocka_unit_test(the_periods_have_two_peaks),
        cmocka_unit_test(phase_error_grows_with_jitter),
        cmocka_unit_test(pi_tracking_stays_under_2_ns_where_the_thesis_does_not),
        cmocka_unit_test(a_step_of_adjustment_is_228_ps),
        cmocka_unit_test(the_loops_jitter_shows_in_burst_phase),
        cmocka_unit_test(a_clock_out_of_reach_is_refused),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
