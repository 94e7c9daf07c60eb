/* Picks a command from a list, by its name. */
#include <string.h>
#include <strings.h>

#include "cli.h"

enum {
    MOST_SUBCOMMANDS = 24
};

void print_subcommands(FILE *to, const subcommand *list)
{
    for (; list->name; list++) {
        (void)fprintf(to, "  %-10s%s\n", list->name, list->summary);
    }
}

int run_subcommand(const char *parent, const subcommand *list, int argc, char **argv)
{
    if (argc == 0 || strcmp(argv[0], "--help") == 0 || strcmp(argv[0], "-h") == 0) {
        FILE *to = argc ? stdout : stderr;
        (void)fprintf(to, "Usage: %s COMMAND [OPTIONS]\n\nCommands:\n", parent);
        print_subcommands(to, list);
        (void)fprintf(to, "\nExample:\n  %s %s --help\n", parent, list->name);
        return argc ? EXIT_PASSED : EXIT_COULD_NOT_RUN;
    }
    const char *names[MOST_SUBCOMMANDS + 1] = {NULL};
    for (size_t i = 0; i < MOST_SUBCOMMANDS && list[i].name; i++) {
        if (strcasecmp(argv[0], list[i].name) == 0) {
            return list[i].run(argc - 1, argv + 1);
        }
        names[i] = list[i].name;
    }
    const char *nearest = bp_nearest_name(argv[0], names);
    (void)fprintf(stderr, "%s: unknown command '%s'", parent, argv[0]);
    if (nearest) {
        (void)fprintf(stderr, "; did you mean '%s'?", nearest);
    }
    (void)fprintf(stderr, "\nSee '%s --help'.\n", parent);
    return EXIT_COULD_NOT_RUN;
}
