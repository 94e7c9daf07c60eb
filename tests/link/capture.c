/* Random pixels through `vga` and `capture`, and the spurs against the textbook. */
#include <backporch/backporch.h>

#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

static int send_random_pixels(void **state)
{
    const int status = enter_scratch_folder(state);
    expect_exit(
        0,
        "ffmpeg -v error -f lavfi -i nullsrc=s=1600x1200,format=gbrp,geq=r='256*random(0)'"
        ":g='256*random(0)*random(0)':b='255-255*random(0)' -frames:v 1 -pix_fmt rgb24 sent.png && "
        "backporch vga sent.png --mode 1600x1200@60 -o sent.vga");
    return status;
}

static bp_report *grab(bp_vga_capture_options options)
{
    bp_report *report = NULL;
    bp_error error;
    options.path = "sent.vga";
    options.reference_path = "sent.png";
    assert_ok(bp_vga_capture(&options, NULL, &report, &error));
    return report;
}

static double figure(bp_vga_capture_options options, const char *name)
{
    bp_report *report = grab(options);
    const double value = measurement_of(report, name)->value;
    bp_report_destroy(report);
    return value;
}

static void the_picture_comes_back_at_40_db(void **state)
{
    (void)state;
    bp_vga_capture_options options = bp_vga_capture_options_default();
    options.output_path = "got.png";
    bp_report *report = grab(options);
    const char *theirs = strstr(
        expect_exit(0, "ffmpeg -i sent.png -i got.png -lavfi psnr -f null -")->err, "average:");
    require(theirs, "ffmpeg gave no PSNR");
    const double psnr_db = strtod(theirs + strlen("average:"), NULL);
    assert_true(psnr_db >= 40);
    assert_measured(report, "psnr_db", psnr_db, 0.01);
    assert_measured(report, "converters", 2, 0);
    /* The middle of each pixel; 400 ps of skew is a step of 386 ps. */
    assert_measured(report, "phase1_steps", 8, 0);
    assert_measured(report, "phase2_steps", 23, 0);
    bp_report_destroy(report);
}

static void each_fault_spoils_it(void **state)
{
    (void)state;
    bp_vga_capture_options options = bp_vga_capture_options_default();
    options.phase[0] = 1;
    assert_true(figure(options, "psnr_db") < 25);
    options = bp_vga_capture_options_default();
    options.loop.hsync_jitter_ns = 15;
    assert_true(figure(options, "psnr_db") < 30);
    options = bp_vga_capture_options_default();
    options.unclamped = options.uncalibrated = true;
    assert_true(figure(options, "psnr_db") < 40);
    options.swaps = true;
    assert_true(figure(options, "psnr_db") > 45);
}

static double decibels(double ratio)
{
    return 20 * log10(ratio);
}

/* Kurosawa and others, "Explicit analysis of channel mismatch effects in time-interleaved ADC
 * systems", for two channels. The test sine has a peak of 0.3 V. */
static void spurs_follow_the_formulas(void **state)
{
    (void)state;
    bp_vga_capture_options matched = bp_vga_capture_options_default();
    for (size_t i = 0; i < 2; i++) {
        matched.gain_error[i] = matched.offset_mv[i] = matched.bow_lsb[i] = matched.skew_ps[i] = 0;
    }
    bp_vga_capture_options options = matched;
    options.gain_error[1] = 0.03;
    bp_report *report = grab(options);
    assert_measured(report, "uncorrected_image_spur_dbc", decibels(0.03 / 2.03), 0.2);
    assert_true(measurement_of(report, "calibrated_image_spur_dbc")->value < -70);
    bp_report_destroy(report);

    options = matched;
    options.offset_mv[0] = 10;
    options.skew_ps[1] = -1100;
    report = grab(options);
    assert_measured(report, "uncorrected_offset_spur_dbc", decibels(0.005 / (0.3 / M_SQRT2)), 0.3);
    assert_measured(report, "uncorrected_odd_even_lsb", 10 * 896 / 700.0, 0.1);
    assert_true(measurement_of(report, "clamped_odd_even_lsb")->value < 0.2);
    const double sine_hz = 162e6 * 1637 / 8192;
    assert_measured(report, "uncorrected_image_spur_dbc", decibels(M_PI * sine_hz * 1100e-12), 0.2);
    const double left_s = 3 / (81e6 * 32) - 1100e-12;
    assert_measured(report, "phased_image_spur_dbc", decibels(M_PI * sine_hz * left_s), 0.5);
    bp_report_destroy(report);
}

static void modes_are_found_from_the_syncs(void **state)
{
    (void)state;
    static const char *const modes[] = {"640x480@60", "800x600@85", "1024x768@75"};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        expect_exit(0, "backporch vga pattern:crosshatch --mode %s -o a.vga", modes[i]);
        assert_contains(expect_exit(0, "backporch capture a.vga")->out, modes[i]);
    }
    assert_contains(expect_exit(2, "head -c 99999 a.vga >b.vga; backporch capture b.vga")->err,
                    "b.vga");
    assert_contains(expect_exit(2, "backporch capture sent.png")->err, "is not a file of");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_picture_comes_back_at_40_db),
        cmocka_unit_test(each_fault_spoils_it),
        cmocka_unit_test(spurs_follow_the_formulas),
        cmocka_unit_test(modes_are_found_from_the_syncs),
    };
    return cmocka_run_group_tests(tests, send_random_pixels, leave_scratch_folder);
}
