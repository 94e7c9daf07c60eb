#include "cli.h"

int run_spectrum(int argc, char **argv)
{
    bp_spectrum_options options = {0};
    bool json = false;
    const syntax command = {
        .name = "spectrum",
        .usage = "FILE [--window NAME] [--lines N] [--averages N] [--csv FILE] [--plot FILE]",
        .description =
            "Shows the subcarrier, its harmonics and the worst spur, in dBV. FILE is anything\n"
            "that measure reads, and need not be video.",
        .examples = "  backporch spectrum bars.u16 --plot spectrum.png\n"
                    "  backporch spectrum bars.u16 --zoom --plot interleaving.svg",
        .operands = {{"FILE", &options.capture.path}},
        .groups = {{"Input", bp_capture_settings(), &options.capture},
                   {"Analysis", bp_spectrum_settings(), &options},
                   {NULL, json_setting, &json}},
        .lists_standards = true,
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_report *report = NULL;
    bp_error error;
    const bp_status status = bp_spectrum(&options, console_observer(), &report, &error);
    return console_report(status, report, json, &error);
}
