#include "encoder/kernels/kernels.h"

static const encoder_kernels plain_kernels = {
    .weave = bt656_weave,
    .has_reserved_byte = bt656_has_reserved_byte,
    .find_reserved = bt656_find_reserved,
    .scale_groups = matrix_scale_groups,
    .interpolate_luma = interpolate_luma,
    .interpolate_chroma = interpolate_chroma,
    .synthesise = carrier_synthesise,
    .modulate = modulate,
};

const encoder_kernels *kernels_for(cpu_vectors vectors)
{
#ifdef __x86_64__
    return vectors == CPU_AVX512 ? &avx512_kernels
           : vectors == CPU_AVX2 ? &avx2_kernels
                                 : &plain_kernels;
#else
    (void)vectors;
    return &plain_kernels;
#endif
}
