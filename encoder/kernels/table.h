/* Every vector kernel, as the table KERNEL_TABLE. */
#ifndef ENCODER_KERNELS_TABLE_H
#define ENCODER_KERNELS_TABLE_H

#include "encoder/kernels/lines.h"
#include "encoder/kernels/spans.h"
#include "encoder/kernels/words.h"

const encoder_kernels KERNEL_TABLE = {
    .weave = weave,
    .has_reserved_byte = has_reserved_byte,
    .find_reserved = find_reserved,
    .scale_groups = scale_groups,
    .interpolate_luma = luma,
    .interpolate_chroma = chroma,
    .synthesise = synthesise,
    .modulate = modulate_span,
    .split_picture = split_picture,
    .split_bytes = split_bytes,
    .draw_line = draw_line,
};

#endif
