#include "cli.h"

static int run_make(int argc, char **argv)
{
    bp_vectors_make_options options = bp_vectors_make_options_default();
    const syntax command = {
        .name = "vectors make",
        .usage = "INPUT [encode's options] -o DIR",
        .description = "Writes stimulus and expected words, exact to the clock, and a manifest. "
                       "INPUT is as for\n"
                       "encode, or suite:NAME.",
        .examples = "  backporch vectors make pattern:bars75 -s ntsc -o bars\n"
                    "  backporch vectors make suite:pal --lines 20-25 --taps all --format vcd,stil "
                    "-o short",
        .operands = {{"INPUT", &options.input.path}},
        .groups = {{"Set", bp_vectors_make_settings(), &options},
                   {"Input", bp_input_settings(), &options.input},
                   {"Encoder", bp_encoder_settings(), &options.encoder}},
        .lists_standards = true,
        .lists_patterns = true,
        .lists_suites = true,
    };
    const int parsed = parse_arguments(&command, argc, argv);
    bp_error error;
    return parsed != KEEP_GOING
               ? parsed
               : console_status(bp_vectors_make(&options, console_observer(), &error), &error);
}

static int run_compare(int argc, char **argv)
{
    bp_vectors_compare_options options = bp_vectors_compare_options_default();
    bool json = false;
    const syntax command = {
        .name = "vectors compare",
        .usage = "DIR CAPTURE [--channel NAME] [--tolerance CODES]",
        .description =
            "Finds a capture in a set's expected words, and says where and why it first differs.\n"
            "CAPTURE is hex, VCD, binary, a logic analyser's CSV, or a folder of NAME.hex files.",
        .examples =
            "  backporch vectors compare bars dump.vcd\n"
            "  backporch vectors compare bars ila.csv --channel luma --column dac_y --tolerance 1",
        .operands = {{"DIR", &options.folder}, {"CAPTURE", &options.capture_path}},
        .groups = {{"Comparison", bp_vectors_compare_settings(), &options},
                   {NULL, json_setting, &json}},
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_report *report = NULL;
    bp_error error;
    const bp_status status = bp_vectors_compare(&options, console_observer(), &report, &error);
    return console_report(status, report, json, &error);
}

static int run_verify(int argc, char **argv)
{
    const char *folder = NULL;
    bool json = false;
    const syntax command = {
        .name = "vectors verify",
        .usage = "DIR [--json]",
        .description = "Checks a set's digests, and that this release's model still makes it.",
        .examples = "  backporch vectors verify bars",
        .operands = {{"DIR", &folder}},
        .groups = {{"Report", json_setting, &json}},
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_report *report = NULL;
    bp_error error;
    const bp_status status = bp_vectors_verify(folder, console_observer(), &report, &error);
    return console_report(status, report, json, &error);
}

int run_vectors(int argc, char **argv)
{
    static const subcommand commands[] = {
        {"make", run_make, "write stimulus and expected words"},
        {"compare", run_compare, "find where a device first went wrong"},
        {"verify", run_verify, "check that a set is whole, and still true"},
        {0},
    };
    return run_subcommand("backporch vectors", commands, argc, argv);
}
