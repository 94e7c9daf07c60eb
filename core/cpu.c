#include "core/cpu.h"

#include <stdlib.h>
#include <string.h>

bool cpu_has_avx2(void)
{
#ifdef __x86_64__
    const char *choice = getenv("BACKPORCH_KERNELS");
    return __builtin_cpu_supports("avx2") && !(choice && strcmp(choice, "plain") == 0);
#else
    return false;
#endif
}
