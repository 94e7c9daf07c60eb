#include "formula.h"
#include "tests/support/testing.h"

bp_report *formula_measure(const formula *signal)
{
    formula_write(signal, "formula.f32");
    const bp_measure_options options = {
        .capture = {.path = "formula.f32", .rate_hz = signal->rate_hz}};
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_measure(&options, NULL, &report, &error));
    return report;
}
