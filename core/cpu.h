/* What the CPU can do. */
#ifndef BACKPORCH_CORE_CPU_H
#define BACKPORCH_CORE_CPU_H

#include <stdbool.h>

typedef enum {
    CPU_PLAIN,
    CPU_AVX2,
    CPU_AVX512,
} cpu_vectors;

/* BACKPORCH_KERNELS=plain or avx2 in the environment sets a limit. */
cpu_vectors cpu_widest_vectors(void);

/* Builds a plain C function for wider vectors as well; the loader picks one. Sanitizers start too
 * late for that. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define CPU_CLONES __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CPU_CLONES
#endif

#endif
