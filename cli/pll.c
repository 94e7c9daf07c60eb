#include "cli.h"

int run_pll(int argc, char **argv)
{
    bp_pll_options options = bp_pll_options_default();
    bool json = false;
    const syntax command = {
        .name = "pll",
        .usage = "--mode WxH@HZ [--tracking thesis|pi] [--hsync-jitter-ns NS] [--plot FILE]",
        .description = "Runs a line-locked all-digital PLL edge by edge, and gives its lock time, "
                       "phase error and\nperiod jitter.",
        .examples = "  backporch pll --mode 1280x1024@60 --hsync-jitter-ns 1 --tracking pi --plot "
                    "loop.png\n  backporch pll --reference 100k --multiplier 2000",
        .groups = {{"Job", bp_pll_settings(), &options},
                   {NULL, json_setting, &json},
                   {"Loop", bp_loop_settings(), &options.loop}},
        .lists_modes = true,
    };
    const int parsed = parse_arguments(&command, argc, argv);
    if (parsed != KEEP_GOING) {
        return parsed;
    }
    bp_report *report = NULL;
    bp_error error;
    const bp_status status = bp_pll(&options, console_observer(), &report, &error);
    return console_report(status, report, json, &error);
}
