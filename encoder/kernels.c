#include "encoder/kernels.h"

#include "core/cpu.h"

const encoder_kernels plain_kernels = {matrix_scale_groups, interpolate_luma, interpolate_chroma,
                                       modulate};

const encoder_kernels *kernels_for_this_cpu(void)
{
#ifdef __x86_64__
    if (cpu_has_avx2()) {
        return &avx2_kernels;
    }
#endif
    return &plain_kernels;
}
