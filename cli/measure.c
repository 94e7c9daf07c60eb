#include "cli.h"

int run_measure(int argc, char **argv)
{
    bp_measure_options options = {0};
    bool json = false;
    const syntax command = {
        .name = "measure",
        .usage = "FILE [--rate HZ] [--format F] [--report FILE.html] [--json]",
        .description =
            "Measures a composite signal against its standard: subcarrier, SC/H, timing, levels,\n"
            "bars, distortion and noise. FILE is raw samples, SigMF, WAV, hex, an oscilloscope's\n"
            "CSV, or - for standard input. A failed limit gives exit status 1.",
        .examples = "  backporch measure bars.u16 --report bars.html\n"
                    "  backporch measure capture.s16 --rate 40M --limits ours.json --json",
        .operands = {{"FILE", &options.capture.path}},
        .groups = {{"Input", bp_capture_settings(), &options.capture},
                   {"Analysis", bp_measure_settings(), &options},
                   {NULL, json_setting, &json}},
        .lists_standards = true,
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_report *report = NULL;
    bp_error error;
    const bp_status status = bp_measure(&options, console_observer(), &report, &error);
    return console_report(status, report, json, &error);
}
