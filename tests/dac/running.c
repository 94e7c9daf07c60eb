#include "tests/dac/running.h"

bp_report *characterise(const bp_dac_part *part, int64_t trials)
{
    bp_dac_options options = bp_dac_options_default();
    options.part = part;
    options.trials = trials;
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_dac(&options, NULL, &report, &error));
    return report;
}

bp_report *measure_through(const bp_dac_part *part, const char *input, bool hold_compensation)
{
    bp_encode_options options = bp_encode_options_default();
    options.input = (bp_input){.path = input, .frames = 1};
    options.encoder.hold_compensation = hold_compensation;
    options.cvbs_path = "volts.f32";
    options.dac = part;
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_encode(&options, NULL, NULL, &error));
    assert_ok(
        bp_measure(&(bp_measure_options){.capture.path = "volts.f32"}, NULL, &report, &error));
    return report;
}

double figure_of(const bp_dac_part *part, const char *name)
{
    bp_report *report = characterise(part, 0);
    const double value = measurement_of(report, name)->value;
    bp_report_destroy(report);
    return value;
}
