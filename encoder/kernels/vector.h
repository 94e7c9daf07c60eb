/* The kernels on vectors of any width. The file that includes this defines `lanes` and the steps
 * that move values between them. pmulhrsw is the chip's multiplier. */
#ifndef ENCODER_KERNELS_VECTOR_H
#define ENCODER_KERNELS_VECTOR_H

_Static_assert(KERNEL_SLACK >= 2 * LANES, "load_later may read two vectors from the last value");

enum {
    CACHE_LINE_SAMPLES = 32
};

STEP lanes all(int value)
{
    return EACH_LANE(set1_epi16)((int16_t)value);
}
STEP lanes add(lanes a, lanes b)
{
    return EACH_LANE(add_epi16)(a, b);
}
STEP lanes subtract(lanes a, lanes b)
{
    return EACH_LANE(sub_epi16)(a, b);
}
STEP lanes times(lanes levels, lanes factors)
{
    return EACH_LANE(mulhrs_epi16)(levels, factors);
}
STEP lanes within(lanes values, int low, int high)
{
    return EACH_LANE(min_epi16)(EACH_LANE(max_epi16)(values, all(low)), all(high));
}

STEP lanes words_of(lanes samples)
{
    return EACH_LANE(slli_epi16)(within(samples, 1, 254), 2);
}

KERNEL void weave(const uint8_t *y, const uint8_t *cb, const uint8_t *cr, uint16_t *words)
{
    for (size_t done = 0; done < BT656_PIXELS / 2; done += LANES) {
        const size_t at = min_size(done, BT656_PIXELS / 2 - LANES); /* the last vector overlaps */
        const lanes pairs = load(y + 2 * at);
        store_four_in_turn((int16_t *)words + 4 * at, words_of(load_bytes(cb + at)),
                           words_of(pairs & all(0xFF)), words_of(load_bytes(cr + at)),
                           words_of(EACH_LANE(srli_epi16)(pairs, 8)));
    }
}

/* Adding 4 takes the reserved words, and no others, to 0-7. */
STEP lanes unreserved_bits(const uint16_t *words)
{
    return add(load(words), all(4)) & all(0x3F8);
}

KERNEL size_t find_reserved(const uint16_t *words, size_t count)
{
    if (count < LANES) {
        return bt656_find_reserved(words, count);
    }
    size_t at = 0;
    for (; at + 4 * LANES <= count; at += 4 * LANES) {
        const lanes first =
            EACH_LANE(min_epu16)(unreserved_bits(words + at), unreserved_bits(words + at + LANES));
        const lanes second = EACH_LANE(min_epu16)(unreserved_bits(words + at + 2 * LANES),
                                                  unreserved_bits(words + at + 3 * LANES));
        if (equal_mask(EACH_LANE(min_epu16)(first, second), all(0))) {
            break;
        }
    }
    for (; at < count; at += LANES) {
        at = min_size(at, count - LANES);
        const uint32_t found = equal_mask(unreserved_bits(words + at), all(0));
        if (found) {
            return at + (size_t)__builtin_ctz(found) / MASK_BITS_PER_LANE;
        }
    }
    return count;
}

KERNEL void scale_groups(const matrix_factors *factors, const uint16_t *words, size_t groups,
                         int16_t *y, int16_t *u, int16_t *v)
{
    if (groups < LANES) {
        matrix_scale_groups(factors, words, groups, y, u, v);
        return;
    }
    const matrix_factors own = *factors;
    for (size_t done = 0; done < groups; done += LANES) {
        const size_t at = min_size(done, groups - LANES);
        lanes colours[2];
        for (size_t half = 0; half < 2; half++) {
            const lanes a = load(words + 4 * at + 2 * half * LANES);
            const lanes b = load(words + 4 * at + (2 * half + 1) * LANES);
            const lanes lumas = EACH_LANE(slli_epi16)(
                subtract(every_second(a, b, true) & all(0x3FF), all(BT656_BLACK)), 5);
            store(y + 2 * at + half * LANES,
                  add(times(lumas, all(own.luma_factor)), all(own.black_level)));
            colours[half] =
                add(EACH_LANE(slli_epi16)(every_second(a, b, false), 6), all(INT16_MIN));
        }
        const lanes cb = every_second(colours[0], colours[1], false);
        const lanes cr = every_second(colours[0], colours[1], true);
        store(u + at, within(add(times(cb, all(own.u_from_cb)), times(cr, all(own.u_from_cr))),
                             -CHROMA_LIMIT, CHROMA_LIMIT));
        store(v + at, within(add(times(cb, all(own.v_from_cb)), times(cr, all(own.v_from_cr))),
                             -CHROMA_LIMIT, CHROMA_LIMIT));
    }
}

STEP void fetch_ahead(const void *samples, size_t first, size_t count)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i += CACHE_LINE_SAMPLES) {
        __builtin_prefetch((const int16_t *)samples + first + i);
    }
}

KERNEL void luma(const int16_t *in, size_t windows, int16_t *out, const void *soon)
{
    for (size_t i = 0; i < windows; i += LANES) {
        fetch_ahead(soon, 2 * i, 2 * LANES);
        const lanes centre = load_later(in + i, LUMA_PAIRS - 1);
        const lanes inner = add(centre, load_later(in + i, LUMA_PAIRS));
        lanes between = times(inner, all(FACTOR_ONE / 2));
#pragma GCC unroll 8
        for (int k = 1; k < LUMA_PAIRS; k++) {
            const lanes pair =
                add(load_later(in + i, LUMA_PAIRS - 1 - k), load_later(in + i, LUMA_PAIRS + k));
            between = add(between, times(subtract(pair, inner), all(luma_taps[k])));
        }
        store_two_in_turn(out + 2 * i, centre, between);
    }
}

KERNEL void chroma(const int16_t *in, size_t windows, int16_t *out, const void *soon)
{
    for (size_t i = 0; i < windows; i += LANES) {
        fetch_ahead(soon, CHROMA_PHASES * i, CHROMA_PHASES * LANES);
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
        store_four_in_turn(out + CHROMA_PHASES * i, sums[0], sums[1], sums[2], sums[3]);
    }
}

/* A sum that saturated lies beyond the DAC's range either way. With no `clipped` a whole vector is
 * stored unclipped. Returns it as it was before clipping. */
STEP lanes put_codes(lanes level, int output_bits, uint16_t *to, size_t count, uint64_t *clipped)
{
    const lanes rounded = times(level, all(1 << (output_bits + 1)));
    if (!clipped) {
        store(to, rounded);
        return rounded;
    }
    const lanes codes = within(rounded, 0, (1 << output_bits) - 1);
    uint32_t changed = ~equal_mask(codes, rounded);
    if (count == LANES) {
        store(to, codes);
    } else {
        changed &= (1U << count * MASK_BITS_PER_LANE) - 1;
        store_first(to, codes, count);
    }
    *clipped += (unsigned)__builtin_popcount(changed);
    return rounded;
}

/* Returns the bits that are set in any channel before clipping. */
STEP lanes modulate_lanes(const modulator_inputs *in, const bp_channels *out, int output_bits,
                          size_t i, size_t count, clip_counts *clipped)
{
    const lanes envelope = load(in->envelope + i);
    const int v_sign = in->minus_v ? -in->carrier.cosine_sign : in->carrier.cosine_sign;
    const lanes u =
        EACH_LANE(mullo_epi16)(times(load(in->u + i), envelope), all(in->carrier.sine_sign));
    const lanes v = EACH_LANE(mullo_epi16)(times(load(in->v + i), envelope), all(v_sign));
    const lanes y = add(load(in->base + i), times(load(in->y + i), envelope));
    const lanes c =
        add(times(u, load(in->carrier.sine + i)), times(v, load(in->carrier.cosine + i)));
    lanes bits = all(0);
    if (out->cvbs) {
        bits |= put_codes(EACH_LANE(adds_epi16)(y, c), output_bits, out->cvbs + i, count,
                          clipped ? &clipped->cvbs : NULL);
    }
    if (out->luma) {
        bits |= put_codes(y, output_bits, out->luma + i, count, clipped ? &clipped->luma : NULL);
    }
    if (out->chroma) {
        bits |= put_codes(EACH_LANE(adds_epi16)(c, all(BP_CHROMA_REST_CODE * LEVELS_PER_CODE)),
                          output_bits, out->chroma + i, count, clipped ? &clipped->chroma : NULL);
    }
    return bits;
}

KERNEL void modulate_span(const modulator_inputs *inputs, size_t count, int output_bits,
                          const bp_channels *channels, clip_counts *clipped)
{
    if (inputs->compensators) {
        modulate(inputs, count, output_bits, channels, clipped);
        return;
    }
    /* Copies, which no store can alias. */
    const modulator_inputs in = *inputs;
    const bp_channels out = *channels;
    clip_counts mask_bits = {0};
    size_t i = 0;
    lanes bits = all(0);
    /* The usual job has a loop of its own, with no branch. */
    for (; out.cvbs && !out.luma && !out.chroma && i + LANES <= count; i += LANES) {
        bits |=
            modulate_lanes(&in, &(bp_channels){out.cvbs, NULL, NULL}, output_bits, i, LANES, NULL);
    }
    for (; i + LANES <= count; i += LANES) {
        bits |= modulate_lanes(&in, &out, output_bits, i, LANES, NULL);
    }
    /* Overload is rare, and a span that has it is done again. */
    if (~equal_mask(bits & all(-(1 << output_bits)), all(0))) {
        i = 0;
    }
    for (; i + LANES <= count; i += LANES) {
        modulate_lanes(&in, &out, output_bits, i, LANES, &mask_bits);
    }
    if (i < count) {
        modulate_lanes(&in, &out, output_bits, i, count - i, &mask_bits);
    }
    clipped->cvbs += mask_bits.cvbs / MASK_BITS_PER_LANE;
    clipped->luma += mask_bits.luma / MASK_BITS_PER_LANE;
    clipped->chroma += mask_bits.chroma / MASK_BITS_PER_LANE;
}

#endif
