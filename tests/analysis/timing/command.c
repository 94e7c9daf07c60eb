/* measure as users run it, on our encoder and on hacktv. */
#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

static bp_report *measure(bp_capture capture)
{
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_measure(&(bp_measure_options){.capture = capture}, NULL, &report, &error));
    return report;
}

static void our_encoder_passes_in_every_standard(void **state)
{
    (void)state;
    for (size_t i = 0; bp_standard_at(i); i++) {
        const char *name = bp_standard_at(i)->name;
        expect_exit(0, "backporch encode pattern:bars75 -n 2 -s %s -o a.u16 && rm a.u16.sigmf-meta",
                    name);
        bp_report *report = measure((bp_capture){.path = "a.u16", .rate_hz = 27e6});
        assert_string_equal(measurement_of(report, "standard")->text, name);
        assert_string_equal(measurement_of(report, "scale")->text, "sync");
        assert_status(report, "sync_amplitude_mv", BP_RESULT_UNAVAILABLE);
        assert_true(bp_report_passed(report));
        bp_report_destroy(report);
    }
}

static void the_papers_dds_fails_by_its_known_error(void **state)
{
    (void)state;
    expect_exit(0, "backporch encode pattern:bars75 --dds free --luma y.u16 --chroma c.u16");
    bp_report *report = measure((bp_capture){.path = "y.u16", .chroma_path = "c.u16"});
    assert_measured(report, "subcarrier_error_hz", 0x2A098A * 27e6 / (1 << 24) - 4433618.75, 0.001);
    assert_measured(report, "sch_phase_deg", -1.2774 * 360 * 0.08, 1);
    assert_measured(report, "sync_amplitude_mv", 235 / 0.784, 0.05);
    bp_report_destroy(report);
    assert_contains(expect_exit(1, "backporch measure y.u16 --chroma c.u16 --json")->out,
                    "\"verdict\": \"fail\"");
    assert_contains(expect_exit(2, "backporch measure c.u16")->err, "chroma channel");
    assert_contains(expect_exit(2, "backporch measure y.u16 -s ntsc")->err, "625-line");
    assert_contains(expect_exit(2, "backporch measure - < y.u16")->err, "--rate");
    assert_contains(
        expect_exit(2, "head -c 3000000 /dev/urandom | backporch measure - --rate 27M")->err,
        "no sync");
}

static void the_faults_of_hacktv_are_found(void **state)
{
    (void)state;
    for (int ntsc = 0; ntsc < 2; ntsc++) {
        run_shell(
            "hacktv -m %s -s 27000000 --vits -o file:- test:colourbars | head -c 6000000 > h.s16",
            ntsc ? "ntsc" : "pal");
        bp_report *report = measure((bp_capture){.path = "h.s16", .rate_hz = 27e6});
        assert_measured(report, "sch_phase_deg", ntsc ? -24 : 60, 5);
        assert_measured(report, "sync_rise_ns", 30, 10);
        assert_status(report, "sync_rise_ns", BP_RESULT_FAIL);
        assert_status(report, "sch_phase_deg", BP_RESULT_FAIL);
        assert_status(report, "subcarrier_error_hz", BP_RESULT_PASS);
        bp_report_destroy(report);
    }
}

static void a_limits_file_replaces_the_standards(void **state)
{
    (void)state;
    expect_exit(0, "backporch encode pattern:black -s ntsc -n 1 --dds-phase 15 -o a.u16");
    const struct {
        const char *limits;
        int exit_status;
        const char *said;
    } cases[] = {
        {"", 1, "sch_phase_deg"},
        {"\"sch_phase_deg\": {\"low\": 14, \"high\": 16}, \"sch_worst_deg\": null", 0, "14 to 16"},
        {"\"sch_phase_deg\": null, \"sch_worst_deg\": null, \"pal_swing_deg\": {\"low\": 1}", 1,
         "could not be checked"},
        {"\"sch_phase_degs\": null", 2, "nearest name is sch_phase_deg"},
        {"\"sch_phase_deg\": {\"max\": 3}", 2, "\"low\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[256];
        (void)snprintf(text, sizeof text, "{\"version\": 1, \"limits\": {%s}}", cases[i].limits);
        write_text("limits.json", text);
        assert_contains(
            expect_exit(cases[i].exit_status, "backporch measure a.u16 --limits limits.json 2>&1")
                ->out,
            cases[i].said);
    }
}

static void the_burst_is_listed_line_by_line(void **state)
{
    (void)state;
    formula_write(&(formula){.tv = &PAL, .rate_hz = 20e6, .lines = 400, .subcarrier_error_hz = 50},
                  "a.f32");
    expect_exit(1, "backporch measure a.f32 --rate 20M --burst-csv a.csv");
    assert_contains(expect_exit(0, "sed -n 4p a.csv")->out, ",0,3,,,\n");
    const char *row = expect_exit(0, "grep ',0,207,' a.csv | cut -d, -f5,6")->out;
    assert_near(strtod(row, NULL), 360 * 50 * 200 * 64e-6, 0.1);
    assert_contains(row, ",1\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(our_encoder_passes_in_every_standard),
        cmocka_unit_test(the_papers_dds_fails_by_its_known_error),
        cmocka_unit_test(the_faults_of_hacktv_are_found),
        cmocka_unit_test(a_limits_file_replaces_the_standards),
        cmocka_unit_test(the_burst_is_listed_line_by_line),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
