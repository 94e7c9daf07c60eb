/* The encoder's inner loops. The plain C ones define the result; others are picked at run time. */
#ifndef ENCODER_KERNELS_KERNELS_H
#define ENCODER_KERNELS_KERNELS_H

#include "core/cpu.h"
#include "encoder/interpolator.h"
#include "encoder/line_signals.h"
#include "encoder/matrix.h"
#include "encoder/modulator.h"

/* A kernel may read KERNEL_SLACK values past the end of any array of levels, and an interpolator
 * may write those of that many more windows. The caller's words and codes have no slack. */
typedef struct {
    void (*weave)(const uint8_t *y, const uint8_t *cb, const uint8_t *cr, uint16_t *words);
    bool (*has_reserved_byte)(const uint8_t *bytes, size_t count);
    reserved_finder *find_reserved;
    matrix_kernel *scale_groups;
    interpolator *interpolate_luma;
    interpolator *interpolate_chroma;
    synthesiser *synthesise;
    void (*modulate)(const modulator_inputs *in, size_t count, int output_bits,
                     const bp_channels *out, clip_counts *clipped);
    picture_splitter *split_picture; /* these three are NULL in plain C */
    byte_splitter *split_bytes;
    line_drawer *draw_line;
} encoder_kernels;

extern const encoder_kernels avx2_kernels, avx512_kernels; /* on x86-64 */

const encoder_kernels *kernels_for(cpu_vectors vectors);

static inline const encoder_kernels *kernels_for_this_cpu(void)
{
    return kernels_for(cpu_widest_vectors());
}

#endif
