#include "cli.h"

int run_vga(int argc, char **argv)
{
    bp_vga_options options = {0};
    part_choice choice = {.part = bp_dac_part_ideal()};
    const syntax command = {
        .name = "vga",
        .usage = "INPUT --mode WxH@HZ -o FILE.vga",
        .description = "Sends a picture through the three DACs as R, G and B, with Hsync and "
                       "Vsync. INPUT is as\nfor encode; a still gives one frame.",
        .examples =
            "  backporch vga pattern:smpte --mode 800x600@60 --text 'Test card' -o card.vga",
        .operands = {{"INPUT", &options.input.path}},
        .groups = {{"Output", bp_vga_settings(), &options},
                   {"Input", bp_input_settings(), &options.input},
                   {"DACs", part_choice_settings, &choice},
                   {NULL, bp_dac_part_settings(), &choice.part}},
        .first_unlisted = "test-lines",
        .lists_modes = true,
        .lists_patterns = true,
    };
    const int parsed = parse_arguments_and_part(&command, argc, argv, &choice);
    options.dac = &choice.part;
    bp_error error;
    return parsed != KEEP_GOING
               ? parsed
               : console_status(bp_vga(&options, console_observer(), &error), &error);
}
