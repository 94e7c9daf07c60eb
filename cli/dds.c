#include "cli.h"

int run_dds(int argc, char **argv)
{
    bp_dds_options options = {0};
    bool json = false;
    const syntax command = {
        .name = "dds",
        .usage = "[-s STANDARD] [--clock HZ] [--accumulator-bits N] [--json]",
        .description =
            "Gives the tuning word of a free-running subcarrier generator, its error and its\n"
            "spurs. An error beyond the standard's tolerance gives exit status 1.",
        .examples = "  backporch dds -s ntsc\n"
                    "  backporch dds -s pal --clock 54M --accumulator-bits 32",
        .groups = {{"Options", bp_dds_settings(), &options}, {NULL, json_setting, &json}},
        .lists_standards = true,
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_report *report = NULL;
    bp_error error;
    const bp_status status = bp_dds(&options, &report, &error);
    return console_report(status, report, json, &error);
}
