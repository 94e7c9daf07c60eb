#include "cli.h"

int run_capture(int argc, char **argv)
{
    bp_vga_capture_options options = bp_vga_capture_options_default();
    bool json = false;
    const syntax command = {
        .name = "capture",
        .usage = "FILE.vga -o PICTURE.png",
        .description = "Finds the mode of a VGA signal, and samples it on a line-locked clock with "
                       "one or two\n10-bit converters.",
        .examples = "  backporch capture card.vga -o card.png",
        .operands = {{"FILE", &options.path}},
        .groups = {{"Capture", bp_vga_capture_settings(), &options},
                   {NULL, json_setting, &json},
                   {"Loop", bp_loop_settings(), &options.loop}},
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_report *report = NULL;
    bp_error error;
    const bp_status status = bp_vga_capture(&options, console_observer(), &report, &error);
    return console_report(status, report, json, &error);
}
