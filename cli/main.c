/* Picks the subcommand. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "cli.h"

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"encode", run_encode, "encode a stream, picture, video or pattern to CVBS and S-Video"},
    {"stream", run_stream, "write a picture, video or pattern as BT.656"},
    {"inspect", run_inspect, "check a BT.656 stream"},
    {"measure", run_measure, "measure a composite signal against its standard"},
    {"spectrum", run_spectrum, "show the spectrum of a signal, its harmonics and spurs"},
    {"decode", run_decode, "turn a composite signal back into a picture"},
    {"dac", run_dac, "characterise a DAC, and find its yield"},
    {"dds", run_dds, "check a subcarrier generator's tuning word and widths"},
};

enum {
    COMMAND_COUNT = sizeof commands / sizeof commands[0]
};

static void print_overview(FILE *to)
{
    (void)fprintf(to,
                  "Usage: backporch COMMAND [OPTIONS]\n\n"
                  "A bit-exact model of a PAL/NTSC video encoder, and instruments to check it.\n"
                  "\nCommands:\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        (void)fprintf(to, "  %-10s%s\n", commands[i].name, commands[i].summary);
    }
    (void)fprintf(to, "\nPatterns, as pattern:NAME:");
    for (size_t i = 0; bp_pattern_at(i); i++) {
        (void)fprintf(to, "%s %s", i % 8 ? "" : "\n ", bp_pattern_at(i)->name);
    }
    (void)fprintf(to, "\n\nExample:\n  backporch encode pattern:bars75 -s pal -o bars.u16\n\n"
                      "'backporch COMMAND --help' has the options; --version the version.\n"
                      "Exit status: 0 done and passed; 1 a check failed; 2 could not run.\n");
}

static int dispatch(const char *name, int argc, char **argv)
{
    const char *names[COMMAND_COUNT + 1] = {NULL};
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (strcasecmp(name, commands[i].name) == 0) {
            return commands[i].run(argc, argv);
        }
        names[i] = commands[i].name;
    }
    const char *nearest = bp_nearest_name(name, names);
    (void)fprintf(stderr, "backporch: unknown command '%s'", name);
    if (nearest) {
        (void)fprintf(stderr, "; did you mean '%s'?", nearest);
    }
    (void)fprintf(stderr, "\nSee 'backporch --help'.\n");
    return EXIT_COULD_NOT_RUN;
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
        return dispatch(argv[2], 1, (char *[]){help, NULL});
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
        strcmp(argv[1], "help") == 0) {
        print_overview(stdout);
        return EXIT_PASSED;
    }
    return dispatch(argv[1], argc - 2, argv + 2);
}

int main(int argc, char **argv)
{
    console_start();
    return console_finish(run(argc, argv));
}
