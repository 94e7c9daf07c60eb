#include "cli.h"

int run_decode(int argc, char **argv)
{
    bp_decode_options options = {0};
    const syntax command = {
        .name = "decode",
        .usage = "FILE -o PICTURE.png|VIDEO.y4m [--raster]",
        .description =
            "Turns a composite signal back into a picture. FILE is anything that measure reads.",
        .examples = "  backporch decode bars.u16 -o bars.png\n"
                    "  backporch decode capture.s16 --rate 40M --raster -o raster.y4m",
        .operands = {{"FILE", &options.capture.path}},
        .groups = {{"Input", bp_capture_settings(), &options.capture},
                   {"Output", bp_decode_settings(), &options}},
        .lists_standards = true,
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_error error;
    return console_status(bp_decode(&options, console_observer(), &error), &error);
}
