/* The link against the paper, and against theory. */
#include <stdio.h>

#include <backporch/backporch.h>

#include "analysis/spectrum/convolver.h"
#include "link/sdi/transmitter.h"
#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

static bp_sdi_link_options short_link(double rate_bps)
{
    bp_sdi_link_options options = bp_sdi_link_options_default();
    options.rate_bps = rate_bps;
    options.bits = 100000;
    return options;
}

static bp_report *run(const bp_sdi_link_options *options)
{
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_sdi_link(options, NULL, &report, &error));
    return report;
}

static double figure(const bp_sdi_link_options *options, const char *name)
{
    bp_report *report = run(options);
    const double value = measurement_of(report, name)->value;
    bp_report_destroy(report);
    return value;
}

static void the_prbs_has_its_polynomial(void **state)
{
    (void)state;
    uint32_t prbs = 1;
    uint64_t history = 0;
    for (int n = 0; n < 8000; n += 8) {
        const uint8_t word = prbs31_word(&prbs);
        for (int i = 0; i < 8; i++) {
            history = history << 1 | (word >> i & 1);
            assert_true(n < 32 || ((history ^ history >> 28 ^ history >> 31) & 1) == 0);
        }
    }
    assert_true(history != 0);
}

static double skin_gain(const void *context, double cycles_per_sample)
{
    return exp(-sqrt(M_PI * cycles_per_sample * *(const double *)context));
}

/* Wigington and Nahman: exp(-sqrt(s T)) has the step response erfc(sqrt(T / 4t)). */
static void skin_effect_has_its_causal_step(void **state)
{
    (void)state;
    const double samples = 200;
    convolver *cable = NULL;
    bp_error error;
    assert_ok(convolver_create(skin_gain, &samples, &cable, &error));
    /* The minimum phase of a finite band lacks a small delay, which the rise to a tenth shows. */
    double step = 0;
    double early = NAN;
    for (int i = 0; i < 20000; i++) {
        step += convolver_taps(cable)[i];
        early = isnan(early) && step > 0.1 ? samples / 4 / pow(1.16309, 2) - i : early;
        /* The tail beyond the design's FFT folds back, and lifts the late part a little. */
        assert_true(step < 0.1 ||
                    fabs(step - erfc(sqrt(samples / 4 / (i + early)))) < (i < 4096 ? 0.002 : 0.01));
    }
    assert_near(early, 4, 4);
    convolver_destroy(cable);
}

static void the_papers_eyes_come_out(void **state)
{
    (void)state;
    bp_sdi_link_options options = short_link(1.5e9);
    options.unequalised = true;
    bp_report *report = run(&options);
    assert_measured(report, "loss_at_1500mhz_db", 45, 1e-9);
    assert_measured(report, "driver_levels", 2, 0);
    assert_measured(report, "driver_eye_height_mv", 800, 10);
    assert_measured(report, "cable_eye_height_mv", 0, 0);
    assert_false(bp_report_passed(report));
    bp_report_destroy(report);
    options.pre_emphasis_db = 6.0206;
    assert_near(figure(&options, "driver_levels"), 4, 0);
    assert_near(figure(&options, "driver_eye_height_mv"), 400, 10);
}

static void the_loop_acquires_and_tracks(void **state)
{
    (void)state;
    bp_sdi_link_options options = short_link(270e6);
    options.length_m = 10;
    const double near_us = figure(&options, "lock_time_us");
    options.clock_offset_ppm = 2000;
    assert_true(figure(&options, "lock_time_us") > 2 * near_us);
    assert_near(figure(&options, "errors"), 0, 0);
    options.clock_offset_ppm = 50000;
    assert_near(figure(&options, "locked"), 0, 0);
    assert_true(figure(&options, "slips") > 1000);

    /* A loop of bandwidth B and damping 1.5 leaves s^2 / (s^2 + B s + B^2 / 9) of the jitter. */
    options.clock_offset_ppm = options.random_jitter_ui = options.oscillator_jitter_ui = 0;
    options.sine_jitter_ui = 2;
    options.sine_jitter_hz = 27e3;
    const double left = 0.01 / hypot(1.0 / 9 - 0.01, 0.1);
    assert_near(figure(&options, "clock_jitter_rms_ui"), left / M_SQRT2, 0.1 * left);
    assert_near(figure(&options, "errors"), 0, 0);
    options.sine_jitter_hz = 2.7e6;
    assert_true(figure(&options, "errors") > 1000);
}

static void noise_gives_the_errors_of_its_q(void **state)
{
    (void)state;
    bp_sdi_link_options options = short_link(270e6);
    options.length_m = 0;
    options.bits = 1000000;
    options.unequalised = true;
    options.noise_nv_per_root_hz = 9000;
    bp_report *report = run(&options);
    const double expected = 1e6 * measurement_of(report, "extrapolated_error_rate")->value;
    assert_true(expected > 200);
    assert_measured(report, "errors", expected, 0.3 * expected);
    bp_report_destroy(report);
}

static void a_touchstone_file_stands_for_the_cable(void **state)
{
    (void)state;
    static const char *const files[] = {
        "! 20 dB at 135 MHz\r\n# MHz S DB R 75\r\n33.75 -30 0 -10 5 -3 5 -30 0\r\n540 -30 0 -40 "
        "5\r\n -3 5 -30 0\r\n100 1 0.5 20 0.3\r\n",
        "[Version] 2.0\n# Hz S RI R 75\n[Number of Ports] 2\n[Two-Port Data Order] "
        "12_21\n[Reference]\n75 75\n[Network Data]\n"
        "33.75e6 0 0 1 0 0 0.316228 0 0\n5.4e8 0 0 1 0 0.006 -0.008 0 0\n[End]\n"};
    bp_sdi_link_options options = short_link(270e6);
    options.touchstone_path = "cable.s2p";
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_text("cable.s2p", files[i]);
        assert_near(figure(&options, "loss_at_half_rate_db"), 20, 1e-3);
    }
    assert_near(figure(&options, "errors"), 0, 0);
    write_text("cable.s2p", "# MHz S DB R 75\n1 -30 0\n2 -30 0\n3 -30 0\n");
    assert_contains(expect_exit(2, "backporch sdi link --touchstone cable.s2p")->err, "line 2");
}

static void a_stream_comes_through_or_shows_its_damage(void **state)
{
    (void)state;
    expect_exit(0, "backporch stream pattern:smpte -s ntsc -n 1 -o a.656 && backporch sdi link "
                   "--data a.656 -o good.656 --plot eyes.svg");
    expect_exit(0, "backporch encode a.656 -o a.u16 && backporch encode good.656 | cmp - a.u16");
    expect_exit(1, "backporch sdi link --data a.656 --noise-nv 3000 -o bad.656");
    assert_contains(expect_exit(1, "backporch inspect bad.656")->out, "reserved_words");
    expect_exit(0, "backporch sdi link --data checkfield --bits 2e5");
}

static void a_sweep_finds_the_reach(void **state)
{
    (void)state;
    bp_sdi_link_options options = short_link(1.5e9);
    options.bits = 20000;
    options.sweep_m = 500;
    const double reach_m = figure(&options, "reach_m");
    assert_near(reach_m, 280, 100);
    options.sweep_m = 0;
    options.length_m = reach_m + 40;
    assert_true(figure(&options, "errors") > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_prbs_has_its_polynomial),
        cmocka_unit_test(skin_effect_has_its_causal_step),
        cmocka_unit_test(the_papers_eyes_come_out),
        cmocka_unit_test(the_loop_acquires_and_tracks),
        cmocka_unit_test(noise_gives_the_errors_of_its_q),
        cmocka_unit_test(a_touchstone_file_stands_for_the_cable),
        cmocka_unit_test(a_stream_comes_through_or_shows_its_damage),
        cmocka_unit_test(a_sweep_finds_the_reach),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
