#include "cli.h"

int run_encode(int argc, char **argv)
{
    bp_encode_options options = bp_encode_options_default();
    part_choice choice = {.part = bp_dac_part_ideal()};
    bool strict = false;
    const syntax command = {
        .name = "encode",
        .usage = "INPUT [-s STANDARD] [-n FRAMES] [-o CVBS] [--luma FILE] [--chroma FILE]",
        .description =
            "Encodes to files of 27 MHz samples. INPUT is a file, - or pattern:NAME: BT.656, PNG,\n"
            "Y4M, raw UYVY or v210, or anything that ffmpeg reads. Sample 0 is 0H of line 1.\n"
            "With no output named, CVBS goes to standard output.",
        .examples = "  backporch encode pattern:bars75 -s ntsc -o bars.u16\n"
                    "  ffmpeg -i clip.mp4 -f yuv4mpegpipe - | backporch encode - --luma y.f32 "
                    "--chroma c.f32",
        .operands = {{"INPUT", &options.input.path}},
        .groups = {{"Output", bp_encode_settings(), &options},
                   {"Input", bp_input_settings(), &options.input},
                   {NULL, strict_setting, &strict},
                   {"Encoder", bp_encoder_settings(), &options.encoder},
                   {"DACs, for volts in place of codes", part_choice_settings, &choice},
                   {NULL, bp_dac_part_settings(), &choice.part}},
        .lists_standards = true,
        .lists_patterns = true,
    };
    const int parsed = parse_arguments_and_part(&command, argc, argv, &choice);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    if (!options.cvbs_path && !options.luma_path && !options.chroma_path) {
        options.cvbs_path = "-";
    }
    options.dac = chosen_part(&choice);
    bp_input_summary summary = {0};
    bp_error error;
    const bp_status status = bp_encode(&options, console_observer(), &summary, &error);
    return console_strict_status(status, strict && summary.repaired, &error);
}
