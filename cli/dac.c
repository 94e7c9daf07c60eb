#include "cli.h"

int run_dac(int argc, char **argv)
{
    bp_dac_options options = bp_dac_options_default();
    part_choice choice = {.part = bp_dac_part_ideal()};
    bool json = false;
    const syntax command = {
        .name = "dac",
        .usage = "[--dac PART] [--mismatch SIGMA] [--seed N] [--trials N] [--transfer FILE.f32]",
        .description =
            "Characterises a DAC, which is ideal unless told otherwise: linearity, matching, "
            "glitch,\n"
            "settling and SINAD. With --trials it gives distributions and yield over many dies.",
        .examples = "  backporch dac --dac typical --seed 7 --plot die.png\n"
                    "  backporch dac --mismatch 0.02 --trials 10000 --max-inl 0.5\n"
                    "  backporch dac --sweep 0.06 --plot yield.svg",
        .groups = {{"Job", bp_dac_settings(), &options},
                   {NULL, json_setting, &json},
                   {"Part", part_choice_settings, &choice},
                   {NULL, bp_dac_part_settings(), &choice.part}},
    };
    const int parsed = parse_arguments_and_part(&command, argc, argv, &choice);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    options.part = &choice.part;
    bp_report *report = NULL;
    bp_error error;
    const bp_status status = bp_dac(&options, console_observer(), &report, &error);
    return console_report(status, report, json, &error);
}
