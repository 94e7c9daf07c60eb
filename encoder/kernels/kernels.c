#include "encoder/kernels/kernels.h"

static const encoder_kernels plain_kernels = {bt656_weave,
                                              bt656_find_reserved,
                                              matrix_scale_groups,
                                              interpolate_luma,
                                              interpolate_chroma,
                                              carrier_synthesise,
                                              modulate,
                                              NULL,
                                              NULL};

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
