#include "cli.h"

int run_dds(int argc, char **argv)
{
    (void)argc, (void)argv;
    return EXIT_COULD_NOT_RUN;
}
