/* The kernels of the stages, on vectors of any width. */
#ifndef ENCODER_KERNELS_SPANS_H
#define ENCODER_KERNELS_SPANS_H

#include "encoder/kernels/steps.h"

_Static_assert(KERNEL_SLACK >= 2 * LANES, "load_later may read two vectors from the last value");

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
        lanes group[GROUP_CLOCKS];
        lanes levels[PLANE_COUNT];
        load_aligned_groups(words + GROUP_CLOCKS * at, group);
        scale_lanes(&own, group, levels);
        store_two_in_turn(y + 2 * at, levels[PLANE_FIRST_Y], levels[PLANE_SECOND_Y]);
        store(u + at, within(levels[PLANE_U], -CHROMA_LIMIT, CHROMA_LIMIT));
        store(v + at, within(levels[PLANE_V], -CHROMA_LIMIT, CHROMA_LIMIT));
    }
}

KERNEL void luma(const int16_t *in, size_t windows, int16_t *out)
{
    for (size_t i = 0; i < windows; i += LANES) {
        const lanes centre = load_later(in + i, LUMA_PAIRS - 1);
        const lanes inner = add(centre, load_later(in + i, LUMA_PAIRS));
        lanes between = luma_mean(inner);
#pragma GCC unroll 8
        for (int k = 1; k < LUMA_PAIRS; k++) {
            between = with_luma_pair(between, inner, k, load_later(in + i, LUMA_PAIRS - 1 - k),
                                     load_later(in + i, LUMA_PAIRS + k));
        }
        store_two_in_turn(out + 2 * i, centre, between);
    }
}

KERNEL void chroma(const int16_t *in, size_t windows, int16_t *out)
{
    for (size_t i = 0; i < windows; i += LANES) {
        lanes sums[CHROMA_PHASES];
        chroma_phases(in + i, sums);
        store_four_in_turn(out + CHROMA_PHASES * i, sums);
    }
}

KERNEL void synthesise(const carrier_rows *rows, uint64_t phase, size_t count,
                       int16_t *restrict sine)
{
    for (size_t first = 0; first < count; first += GROUP_CLOCKS * LANES) {
        lanes group[GROUP_CLOCKS];
#pragma GCC unroll 4
        for (size_t clock = 0; clock < GROUP_CLOCKS; clock++) {
            const uint64_t now = phase + (first + clock) * rows->step;
            group[clock] = carrier_lanes(rows, now, carries(rows, now));
        }
        store_four_in_turn(sine + first, group);
    }
}

STEP lanes put_codes(lanes levels, int output_bits, uint16_t *to, size_t count)
{
    const lanes codes = unclipped_codes(levels, output_bits);
    if (count == LANES) {
        store(to, codes);
    } else {
        store_first(to, codes, count);
    }
    return codes;
}

STEP void modulate_lanes(const modulator_inputs *in, size_t i, lanes *y, lanes *c)
{
    const lanes envelope = load(in->envelope + i);
    const lanes u = times(load(in->u + i), envelope);
    const lanes v = negated_if(times(load(in->v + i), envelope), in->minus_v);
    *y = add(load(in->base + i), times(load(in->y + i), envelope));
    *c = add(times(u, load(in->carrier.sine + i)), times(v, load(in->carrier.cosine + i)));
}

/* Returns the bits that are set in any channel. */
STEP lanes put_channels(lanes y, lanes c, const bp_channels *out, int output_bits, size_t i,
                        size_t count)
{
    lanes bits = all(0);
    if (out->cvbs) {
        bits |= put_codes(add_saturating(y, c), output_bits, out->cvbs + i, count);
    }
    if (out->luma) {
        bits |= put_codes(y, output_bits, out->luma + i, count);
    }
    if (out->chroma) {
        bits |= put_codes(add_saturating(c, all(CHROMA_REST_LEVEL)), output_bits, out->chroma + i,
                          count);
    }
    return bits;
}

KERNEL void modulate_span(const modulator_inputs *inputs, size_t count, int output_bits,
                          const bp_channels *channels, clip_counts *clipped)
{
    /* Copies, which no store can alias. */
    const modulator_inputs in = *inputs;
    const bp_channels out = *channels;
    _Alignas(64) int16_t compensated[2][SPAN_ROOM];
    lanes y;
    lanes c;
    if (in.compensators) {
        for (size_t i = 0; i < count; i += LANES) {
            modulate_lanes(&in, i, &y, &c);
            store(compensated[0] + i, y);
            store(compensated[1] + i, c);
        }
        hold_compensate(&in.compensators[0], compensated[0], count);
        hold_compensate(&in.compensators[1], compensated[1], count);
    }
    lanes bits = all(0);
    for (size_t i = 0; i < count; i += LANES) {
        if (in.compensators) {
            y = load(compensated[0] + i);
            c = load(compensated[1] + i);
        } else {
            modulate_lanes(&in, i, &y, &c);
        }
        bits |= put_channels(y, c, &out, output_bits, i, min_size(count - i, LANES));
    }
    if (is_overloaded(bits, output_bits)) {
        clip_channels(channels, count, output_bits, clipped);
    }
}

#endif
