#include "cli.h"

int run_spectrum(int argc, char **argv)
{
    (void)argc, (void)argv;
    return EXIT_COULD_NOT_RUN;
}
