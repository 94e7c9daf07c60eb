/* What the vector kernels share, on vectors of any width. The file that includes this defines
 * `lanes` and the steps that move values between them. pmulhrsw is the chip's multiplier. */
#ifndef ENCODER_KERNELS_STEPS_H
#define ENCODER_KERNELS_STEPS_H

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

STEP lanes most(lanes a, lanes b)
{
    return EACH_LANE(max_epu16)(a, b);
}
STEP lanes least(lanes a, lanes b)
{
    return EACH_LANE(min_epu16)(a, b);
}

STEP lanes luma_level(const matrix_factors *factors, lanes words)
{
    const lanes y = subtract(EACH_LANE(srli_epi16)(words, 1), all(BT656_BLACK << 5));
    return add(times(y, all(factors->luma_factor)), all(factors->black_level));
}

/* From Cb Y Cr Y, left-aligned, to the levels of the planes; U and V before their limit. */
STEP void scale_lanes(const matrix_factors *factors, const lanes group[GROUP_CLOCKS],
                      lanes levels[PLANE_COUNT])
{
    const lanes cb = group[0] ^ all(INT16_MIN);
    const lanes cr = group[2] ^ all(INT16_MIN);
    levels[PLANE_FIRST_Y] = luma_level(factors, group[1]);
    levels[PLANE_SECOND_Y] = luma_level(factors, group[3]);
    levels[PLANE_U] = add(times(cb, all(factors->u_from_cb)), times(cr, all(factors->u_from_cr)));
    levels[PLANE_V] = add(times(cb, all(factors->v_from_cb)), times(cr, all(factors->v_from_cr)));
}

STEP void load_aligned_groups(const uint16_t *words, lanes group[GROUP_CLOCKS])
{
    load_groups(words, group);
#pragma GCC unroll 4
    for (size_t i = 0; i < GROUP_CLOCKS; i++) {
        group[i] = EACH_LANE(slli_epi16)(group[i], 6);
    }
}

/* Luma half-way between two samples, whose sum is `inner`, starts as their mean. */
STEP lanes luma_mean(lanes inner)
{
    return times(inner, all(FACTOR_ONE / 2));
}

/* Adds what the pair `k` samples further out gives. */
STEP lanes with_luma_pair(lanes sum, lanes inner, int k, lanes left, lanes right)
{
    return add(sum, times(subtract(add(left, right), inner), held(all(luma_taps[k]))));
}

STEP void chroma_phases(const int16_t *window, lanes sums[CHROMA_PHASES])
{
    const lanes centre = load(window + CHROMA_CENTRE);
    sums[0] = sums[1] = sums[2] = sums[3] = centre;
#pragma GCC unroll 6
    for (size_t k = 0; k < CHROMA_TAPS; k++) {
        const lanes difference = subtract(load(window + k), centre);
#pragma GCC unroll 4
        for (size_t phase = 0; phase < CHROMA_PHASES; phase++) {
            if (k != CHROMA_CENTRE && chroma_taps[phase][k]) {
                sums[phase] = add(sums[phase], times(difference, held(all(chroma_taps[phase][k]))));
            }
        }
    }
}

/* The lanes that take the next row; the same a quarter turn on. */
STEP choice carries(const carrier_rows *rows, uint64_t phase)
{
    return above(all((int16_t)carrier_fraction(phase)), load(rows->carry_above));
}

/* The sine at `phase` and at every fourth clock after it. */
STEP lanes carrier_lanes(const carrier_rows *rows, uint64_t phase, choice carried)
{
    const int16_t *row = carrier_row(rows, phase);
    return choose(carried, load(row + CARRIER_LANES), load(row));
}

STEP void store_four_in_turn(int16_t *to, const lanes values[GROUP_CLOCKS])
{
    lanes in_turn[GROUP_CLOCKS];
    gather_groups(values, in_turn);
#pragma GCC unroll 4
    for (size_t i = 0; i < GROUP_CLOCKS; i++) {
        store(to + i * LANES, in_turn[i]);
    }
}

/* A sum that saturated lies beyond the DAC's range either way. */
STEP lanes add_saturating(lanes a, lanes b)
{
    return EACH_LANE(adds_epi16)(a, b);
}

STEP lanes unclipped_codes(lanes levels, int output_bits)
{
    return times(levels, all(1 << (output_bits + 1)));
}

/* `bits` has every bit that is set in any of the unclipped codes. */
STEP bool is_overloaded(lanes bits, int output_bits)
{
    return ~equal_mask(bits & all(-(1 << output_bits)), all(0));
}

STEP void clip_channel(uint16_t *codes, size_t count, int output_bits, uint64_t *clipped)
{
    const int16_t top = (int16_t)((1 << output_bits) - 1);
    uint16_t changed = 0;
    for (size_t i = 0; codes && i < count; i++) {
        const int16_t rounded = (int16_t)codes[i];
        const int16_t not_low = (int16_t)(rounded < 0 ? 0 : rounded);
        codes[i] = (uint16_t)(not_low > top ? top : not_low);
        changed = (uint16_t)(changed + (codes[i] != (uint16_t)rounded));
    }
    *clipped += changed;
}

/* Overload is rare, so codes are stored unclipped, and this follows when there was some. */
KERNEL void clip_channels(const bp_channels *out, size_t count, int output_bits,
                          clip_counts *clipped)
{
    clip_channel(out->cvbs, count, output_bits, &clipped->cvbs);
    clip_channel(out->luma, count, output_bits, &clipped->luma);
    clip_channel(out->chroma, count, output_bits, &clipped->chroma);
}

#endif
