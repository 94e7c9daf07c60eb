/* The encoder's inner loops. The plain C ones define the result; others are picked at run time. */
#ifndef ENCODER_KERNELS_H
#define ENCODER_KERNELS_H

#include "encoder/interpolator.h"
#include "encoder/matrix.h"
#include "encoder/modulator.h"

/* A kernel may read KERNEL_SLACK values past the end of any array of levels, and an interpolator
 * may write those of that many more windows. The caller's words and codes have no slack. */
typedef struct {
    matrix_kernel *scale_groups;
    void (*interpolate_luma)(const int16_t *in, size_t windows, int16_t *out);
    void (*interpolate_chroma)(const int16_t *in, size_t windows, int16_t *out);
    void (*modulate)(const modulator_inputs *in, size_t count, int output_bits,
                     const bp_channels *out, clip_counts *clipped);
} encoder_kernels;

extern const encoder_kernels plain_kernels;
#ifdef __x86_64__
extern const encoder_kernels avx2_kernels;
#endif

const encoder_kernels *kernels_for_this_cpu(void);

#endif
