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

/* Moves of 16-bit lanes across a vector are slow on Intel's cores, so these use wider ones. An
 * unpack works in each quarter of a vector, and its operands are dealt out to suit. */
STEP void store_two_in_turn(int16_t *to, lanes a, lanes b)
{
    const lanes dealing = _mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7);
    a = _mm512_permutexvar_epi64(dealing, a);
    b = _mm512_permutexvar_epi64(dealing, b);
    store(to, _mm512_unpacklo_epi16(a, b));
    store(to + LANES, _mm512_unpackhi_epi16(a, b));
}

STEP lanes dealt_in_pairs(lanes values)
{
    return _mm512_permutexvar_epi32(
        _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15), values);
}

STEP void store_four_in_turn(int16_t *to, lanes a, lanes b, lanes c, lanes d)
{
    a = dealt_in_pairs(a);
    b = dealt_in_pairs(b);
    c = dealt_in_pairs(c);
    d = dealt_in_pairs(d);
    const lanes early[2] = {_mm512_unpacklo_epi16(a, b), _mm512_unpacklo_epi16(c, d)};
    const lanes late[2] = {_mm512_unpackhi_epi16(a, b), _mm512_unpackhi_epi16(c, d)};
    store(to, _mm512_unpacklo_epi32(early[0], early[1]));
    store(to + LANES, _mm512_unpackhi_epi32(early[0], early[1]));
    store(to + 2 * LANES, _mm512_unpacklo_epi32(late[0], late[1]));
    store(to + 3 * LANES, _mm512_unpackhi_epi32(late[0], late[1]));
}

STEP lanes every_second(lanes a, lanes b, bool odd)
{
    const lanes sorting =
        _mm512_broadcast_i32x4(_mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15));
    return _mm512_permutex2var_epi64(_mm512_shuffle_epi8(a, sorting),
                                     _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14) + (int)odd,
                                     _mm512_shuffle_epi8(b, sorting));
}

/* Every such load crosses a cache line, so every second one is made from two that are shared. */
STEP lanes load_later(const int16_t *from, int offset)
{
    const lanes places = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    return offset % 2 || offset == 0
               ? load(from + offset)
               : _mm512_permutex2var_epi32(load(from),
                                           _mm512_add_epi32(places, _mm512_set1_epi32(offset / 2)),
                                           load(from + LANES));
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
