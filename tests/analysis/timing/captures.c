/* Any standard, rate, start, gain and length. */
#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

#define assert_text(report, name, expected)                                                        \
    assert_string_equal(measurement_of(report, name)->text, expected)

static void expect_pass(const bp_report *report)
{
    for (size_t i = 0; bp_report_measurement_at(report, i); i++) {
        const bp_measurement *m = bp_report_measurement_at(report, i);
        require(m->status != BP_RESULT_FAIL, "%s fails at %g", m->name, m->value);
    }
}

static void all_seven_standards_are_told_apart_and_pass(void **state)
{
    (void)state;
    const tv_system *systems[] = {&PAL, &PAL_N, &PAL_M, &NTSC, &NTSC_J, &PAL_60, &NTSC_443};
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        const formula signal = {.tv = systems[i],
                                .rate_hz = 12e6 + 1.7e6 * (double)i,
                                .lines = 700,
                                .start_line = 151.3 * (double)i,
                                .noise_mv = 1};
        bp_report *report = formula_measure(&signal);
        assert_text(report, "standard", systems[i]->name);
        assert_measured(report, "field1_broad_pulses", 2 * systems[i]->scan->group_lines, 0);
        expect_pass(report);
        bp_report_destroy(report);
    }
}

static void the_colour_field_is_that_of_the_first_line(void **state)
{
    (void)state;
    const tv_system *systems[] = {&PAL, &PAL_M, &NTSC};
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        for (int field = 0; field < 2 * systems[i]->sequence_frames; field++) {
            const formula signal = {.tv = systems[i],
                                    .rate_hz = 20e6,
                                    .lines = 60,
                                    .sch_deg = -35,
                                    .start_line = (field + 0.9) * systems[i]->scan->lines / 2};
            bp_report *report = formula_measure(&signal);
            assert_measured(report, "colour_field", field + 1, 0);
            assert_measured(report, "sch_phase_deg", -35, 1);
            bp_report_destroy(report);
        }
    }
}

static void the_ratio_needs_no_good_clock(void **state)
{
    (void)state;
    for (int ppm = -100; ppm <= 100; ppm += 200) {
        const formula signal = {.tv = ppm < 0 ? &PAL : &NTSC,
                                .rate_hz = 28e6,
                                .lines = 700,
                                .clock_ppm = ppm,
                                .noise_mv = 2,
                                .hum_mv = 80,
                                .gain_error = -1.4,
                                .offset_mv = 1200};
        bp_report *report = formula_measure(&signal);
        assert_text(report, "polarity", "inverted");
        assert_measured(report, "subcarrier_error_hz",
                        signal.tv->subcarrier_hz * (1 / (1 + ppm * 1e-6) - 1), 0.02);
        assert_measured(report, "subcarrier_ratio_error_hz", 0, 0.2);
        assert_measured(report, "sch_phase_deg", 0, 1);
        assert_measured(report, "sync_amplitude_mv", 0.4 * signal.tv->sync_mv, 0.5);
        assert_status(report, "line_rate_hz", BP_RESULT_FAIL);
        bp_report_destroy(report);
    }
}

static void heavy_noise_loses_no_sync(void **state)
{
    (void)state;
    const formula signal = {
        .tv = &PAL, .rate_hz = 100e6, .lines = 340, .noise_mv = 40, .start_line = 600};
    bp_report *report = formula_measure(&signal);
    assert_text(report, "standard", "pal");
    assert_measured(report, "sch_phase_deg", 0, 4);
    assert_measured(report, "sync_width_us", 4.7, 0.01);
    expect_pass(report);
    bp_report_destroy(report);
}

static void one_line_at_gigahertz_gives_what_it_can(void **state)
{
    (void)state;
    const formula signal = {
        .tv = &NTSC, .rate_hz = 2.5e9, .lines = 1, .start_line = 99.95, .noise_mv = 8};
    bp_report *report = formula_measure(&signal);
    assert_text(report, "standard", "ntsc");
    assert_measured(report, "sync_width_us", 4.7, 0.008);
    assert_measured(report, "burst_amplitude_mv", NTSC.burst_mv, 2);
    assert_measured(report, "burst_start_us", NTSC.burst_start_us, 0.01);
    assert_status(report, "subcarrier_error_hz", BP_RESULT_UNAVAILABLE);
    assert_status(report, "field1_broad_pulses", BP_RESULT_UNAVAILABLE);
    expect_pass(report);
    bp_report_destroy(report);
}

static void a_few_lines_give_no_verdict_that_they_cannot_bear(void **state)
{
    (void)state;
    for (int lines = 1; lines < 6; lines++) {
        const formula signal = {
            .tv = &PAL, .rate_hz = 27e6, .lines = lines, .start_line = 100, .noise_mv = 2};
        bp_report *report = formula_measure(&signal);
        assert_text(report, "standard", "pal");
        assert_measured(report, "sync_amplitude_mv", 300, 1.5);
        assert_status(report, "subcarrier_error_hz", BP_RESULT_UNAVAILABLE);
        assert_status(report, "sch_phase_deg", BP_RESULT_UNAVAILABLE);
        expect_pass(report);
        bp_report_destroy(report);
    }
}

static void progressive_and_monochrome_signals_are_measured(void **state)
{
    (void)state;
    const formula signals[] = {
        {.tv = &NTSC, .rate_hz = 21e6, .lines = 800, .progressive_lines = 262, .start_line = 50},
        {.tv = &PAL,
         .rate_hz = 21e6,
         .lines = 800,
         .progressive_lines = 313,
         .no_burst = true,
         .noise_mv = 5}};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        bp_report *report = formula_measure(&signals[i]);
        assert_text(report, "scanning", i ? "288p" : "240p");
        assert_measured(report, "field_rate_hz", i ? 15625.0 / 313 : 4.5e6 / 286 / 262, 1e-4);
        assert_status(report, "burst_amplitude_mv", i ? BP_RESULT_UNAVAILABLE : BP_RESULT_PASS);
        expect_pass(report);
        bp_report_destroy(report);
    }
}

static void a_late_start_a_cut_and_a_dropout_are_survived(void **state)
{
    (void)state;
    const formula signal = {
        .tv = &PAL, .rate_hz = 16e6, .lines = 2500, .noise_mv = 1, .sch_deg = 12};
    size_t count = 0;
    float *volts = formula_volts(&signal, &count);
    memset(volts, 0, sizeof *volts * 1300 * 1024);
    memset(volts + 1400 * 1024 - 16, 0, sizeof *volts * 3 * 1024);
    memmove(volts + 2300 * 1024 + 200, volts + 2300 * 1024 + 500, sizeof *volts * 100 * 1024);
    write_file("cut.f32", volts, sizeof *volts * 2400 * 1024);
    free(volts);
    const bp_measure_options options = {.capture = {.path = "cut.f32", .rate_hz = 16e6}};
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_measure(&options, NULL, &report, &error));
    assert_measured(report, "sync_jumps", 1, 0);
    assert_measured(report, "missing_syncs", 3.5, 0.5);
    assert_measured(report, "subcarrier_error_hz", 0, 0.01);
    assert_measured(report, "sch_phase_deg", 12, 1);
    bp_report_destroy(report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_seven_standards_are_told_apart_and_pass),
        cmocka_unit_test(the_colour_field_is_that_of_the_first_line),
        cmocka_unit_test(the_ratio_needs_no_good_clock),
        cmocka_unit_test(heavy_noise_loses_no_sync),
        cmocka_unit_test(one_line_at_gigahertz_gives_what_it_can),
        cmocka_unit_test(a_few_lines_give_no_verdict_that_they_cannot_bear),
        cmocka_unit_test(progressive_and_monochrome_signals_are_measured),
        cmocka_unit_test(a_late_start_a_cut_and_a_dropout_are_survived),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
