#include "cli.h"

/* Naming one of these outputs also picks the signals. They are in the order of the DACs. */
typedef struct {
    const char *paths[2][3];
    bool line_locked;
} further_options;

#define COMPONENT_ROW(label, set, dac, text)                                                       \
    {                                                                                              \
        .name = (label), .value_name = "FILE", .kind = BP_SETTING_TEXT,                            \
        .offset = offsetof(further_options, paths[set][dac]), .help = (text)                       \
    }
static const bp_setting component_settings[] = {
    COMPONENT_ROW("green", 0, 0, "RGB, with sync on green"),
    COMPONENT_ROW("blue", 0, 1, "likewise"),
    COMPONENT_ROW("red", 0, 2, "likewise"),
    COMPONENT_ROW("y", 1, 0, "YPbPr"),
    COMPONENT_ROW("pb", 1, 1, "likewise"),
    COMPONENT_ROW("pr", 1, 2, "likewise"),
    {0}};

static const bp_setting pll_setting[] = {
    {.name = "pll",
     .kind = BP_SETTING_FLAG,
     .offset = offsetof(further_options, line_locked),
     .help = "clock the DACs from the line-locked loop; so does any option below"},
    {0}};

/* False if outputs of different signals are named. */
static bool settle_outputs(bp_encode_options *options, const further_options *further)
{
    const char **paths[] = {&options->cvbs_path, &options->luma_path, &options->chroma_path};
    for (size_t set = 0; set < 2; set++) {
        const char *const *named = further->paths[set];
        const bp_signals signals = set ? BP_SIGNALS_YPBPR : BP_SIGNALS_RGB;
        if (!named[0] && !named[1] && !named[2]) {
            continue;
        }
        if (*paths[0] || *paths[1] || *paths[2] ||
            (options->encoder.signals && options->encoder.signals != signals)) {
            return false;
        }
        options->encoder.signals = signals;
        for (size_t i = 0; i < 3; i++) {
            *paths[i] = named[i];
        }
    }
    *paths[0] = *paths[0] || *paths[1] || *paths[2] ? *paths[0] : "-";
    return true;
}

int run_encode(int argc, char **argv)
{
    bp_encode_options options = bp_encode_options_default();
    part_choice choice = {.part = bp_dac_part_ideal()};
    bool strict = false;
    further_options further = {0};
    bp_loop loop = bp_loop_default();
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
                   {NULL, component_settings, &further},
                   {"Input", bp_input_settings(), &options.input},
                   {NULL, strict_setting, &strict},
                   {"Encoder", bp_encoder_settings(), &options.encoder},
                   {"DACs, for volts in place of codes", part_choice_settings, &choice},
                   {NULL, bp_dac_part_settings(), &choice.part},
                   {"Their clock", pll_setting, &further},
                   {NULL, bp_loop_settings(), &loop}},
        .lists_standards = true,
        .lists_patterns = true,
    };
    const int parsed = parse_arguments_and_part(&command, argc, argv, &choice);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    if (!settle_outputs(&options, &further)) {
        (void)fputs("backporch encode: the three DACs carry composite with S-Video, or RGB, or "
                    "YPbPr; name the outputs of one\n",
                    stderr);
        return EXIT_COULD_NOT_RUN;
    }
    const bp_loop plain_loop = bp_loop_default();
    for (const bp_setting *row = bp_loop_settings(); row->name; row++) {
        further.line_locked |= bp_setting_differs(row, &loop, &plain_loop);
    }
    options.clock = further.line_locked ? &loop : NULL;
    options.dac = chosen_part(&choice);
    bp_input_summary summary = {0};
    bp_error error;
    const bp_status status = bp_encode(&options, console_observer(), &summary, &error);
    return console_strict_status(status, strict && summary.repaired, &error);
}
