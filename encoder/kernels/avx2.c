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
/* With sixteen registers the compiler's own choice of what to keep is the best. */
STEP lanes held(lanes values)
{
    return values;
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

/* Unpacking works in each half of a vector; these join the halves. */
STEP lanes low_halves(lanes a, lanes b)
{
    return _mm256_permute2x128_si256(a, b, 0x20);
}
STEP lanes high_halves(lanes a, lanes b)
{
    return _mm256_permute2x128_si256(a, b, 0x31);
}

STEP void store_two_in_turn(int16_t *to, lanes a, lanes b)
{
    const lanes first = _mm256_unpacklo_epi16(a, b);
    const lanes second = _mm256_unpackhi_epi16(a, b);
    store(to, low_halves(first, second));
    store(to + LANES, high_halves(first, second));
}

/* From one vector for each clock of a group to four in the order of time. */
STEP void gather_groups(const lanes dealt[4], lanes in_turn[4])
{
    const lanes pairs[2][2] = {
        {_mm256_unpacklo_epi16(dealt[0], dealt[1]), _mm256_unpacklo_epi16(dealt[2], dealt[3])},
        {_mm256_unpackhi_epi16(dealt[0], dealt[1]), _mm256_unpackhi_epi16(dealt[2], dealt[3])}};
#pragma GCC unroll 2
    for (size_t i = 0; i < 2; i++) {
        const lanes first = _mm256_unpacklo_epi32(pairs[i][0], pairs[i][1]);
        const lanes second = _mm256_unpackhi_epi32(pairs[i][0], pairs[i][1]);
        in_turn[i] = low_halves(first, second);
        in_turn[i + 2] = high_halves(first, second);
    }
}

/* The other way. */
STEP void load_groups(const uint16_t *words, lanes dealt[4])
{
    const lanes pairing = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15));
    const __m128i *halves = (const __m128i *)words;
    lanes pairs[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        pairs[i] = _mm256_shuffle_epi8(_mm256_loadu2_m128i(halves + i + 4, halves + i), pairing);
    }
    const lanes fours[2][2] = {
        {_mm256_unpacklo_epi32(pairs[0], pairs[1]), _mm256_unpacklo_epi32(pairs[2], pairs[3])},
        {_mm256_unpackhi_epi32(pairs[0], pairs[1]), _mm256_unpackhi_epi32(pairs[2], pairs[3])}};
#pragma GCC unroll 2
    for (size_t i = 0; i < 2; i++) {
        dealt[2 * i] = _mm256_unpacklo_epi64(fours[i][0], fours[i][1]);
        dealt[2 * i + 1] = _mm256_unpackhi_epi64(fours[i][0], fours[i][1]);
    }
}

typedef lanes choice;
/* Without a sign. */
STEP choice above(lanes a, lanes b)
{
    const lanes sign = _mm256_set1_epi16(INT16_MIN);
    return _mm256_cmpgt_epi16(a ^ sign, b ^ sign);
}
STEP lanes choose(choice chosen, lanes then, lanes otherwise)
{
    return _mm256_blendv_epi8(otherwise, then, chosen);
}

STEP lanes negated_if(lanes values, bool negate)
{
    return _mm256_sign_epi16(values, _mm256_set1_epi16(negate ? -1 : 1));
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

#define KERNEL_TABLE avx2_kernels
#include "encoder/kernels/table.h"
#endif
