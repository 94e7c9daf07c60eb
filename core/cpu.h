/* What the CPU can do. */
#ifndef BACKPORCH_CORE_CPU_H
#define BACKPORCH_CORE_CPU_H

#include <stdbool.h>

#include <stdbool.h>

/* False also when the environment has BACKPORCH_KERNELS=plain. */
bool cpu_has_avx2(void);

/* Builds a plain C function for AVX2 as well; the loader picks one. Sanitizers start too late for
 * that. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define CPU_CLONES __attribute__((target_clones("avx2", "default")))
#else
#define CPU_CLONES
#endif

#endif
