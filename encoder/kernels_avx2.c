/* The kernels in AVX2, whose pmulhrsw is the chip's multiplier. */
#include "encoder/kernels.h"

#ifdef __x86_64__
#include <immintrin.h>
#include <string.h>

#define AVX2 __attribute__((target("avx2")))
#define AVX2_INLINE __attribute__((target("avx2"), always_inline)) static inline

enum {
    LANES = 16
};
_Static_assert((int)KERNEL_SLACK >= (int)LANES, "a vector may start at the last value");

typedef __m256i lanes;

AVX2_INLINE lanes load(const void *from)
{
    return _mm256_loadu_si256((const lanes *)from);
}
AVX2_INLINE void store(void *to, lanes values)
{
    _mm256_storeu_si256((lanes *)to, values);
}
AVX2_INLINE lanes all(int value)
{
    return _mm256_set1_epi16((int16_t)value);
}
AVX2_INLINE lanes add(lanes a, lanes b)
{
    return _mm256_add_epi16(a, b);
}
AVX2_INLINE lanes subtract(lanes a, lanes b)
{
    return _mm256_sub_epi16(a, b);
}
AVX2_INLINE lanes times(lanes levels, lanes factors)
{
    return _mm256_mulhrs_epi16(levels, factors);
}
AVX2_INLINE lanes within(lanes values, lanes low, lanes high)
{
    return _mm256_min_epi16(_mm256_max_epi16(values, low), high);
}

/* Unpacking works in each half of a vector, so halves are stored apart. */
AVX2_INLINE void store_halves(int16_t *low, int16_t *high, lanes values)
{
    _mm_storeu_si128((__m128i *)low, _mm256_castsi256_si128(values));
    _mm_storeu_si128((__m128i *)high, _mm256_extracti128_si256(values, 1));
}

AVX2 static void scale_groups(const matrix_factors *factors, const uint16_t *words, size_t groups,
                              matrix_outputs out)
{
    if (groups < LANES) {
        matrix_scale_groups(factors, words, groups, out);
        return;
    }
    const matrix_factors own = *factors;
    const lanes sorting = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(2, 3, 6, 7, 10, 11, 14, 15, 0, 1, 8, 9, 4, 5, 12, 13));
    const lanes pair_order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    for (size_t done = 0; done < groups; done += LANES) {
        const size_t at = min_size(done, groups - LANES); /* the last vector overlaps */
        __m256 colours[2];
        for (size_t half = 0; half < 2; half++) {
            const uint16_t *from = words + 4 * at + 2 * half * LANES;
            const lanes a = _mm256_shuffle_epi8(_mm256_slli_epi16(load(from), 6), sorting);
            const lanes b = _mm256_shuffle_epi8(_mm256_slli_epi16(load(from + LANES), 6), sorting);
            const lanes lumas = _mm256_permute4x64_epi64(_mm256_unpacklo_epi64(a, b), 0xD8);
            const lanes y = subtract(_mm256_srli_epi16(lumas, 1), all(BT656_BLACK * 32));
            store(out.y + 2 * at + half * LANES,
                  add(times(y, all(own.luma_factor)), all(own.black_level)));
            colours[half] = _mm256_castsi256_ps(add(_mm256_unpackhi_epi64(a, b), all(INT16_MIN)));
        }
        const lanes cb = _mm256_permutevar8x32_epi32(
            _mm256_castps_si256(_mm256_shuffle_ps(colours[0], colours[1], 0x88)), pair_order);
        const lanes cr = _mm256_permutevar8x32_epi32(
            _mm256_castps_si256(_mm256_shuffle_ps(colours[0], colours[1], 0xDD)), pair_order);
        store(out.u + at, within(add(times(cb, all(own.u_from_cb)), times(cr, all(own.u_from_cr))),
                                 all(-CHROMA_LIMIT), all(CHROMA_LIMIT)));
        store(out.v + at, within(add(times(cb, all(own.v_from_cb)), times(cr, all(own.v_from_cr))),
                                 all(-CHROMA_LIMIT), all(CHROMA_LIMIT)));
    }
}

AVX2 static void luma(const int16_t *in, size_t windows, int16_t *out)
{
    for (size_t i = 0; i < windows; i += LANES) {
        const int16_t *left = in + i + LUMA_PAIRS - 1;
        const lanes centre = load(left);
        const lanes inner = add(centre, load(left + 1));
        lanes between = times(inner, all(FACTOR_ONE / 2));
#pragma GCC unroll 8
        for (int k = 1; k < LUMA_PAIRS; k++) {
            between = add(between, times(subtract(add(load(left - k), load(left + 1 + k)), inner),
                                         all(luma_taps[k])));
        }
        store_halves(out + 2 * i, out + 2 * i + 16, _mm256_unpacklo_epi16(centre, between));
        store_halves(out + 2 * i + 8, out + 2 * i + 24, _mm256_unpackhi_epi16(centre, between));
    }
}

AVX2 static void chroma(const int16_t *in, size_t windows, int16_t *out)
{
    for (size_t i = 0; i < windows; i += LANES, out += CHROMA_PHASES * LANES) {
        const lanes centre = load(in + i + CHROMA_CENTRE);
        lanes sums[CHROMA_PHASES] = {centre, centre, centre, centre};
#pragma GCC unroll 6
        for (size_t k = 0; k < CHROMA_TAPS; k++) {
            const lanes difference = subtract(load(in + i + k), centre);
#pragma GCC unroll 4
            for (size_t phase = 0; phase < CHROMA_PHASES; phase++) {
                if (k != CHROMA_CENTRE && chroma_taps[phase][k]) {
                    sums[phase] = add(sums[phase], times(difference, all(chroma_taps[phase][k])));
                }
            }
        }
        const lanes early[2] = {_mm256_unpacklo_epi16(sums[0], sums[1]),
                                _mm256_unpacklo_epi16(sums[2], sums[3])};
        const lanes late[2] = {_mm256_unpackhi_epi16(sums[0], sums[1]),
                               _mm256_unpackhi_epi16(sums[2], sums[3])};
        store_halves(out, out + 32, _mm256_unpacklo_epi32(early[0], early[1]));
        store_halves(out + 8, out + 40, _mm256_unpackhi_epi32(early[0], early[1]));
        store_halves(out + 16, out + 48, _mm256_unpacklo_epi32(late[0], late[1]));
        store_halves(out + 24, out + 56, _mm256_unpackhi_epi32(late[0], late[1]));
    }
}

typedef struct {
    lanes rounding; /* multiplying by it drops the fraction, half up */
    lanes top;
    lanes kept[3]; /* less one for each sample that was not clipped */
} coder;

/* A sum that saturates lies beyond the DAC's range either way. */
AVX2_INLINE void put_codes(coder *self, size_t channel, lanes level, uint16_t *to, size_t count)
{
    const lanes rounded = times(level, self->rounding);
    const lanes codes = within(rounded, all(0), self->top);
    lanes kept = _mm256_cmpeq_epi16(codes, rounded);
    if (count == LANES) {
        store(to, codes);
    } else {
        kept = _mm256_and_si256(
            kept,
            _mm256_cmpgt_epi16(all((int)count), _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
                                                                  11, 12, 13, 14, 15)));
        uint16_t whole[LANES];
        store(whole, codes);
        memcpy(to, whole, count * sizeof *to);
    }
    self->kept[channel] = add(self->kept[channel], kept);
}

AVX2_INLINE void modulate_lanes(const modulator_inputs *in, const bp_channels *out, coder *codes,
                                size_t i, size_t count)
{
    const lanes envelope = load(in->envelope + i);
    const lanes u = _mm256_sign_epi16(times(load(in->u + i), envelope), all(in->carrier.sine_sign));
    const lanes v =
        _mm256_sign_epi16(times(load(in->v + i), envelope),
                          all(in->minus_v ? -in->carrier.cosine_sign : in->carrier.cosine_sign));
    const lanes y = add(load(in->base + i), times(load(in->y + i), envelope));
    const lanes c =
        add(times(u, load(in->carrier.sine + i)), times(v, load(in->carrier.cosine + i)));
    if (out->cvbs) {
        put_codes(codes, 0, _mm256_adds_epi16(y, c), out->cvbs + i, count);
    }
    if (out->luma) {
        put_codes(codes, 1, y, out->luma + i, count);
    }
    if (out->chroma) {
        put_codes(codes, 2, _mm256_adds_epi16(c, all(BP_CHROMA_REST_CODE * LEVELS_PER_CODE)),
                  out->chroma + i, count);
    }
}

AVX2_INLINE uint64_t clipped_of(lanes kept, size_t count)
{
    const lanes sums = _mm256_sad_epu8(subtract(all(0), kept), all(0));
    const __m128i pair =
        _mm_add_epi64(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
    return count - (uint64_t)(_mm_cvtsi128_si64(pair) + _mm_extract_epi64(pair, 1));
}
_Static_assert(SPAN_CLOCKS / LANES < 255, "a lane's count fits a byte");

AVX2 static void modulate_span(const modulator_inputs *inputs, size_t count, int output_bits,
                               const bp_channels *channels, clip_counts *clipped)
{
    if (inputs->compensators) {
        modulate(inputs, count, output_bits, channels, clipped);
        return;
    }
    /* Copies, which no store can alias. */
    const modulator_inputs in = *inputs;
    const bp_channels out = *channels;
    coder codes = {
        all(1 << (output_bits + 1)), all((1 << output_bits) - 1), {all(0), all(0), all(0)}};
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        modulate_lanes(&in, &out, &codes, i, LANES);
    }
    if (i < count) {
        modulate_lanes(&in, &out, &codes, i, count - i);
    }
    clipped->cvbs += out.cvbs ? clipped_of(codes.kept[0], count) : 0;
    clipped->luma += out.luma ? clipped_of(codes.kept[1], count) : 0;
    clipped->chroma += out.chroma ? clipped_of(codes.kept[2], count) : 0;
}

const encoder_kernels avx2_kernels = {scale_groups, luma, chroma, modulate_span};
#endif
