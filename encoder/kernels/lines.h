/* The kernels of encoder/line_signals.h, on vectors of any width. A block is LANES groups. */
#ifndef ENCODER_KERNELS_LINES_H
#define ENCODER_KERNELS_LINES_H

#include "encoder/kernels/steps.h"

enum {
    LATENCY_GROUPS = INTERPOLATOR_LATENCY_CLOCKS / GROUP_CLOCKS,
};

_Static_assert((int)LANES <= (int)PLANE_MARGIN && GROUP_CLOCKS * LANES >= MOST_TAIL_CLOCKS,
               "one vector at each edge must be all that the filters see of the margins");

STEP void repeat_edge(picture_planes *planes, plane_name plane, plane_name first, plane_name last)
{
    int16_t *levels = planes->levels[plane] + PLANE_MARGIN;
    store(levels - LANES, all(planes->levels[first][PLANE_MARGIN]));
    store(levels + PICTURE_GROUPS, all(planes->levels[last][PLANE_MARGIN + PICTURE_GROUPS - 1]));
}

STEP void repeat_edges(picture_planes *planes)
{
    repeat_edge(planes, PLANE_FIRST_Y, PLANE_FIRST_Y, PLANE_SECOND_Y);
    repeat_edge(planes, PLANE_SECOND_Y, PLANE_FIRST_Y, PLANE_SECOND_Y);
    repeat_edge(planes, PLANE_U, PLANE_U, PLANE_U);
    repeat_edge(planes, PLANE_V, PLANE_V, PLANE_V);
}

STEP void put_levels(const matrix_factors *factors, const lanes group[GROUP_CLOCKS],
                     picture_planes *planes, size_t at)
{
    lanes levels[PLANE_COUNT];
    scale_lanes(factors, group, levels);
#pragma GCC unroll 4
    for (size_t plane = 0; plane < PLANE_COUNT; plane++) {
        store(planes->levels[plane] + PLANE_MARGIN + at, levels[plane]);
    }
}

KERNEL bool split_picture(const matrix_factors *factors, const uint16_t *words,
                          picture_planes *planes)
{
    const matrix_factors own = *factors;
    lanes lowest = all(INT16_MIN);
    lanes highest = all(INT16_MIN);
    for (size_t done = 0; done < PICTURE_GROUPS; done += LANES) {
        const size_t at = min_size(done, PICTURE_GROUPS - LANES);
        lanes group[GROUP_CLOCKS];
        load_aligned_groups(words + GROUP_CLOCKS * at, group);
        lowest = least(lowest, least(least(group[0], group[1]), least(group[2], group[3])));
        highest = most(highest, most(most(group[0], group[1]), most(group[2], group[3])));
        put_levels(&own, group, planes, at);
    }
    repeat_edges(planes);
    /* A reserved word's top eight bits are all the same. */
    return !equal_mask(least(lowest, ~highest) & all(~0xFF), all(0));
}

KERNEL void split_bytes(const matrix_factors *factors, const uint8_t *bytes, picture_planes *planes)
{
    const matrix_factors own = *factors;
    for (size_t done = 0; done < PICTURE_GROUPS; done += LANES) {
        const size_t at = min_size(done, PICTURE_GROUPS - LANES);
        const lanes early = load(bytes + GROUP_CLOCKS * at);
        const lanes late = load(bytes + GROUP_CLOCKS * at + sizeof(lanes));
        const lanes cb_y = every_second(early, late, false);
        const lanes cr_y = every_second(early, late, true);
        const lanes group[] = {EACH_LANE(slli_epi16)(cb_y, 8), cb_y & all(~0xFF),
                               EACH_LANE(slli_epi16)(cr_y, 8), cr_y & all(~0xFF)};
        put_levels(&own, group, planes, at);
    }
    repeat_edges(planes);
}

/* What stays the same along a line. These are copies, which no store can alias. */
typedef struct {
    line_signals in;
    carrier_rows carrier;
    bp_channels out;
    lanes bits; /* that are set in any code so far */
} line_pen;

/* Adds the sync shape, or else the level at which chroma rests. */
STEP void put_block(line_pen *pen, const lanes levels[GROUP_CLOCKS], bool has_sync, uint16_t *codes,
                    size_t first)
{
    lanes in_turn[GROUP_CLOCKS];
    gather_groups(levels, in_turn);
#pragma GCC unroll 4
    for (size_t i = 0; i < GROUP_CLOCKS; i++) {
        const size_t at = first + i * LANES;
        const lanes under = has_sync ? load(pen->in.base + at) : all(CHROMA_REST_LEVEL);
        const lanes rounded =
            unclipped_codes(add_saturating(in_turn[i], under), pen->in.output_bits);
        store(codes + at, rounded);
        pen->bits |= rounded;
    }
}

/* From gated levels to codes. */
STEP void modulate_block(line_pen *pen, size_t group, const lanes y[GROUP_CLOCKS],
                         const lanes u[GROUP_CLOCKS], const lanes v[GROUP_CLOCKS])
{
    const size_t first = GROUP_CLOCKS * group;
    /* The table's second half is its first, negated, and so is their product with V. */
    const uint64_t v_lead = (pen->in.minus_v ? 3 : 1) * pen->carrier.quarter_turn;
    lanes c[GROUP_CLOCKS];
    lanes composite[GROUP_CLOCKS];
#pragma GCC unroll 4
    for (size_t clock = 0; clock < GROUP_CLOCKS; clock++) {
        const uint64_t phase = pen->in.phase + (first + clock) * pen->carrier.step;
        const choice carried = carries(&pen->carrier, phase);
        c[clock] = add(times(u[clock], carrier_lanes(&pen->carrier, phase, carried)),
                       times(v[clock], carrier_lanes(&pen->carrier, phase + v_lead, carried)));
        composite[clock] = add_saturating(y[clock], c[clock]);
    }
    if (pen->out.cvbs) {
        put_block(pen, composite, true, pen->out.cvbs, first);
    }
    if (pen->out.luma) {
        put_block(pen, y, true, pen->out.luma, first);
    }
    if (pen->out.chroma) {
        put_block(pen, c, false, pen->out.chroma, first);
    }
}

STEP void draw_blanking(const line_pen *pen, size_t clocks)
{
    const int bits = pen->in.output_bits;
    for (size_t done = 0; done < clocks; done += LANES) {
        const size_t at = min_size(done, clocks - LANES);
        const lanes codes = unclipped_codes(load(pen->in.base + at), bits);
        if (pen->out.cvbs) {
            store(pen->out.cvbs + at, codes);
        }
        if (pen->out.luma) {
            store(pen->out.luma + at, codes);
        }
        if (pen->out.chroma) {
            store(pen->out.chroma + at, unclipped_codes(all(CHROMA_REST_LEVEL), bits));
        }
    }
}

STEP void draw_burst(line_pen *pen, const dealt_envelope *burst)
{
    const lanes none[GROUP_CLOCKS] = {all(0), all(0), all(0), all(0)};
    for (size_t group = burst->first; group < burst->end; group += LANES) {
        lanes u[GROUP_CLOCKS];
        lanes v[GROUP_CLOCKS];
#pragma GCC unroll 4
        for (size_t clock = 0; clock < GROUP_CLOCKS; clock++) {
            u[clock] = times(all(pen->in.burst_u), load(burst->factors[clock] + group));
            v[clock] = times(all(pen->in.burst_v), load(burst->factors[clock] + group));
        }
        modulate_block(pen, group, none, u, v);
    }
}

/* The luma samples `distance` after the first of each group from `at` on. */
STEP lanes luma_samples(const picture_planes *picture, size_t at, int distance)
{
    return held(load(picture->levels[PLANE_FIRST_Y + (distance & 1)] + at + (distance >> 1)));
}

/* Luma after each Y, from the picture's first group on. It has a pass of its own, since there are
 * too few registers for its taps and the chroma filter's together. */
STEP void interpolate_planes(const picture_planes *picture, size_t groups,
                             int16_t between[2][PLANE_ROOM])
{
    for (size_t into = 0; into < groups; into += LANES) {
        const size_t at = PLANE_MARGIN + into - LATENCY_GROUPS;
        const lanes middle = luma_samples(picture, at, 1);
        lanes left = luma_samples(picture, at, 0);
        lanes right = luma_samples(picture, at, 2);
        const lanes inner[] = {add(left, middle), add(middle, right)};
        lanes sums[] = {luma_mean(inner[0]), luma_mean(inner[1])};
#pragma GCC unroll 8
        for (int k = 1; k < LUMA_PAIRS; k++) {
            const lanes next_left = luma_samples(picture, at, -k);
            const lanes next_right = luma_samples(picture, at, 2 + k);
            sums[0] = held(with_luma_pair(sums[0], inner[0], k, next_left, right));
            sums[1] = held(with_luma_pair(sums[1], inner[1], k, left, next_right));
            left = next_left;
            right = next_right;
        }
        store(between[0] + into, sums[0]);
        store(between[1] + into, sums[1]);
    }
}

STEP void draw_picture(line_pen *pen, const dealt_envelope *gate)
{
    const picture_planes *picture = pen->in.picture;
    const size_t groups = pen->in.clocks / GROUP_CLOCKS;
    _Alignas(64) int16_t between[2][PLANE_ROOM];
    interpolate_planes(picture, groups - pen->in.picture_group, between);
    for (size_t done = pen->in.picture_group; done < groups; done += LANES) {
        const size_t group = min_size(done, groups - LANES);
        const size_t at = PLANE_MARGIN + group - pen->in.picture_group - LATENCY_GROUPS;
        lanes u[GROUP_CLOCKS];
        lanes v[GROUP_CLOCKS];
        chroma_phases(picture->levels[PLANE_U] + at - CHROMA_CENTRE, u);
        chroma_phases(picture->levels[PLANE_V] + at - CHROMA_CENTRE, v);
        const size_t into = group - pen->in.picture_group;
        lanes y[] = {load(picture->levels[PLANE_FIRST_Y] + at), load(between[0] + into),
                     load(picture->levels[PLANE_SECOND_Y] + at), load(between[1] + into)};
        if (group < gate->open_first || group + LANES > gate->open_end) {
#pragma GCC unroll 4
            for (size_t clock = 0; clock < GROUP_CLOCKS; clock++) {
                const lanes factors = load(gate->factors[clock] + group);
                y[clock] = times(y[clock], factors);
                u[clock] = times(u[clock], factors);
                v[clock] = times(v[clock], factors);
            }
        }
        modulate_block(pen, group, y, u, v);
    }
}

/* The burst and the picture are drawn over what comes before them. */
STEP lanes draw_channels(const line_signals *in, bp_channels out)
{
    line_pen pen = {*in, *in->carrier, out, all(0)};
    draw_blanking(&pen, pen.in.gate ? GROUP_CLOCKS * pen.in.picture_group : pen.in.clocks);
    if (pen.in.burst) {
        draw_burst(&pen, pen.in.burst);
    }
    if (pen.in.gate) {
        draw_picture(&pen, pen.in.gate);
    }
    return pen.bits;
}

KERNEL void draw_line(const line_signals *in, const bp_channels *out, clip_counts *clipped)
{
    /* The usual job has a copy of its own, with fewer branches. */
    const lanes bits = out->cvbs && !out->luma && !out->chroma
                           ? draw_channels(in, (bp_channels){out->cvbs, NULL, NULL})
                           : draw_channels(in, *out);
    if (is_overloaded(bits, in->output_bits)) {
        clip_channels(out, in->clocks, in->output_bits, clipped);
    }
}

#endif
