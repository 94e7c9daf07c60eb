/* The vector kernels on thirty-two lanes. */
#include "encoder/kernels/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>

#define KERNEL __attribute__((target("avx512bw"))) static
#define STEP __attribute__((target("avx512bw"), always_inline)) static inline
#define EACH_LANE(operation) _mm512_##operation

enum {
    LANES = 32
};
typedef __m512i lanes;

STEP lanes load(const void *from)
{
    return _mm512_loadu_si512(from);
}
STEP lanes load_bytes(const uint8_t *from)
{
    return _mm512_cvtepu8_epi16(_mm256_loadu_si256((const __m256i *)from));
}
STEP void store(void *to, lanes values)
{
    _mm512_storeu_si512(to, values);
}
STEP void store_first(uint16_t *to, lanes values, size_t count)
{
    _mm512_mask_storeu_epi16(to, (1U << count) - 1, values);
}

/* Lane i is first + i step; or, with `odd_extra`, first + i / 2 step and that much more if i is
 * odd. */
STEP lanes counting(int first, int step, int odd_extra)
{
    int16_t values[LANES];
#pragma GCC unroll 32
    for (int i = 0; i < LANES; i++) {
        values[i] = (int16_t)(first + (odd_extra ? i / 2 * step + i % 2 * odd_extra : i * step));
    }
    return load(values);
}

STEP void store_two_in_turn(int16_t *to, lanes a, lanes b)
{
    store(to, _mm512_permutex2var_epi16(a, counting(0, 1, LANES), b));
    store(to + LANES, _mm512_permutex2var_epi16(a, counting(LANES / 2, 1, LANES), b));
}

STEP void store_four_in_turn(int16_t *to, lanes a, lanes b, lanes c, lanes d)
{
    store_two_in_turn(to, _mm512_permutex2var_epi16(a, counting(0, 1, LANES), c),
                      _mm512_permutex2var_epi16(b, counting(0, 1, LANES), d));
    store_two_in_turn(to + 2 * LANES,
                      _mm512_permutex2var_epi16(a, counting(LANES / 2, 1, LANES), c),
                      _mm512_permutex2var_epi16(b, counting(LANES / 2, 1, LANES), d));
}

STEP lanes every_second(lanes a, lanes b, bool odd)
{
    return _mm512_permutex2var_epi16(a, counting(odd, 2, 0), b);
}

/* Every such load crosses a cache line, so every second one is made from two that are shared. */
STEP lanes load_later(const int16_t *from, int offset)
{
    return offset % 2
               ? load(from + offset)
               : _mm512_permutex2var_epi16(load(from), counting(offset, 1, 0), load(from + LANES));
}

enum {
    MASK_BITS_PER_LANE = 1
};
STEP uint32_t equal_mask(lanes a, lanes b)
{
    return _mm512_cmpeq_epi16_mask(a, b);
}

#include "encoder/kernels/vector.h"

const encoder_kernels avx512_kernels = {weave, find_reserved, scale_groups,
                                        luma,  chroma,        modulate_span};
#endif
