/* The chip's numbers. A level is 16 bits with a sign, in sixteenths of a 10-bit code. A factor is
 * 16 bits with a sign, in units of 2^-15. */
#ifndef ENCODER_FIXED_H
#define ENCODER_FIXED_H

#include <math.h>

#include "core/bt656.h"
#include "core/common.h"

enum {
    LEVEL_FRACTION_BITS = 4,
    LEVELS_PER_CODE = 1 << LEVEL_FRACTION_BITS,
    FACTOR_ONE = 1 << 15,
    /* Ranges ahead of the interpolators, within which none of their sums can wrap. */
    LUMA_LOWEST = -4096,
    LUMA_HIGHEST = 12287,
    CHROMA_LIMIT = 16383,
    GROUP_CLOCKS = 4, /* Cb Y Cr Y */
    /* No span is longer than a line. */
    SPAN_CLOCKS = BT656_LONGEST_LINE_WORDS,
    KERNEL_SLACK = 64, /* see kernels.h */
    SPAN_ROOM = SPAN_CLOCKS + KERNEL_SLACK,
};

_Static_assert(-1 >> 1 == -1, "the model needs an arithmetic right shift");

/* The one multiplier: level times factor, rounded half up. */
static inline int16_t mul(int16_t level, int16_t factor)
{
    return (int16_t)((((level * factor) >> 14) + 1) >> 1);
}

static inline double levels_of_mv(double mv)
{
    return mv * BP_CODES_PER_VOLT * LEVELS_PER_CODE / 1000;
}

/* For tables only: the signal path has no floating point. */
static inline int16_t to_level(double levels)
{
    return (int16_t)lround(levels);
}

/* 1.0 becomes 32767, which mul treats as one for levels within +-16384. */
static inline int16_t to_factor(double factor)
{
    return (int16_t)clamp_int((int)lround(factor * FACTOR_ONE), -INT16_MAX, INT16_MAX);
}

#endif
