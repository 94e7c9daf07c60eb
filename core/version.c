#include <backporch/base.h>

const char *bp_version(void)
{
    return BACKPORCH_VERSION;
}
