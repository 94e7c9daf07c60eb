#include "cli.h"

static int run_sdi_encode(int argc, char **argv)
{
    bp_sdi_encode_options options = {.output_path = "-"};
    const syntax command = {
        .name = "sdi encode",
        .usage = "FILE -o FILE [--edh]",
        .description = "Turns a BT.656 stream, word for word, into the line bits of SMPTE 259M. "
                       "Any other input of\nencode is built into a stream first.",
        .examples = "  backporch sdi encode pattern:checkfield --edh -o check.sdi",
        .operands = {{"FILE", &options.input.path}},
        .groups = {{"Output", bp_sdi_encode_settings(), &options},
                   {"Input; any of these puts a stream through the re-timer", bp_input_settings(),
                    &options.input}},
        .lists_patterns = true,
    };
    const int parsed = parse_arguments(&command, argc, argv);
    bp_error error;
    return parsed != KEEP_GOING
               ? parsed
               : console_status(bp_sdi_encode(&options, console_observer(), &error), &error);
}

static int run_sdi_decode(int argc, char **argv)
{
    static const bp_setting output_setting[] = {
        {.name = "output",
         .value_name = "FILE",
         .kind = BP_SETTING_TEXT,
         .help = "10-bit words; with -, the report goes to standard error"},
        {0}};
    const char *path = NULL;
    const char *output_path = NULL;
    bool json = false;
    const syntax command = {
        .name = "sdi decode",
        .usage = "FILE [-o FILE] [--json]",
        .description =
            "Gives back the words, from any starting bit and either polarity, and checks EDH.",
        .examples = "  backporch sdi decode check.sdi -o check.656",
        .operands = {{"FILE", &path}},
        .groups = {{"Output", output_setting, &output_path}, {NULL, json_setting, &json}},
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_report *report = NULL;
    bp_error error;
    console_keep_clear_of(output_path);
    const bp_status status = bp_sdi_decode(path, output_path, console_observer(), &report, &error);
    return console_report(status, report, json, &error);
}

static int run_link(int argc, char **argv)
{
    bp_sdi_link_options options = bp_sdi_link_options_default();
    bool json = false;
    const syntax command = {
        .name = "sdi link",
        .usage = "[--rate 1500M] [--length METRES] [--data INPUT] [--plot FILE]",
        .description = "Simulates a driver, coax, an equaliser and clock recovery, and counts the "
                       "errors. The\nequaliser's settings are searched for unless they are given.",
        .examples = "  backporch sdi link --rate 1500M --clock-offset-ppm 100 --plot eyes.png\n  "
                    "backporch sdi link --sweep 900 --bits 1e5 --plot reach.png",
        .groups = {{"Link", bp_sdi_link_settings(), &options}, {NULL, json_setting, &json}},
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_report *report = NULL;
    bp_error error;
    console_keep_clear_of(options.output_path);
    const bp_status status = bp_sdi_link(&options, console_observer(), &report, &error);
    return console_report(status, report, json, &error);
}

int run_sdi(int argc, char **argv)
{
    static const subcommand commands[] = {
        {"encode", run_sdi_encode, "serialise BT.656"},
        {"decode", run_sdi_decode, "deserialise it, and check EDH"},
        {"link", run_link, "simulate a cable link"},
        {0}};
    return run_subcommand("backporch sdi", commands, argc, argv);
}
