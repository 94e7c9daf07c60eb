#include "cli.h"

int run_stream(int argc, char **argv)
{
    bp_stream_options options = bp_stream_options_default();
    bool strict = false;
    const syntax command = {
        .name = "stream",
        .usage = "INPUT [-s STANDARD] [-n FRAMES] [--bits 8|10] -o FILE.656",
        .description =
            "Writes any input of 'backporch encode' as whole frames of BT.656: bytes, or\n"
            "10-bit words in little-endian 16.",
        .examples = "  backporch stream pattern:bars75 -s ntsc --bits 10 -o bars.656",
        .operands = {{"INPUT", &options.input.path}},
        .groups = {{"Output", bp_stream_settings(), &options},
                   {"Input", bp_input_settings(), &options.input},
                   {NULL, strict_setting, &strict}},
        .lists_standards = true,
        .lists_patterns = true,
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_input_summary summary = {0};
    bp_error error;
    const bp_status status = bp_stream(&options, console_observer(), &summary, &error);
    return console_strict_status(status, strict && summary.repaired, &error);
}
