#include "core/cpu.h"

#include <stdlib.h>
#include <string.h>

cpu_vectors cpu_widest_vectors(void)
{
#ifdef __x86_64__
    const char *most = getenv("BACKPORCH_KERNELS");
    if (!__builtin_cpu_supports("avx2") || (most && strcmp(most, "plain") == 0)) {
        return CPU_PLAIN;
    }
    return !__builtin_cpu_supports("avx512bw") || (most && strcmp(most, "avx2") == 0) ? CPU_AVX2
                                                                                      : CPU_AVX512;
#else
    return CPU_PLAIN;
#endif
}
