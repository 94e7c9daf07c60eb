/* Picks the subcommand. */
#include <stdio.h>
#include <string.h>

#include "cli.h"

static const subcommand commands[] = {
    {"encode", run_encode, "encode a stream, picture, video or pattern to CVBS and S-Video"},
    {"stream", run_stream, "write a picture, video or pattern as BT.656"},
    {"inspect", run_inspect, "check a BT.656 stream"},
    {"measure", run_measure, "measure a composite signal against its standard"},
    {"spectrum", run_spectrum, "show the spectrum of a signal, its harmonics and spurs"},
    {"decode", run_decode, "turn a composite signal back into a picture"},
    {"dac", run_dac, "characterise a DAC, and find its yield"},
    {"dds", run_dds, "check a subcarrier generator's tuning word and widths"},
    {"vectors", run_vectors, "make golden vectors, and compare a device with them"},
    {"sdi", run_sdi, "carry BT.656 over SDI, and simulate the cable"},
    {"vga", run_vga, "send a picture through the DACs as VGA"},
    {"pll", run_pll, "run a line-locked all-digital PLL"},
    {"capture", run_capture, "sample a VGA signal back into a picture"},
    {0},
};

static void print_overview(FILE *to)
{
    (void)fprintf(to,
                  "Usage: backporch COMMAND [OPTIONS]\n\n"
                  "A bit-exact model of a PAL/NTSC video encoder, and instruments to check it.\n"
                  "\nCommands:\n");
    print_subcommands(to, commands);
    (void)fprintf(to, "\nPatterns, as pattern:NAME:");
    for (size_t i = 0; bp_pattern_at(i); i++) {
        (void)fprintf(to, "%s %s", i % 8 ? "" : "\n ", bp_pattern_at(i)->name);
    }
    (void)fprintf(to, "\n\nExample:\n  backporch encode pattern:bars75 -s pal -o bars.u16\n\n"
                      "'backporch COMMAND --help' has the options; --version the version.\n"
                      "Exit status: 0 done and passed; 1 a check failed; 2 could not run.\n");
}

static int run(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_COULD_NOT_RUN;
    }
    if (strcmp(argv[1], "--version") == 0) {
        (void)printf("backporch %s\n", bp_version());
        return EXIT_PASSED;
    }
    if (strcmp(argv[1], "help") == 0 && argc > 2) {
        char help[] = "--help";
        return run_subcommand("backporch", commands, 2, (char *[]){argv[2], help, NULL});
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
        strcmp(argv[1], "help") == 0) {
        print_overview(stdout);
        return EXIT_PASSED;
    }
    return run_subcommand("backporch", commands, argc - 1, argv + 1);
}

int main(int argc, char **argv)
{
    console_start();
    return console_finish(run(argc, argv));
}
