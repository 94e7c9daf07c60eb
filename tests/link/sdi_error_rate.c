/* The paper's error-free runs over 180 m, at their full length. */
#include <backporch/backporch.h>

#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

static void ten_million_bits_come_through_at_four_rates(void **state)
{
    (void)state;
    static const double rates[] = {270e6, 540e6, 750e6, 1.5e9};
    for (size_t i = 0; i < 2 * COUNT_OF(rates); i++) {
        bp_sdi_link_options options = bp_sdi_link_options_default();
        options.rate_bps = rates[i / 2];
        options.bits = 10000000;
        options.clock_offset_ppm = i % 2 == 0 ? 0 : i % 4 == 1 ? 100 : -100;
        bp_report *report = NULL;
        bp_error error;
        assert_ok(bp_sdi_link(&options, NULL, &report, &error));
        assert_true(bp_report_passed(report));
        assert_measured(report, "bits", 1e7, 0);
        assert_measured(report, "error_rate_bound", 3e-7, 1e-9);
        assert_measured(report, "limiter_eye_height_mv", 560, 1);
        bp_report_destroy(report);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ten_million_bits_come_through_at_four_rates)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
