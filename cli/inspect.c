#include "cli.h"

int run_inspect(int argc, char **argv)
{
    const char *path = NULL;
    bool json = false;
    const syntax command = {
        .name = "inspect",
        .usage = "STREAM [--json]",
        .description =
            "Checks a BT.656 file or pipe: standard, frames, line lengths, timing codes,\n"
            "illegal values and ancillary packets. Each fault has its offset and line.",
        .examples = "  backporch stream pattern:bars75 | backporch inspect -",
        .operands = {{"STREAM", &path}},
        .groups = {{"Options", json_setting, &json}},
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_report *report = NULL;
    bp_error error;
    const bp_status status = bp_inspect(path, console_observer(), &report, &error);
    return console_report(status, report, json, &error);
}
