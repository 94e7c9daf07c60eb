/* The vector kernels on sixteen lanes. */
#include "encoder/kernels/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>
#include <string.h>

#define KERNEL __attribute__((target("avx2"))) static
#define STEP __attribute__((target("avx2"), always_inline)) static inline
#define EACH_LANE(operation) _mm256_##operation

enum {
    LANES = 16
};
typedef __m256i lanes;

STEP lanes load(const void *from)
{
    return _mm256_loadu_si256((const lanes *)from);
}
STEP lanes load_bytes(const uint8_t *from)
{
    return _mm256_cvtepu8_epi16(_mm_loadu_si128((const __m128i *)from));
}
STEP void store(void *to, lanes values)
{
    _mm256_storeu_si256((lanes *)to, values);
}

STEP void store_first(uint16_t *to, lanes values, size_t count)
{
    uint16_t whole[LANES];
    store(whole, values);
    memcpy(to, whole, count * sizeof *to);
}

/* Unpacking works in each half of a vector; this joins the low halves, and the high ones. */
STEP void store_halves(int16_t *low, int16_t *high, lanes first, lanes second)
{
    store(low, _mm256_permute2x128_si256(first, second, 0x20));
    store(high, _mm256_permute2x128_si256(first, second, 0x31));
}

STEP void store_two_in_turn(int16_t *to, lanes a, lanes b)
{
    store_halves(to, to + LANES, _mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b));
}

STEP void store_four_in_turn(int16_t *to, lanes a, lanes b, lanes c, lanes d)
{
    const lanes early[2] = {_mm256_unpacklo_epi16(a, b), _mm256_unpacklo_epi16(c, d)};
    const lanes late[2] = {_mm256_unpackhi_epi16(a, b), _mm256_unpackhi_epi16(c, d)};
    store_halves(to, to + 2 * LANES, _mm256_unpacklo_epi32(early[0], early[1]),
                 _mm256_unpackhi_epi32(early[0], early[1]));
    store_halves(to + LANES, to + 3 * LANES, _mm256_unpacklo_epi32(late[0], late[1]),
                 _mm256_unpackhi_epi32(late[0], late[1]));
}

STEP lanes every_second(lanes a, lanes b, bool odd)
{
    const lanes sorting = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15));
    a = _mm256_shuffle_epi8(a, sorting);
    b = _mm256_shuffle_epi8(b, sorting);
    return _mm256_permute4x64_epi64(odd ? _mm256_unpackhi_epi64(a, b) : _mm256_unpacklo_epi64(a, b),
                                    0xD8);
}

STEP lanes load_later(const int16_t *from, int offset)
{
    return load(from + offset);
}

enum {
    MASK_BITS_PER_LANE = 2
};
STEP uint32_t equal_mask(lanes a, lanes b)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi16(a, b));
}

#include "encoder/kernels/vector.h"

const encoder_kernels avx2_kernels = {weave, find_reserved, scale_groups,
                                      luma,  chroma,        modulate_span};
#endif
