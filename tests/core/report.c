#include <jansson.h>

#include "core/report/report.h"
#include "tests/support/testing.h"

static bp_error error;

static bp_report *example(void)
{
    bp_report *report = report_create();
    bp_measurement phase = measured("sch_phase_deg", 0.1234);
    phase.uncertainty = 0.05;
    phase.low = -20;
    phase.high = 20;
    report_add(report, phase);
    report_limited(report, "lost", 3, NAN, 0);
    report_limited(report, "broken", NAN, 0, 1);
    report_unavailable(report, "snr_db", "only %d lines", 2);
    report_text(report, "file", "caf\xE9 \"1\"\x1B");
    assert_ok(report_finish(report, &report, &error));
    return report;
}

static void json_has_the_fixed_shape(void **state)
{
    (void)state;
    bp_report *report = example();
    char *text = NULL;
    assert_ok(bp_report_to_json(report, &text, &error));
    json_t *got = json_loads(text, 0, NULL);
    json_t *expected = json_loads(
        "{\"schema\": 1, \"verdict\": \"fail\", \"findings\": [], \"notes\": [], \"measurements\": "
        "{"
        "\"sch_phase_deg\": {\"value\": 0.1234, \"uncertainty\": 0.05, \"low\": -20, \"high\": 20,"
        " \"status\": \"pass\"},"
        "\"lost\": {\"value\": 3, \"high\": 0, \"status\": \"fail\"},"
        "\"broken\": {\"low\": 0, \"high\": 1, \"status\": \"unavailable\","
        " \"reason\": \"it has no finite value\"},"
        "\"snr_db\": {\"status\": \"unavailable\", \"reason\": \"only 2 lines\"},"
        "\"file\": {\"value\": \"caf? \\\"1\\\"?\", \"status\": \"info\"}}}",
        0, NULL);
    require(json_equal(got, expected), "got %s", text);
    json_decref(got);
    json_decref(expected);
    free(text);
    bp_report_destroy(report);
}

static void the_table_rounds_to_the_uncertainty_and_names_failures(void **state)
{
    (void)state;
    bp_report *report = example();
    char *text = NULL;
    assert_ok(bp_report_to_table(report, &text, &error));
    assert_contains(text, "0.123  0.050  -20 to 20  pass");
    assert_contains(text, "unavailable: only 2 lines");
    assert_contains(text, "Verdict: FAIL on lost\n");
    assert_true(report_set_limits(report, "lost", NAN, 3));
    assert_true(bp_report_passed(report));
    free(text);
    bp_report_destroy(report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_has_the_fixed_shape),
        cmocka_unit_test(the_table_rounds_to_the_uncertainty_and_names_failures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
