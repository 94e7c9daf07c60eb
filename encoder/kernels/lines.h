/* The kernels of encoder/whole_line.h, on vectors of any width. A block is LANES groups. */
#ifndef ENCODER_KERNELS_LINES_H
#define ENCODER_KERNELS_LINES_H

#include "encoder/kernels/steps.h"

enum {
    LATENCY_GROUPS = INTERPOLATOR_LATENCY_CLOCKS / GROUP_CLOCKS,
    MOST_TAIL_GROUPS = 11, /* from EAV to the next sync shape, with 525 lines */
};

_Static_assert((int)LANES <= (int)PLANE_MARGIN && (int)LANES >= (int)MOST_TAIL_GROUPS,
               "one vector at each edge must be all that the filters see of the margins");

STEP void repeat_edges(picture_planes *planes, plane_name plane, plane_name first, plane_name last)
{
    int16_t *levels = planes->levels[plane] + PLANE_MARGIN;
    store(levels - LANES, all(planes->levels[first][PLANE_MARGIN]));
    store(levels + PICTURE_GROUPS, all(planes->levels[last][PLANE_MARGIN + PICTURE_GROUPS - 1]));
}

KERNEL bool split_picture(const matrix_factors *factors, const uint16_t *words,
                          picture_planes *planes)
{
    const matrix_factors own = *factors;
    lanes unreserved = all(1);
    for (size_t done = 0; done < PICTURE_GROUPS; done += LANES) {
        const size_t at = min_size(done, PICTURE_GROUPS - LANES);
        lanes group[GROUP_CLOCKS];
        load_groups(words + GROUP_CLOCKS * at, group);
        unreserved =
            least(least(unreserved, least(unreserved_bits(group[0]), unreserved_bits(group[1]))),
                  least(unreserved_bits(group[2]), unreserved_bits(group[3])));
        lanes levels[PLANE_COUNT] = {luma_level(&own, group[1]), luma_level(&own, group[3])};
        chroma_levels(&own, group[0], group[2], &levels[PLANE_U], &levels[PLANE_V]);
#pragma GCC unroll 4
        for (size_t plane = 0; plane < PLANE_COUNT; plane++) {
            store(planes->levels[plane] + PLANE_MARGIN + at, levels[plane]);
        }
    }
    repeat_edges(planes, PLANE_FIRST_Y, PLANE_FIRST_Y, PLANE_SECOND_Y);
    repeat_edges(planes, PLANE_SECOND_Y, PLANE_FIRST_Y, PLANE_SECOND_Y);
    repeat_edges(planes, PLANE_U, PLANE_U, PLANE_U);
    repeat_edges(planes, PLANE_V, PLANE_V, PLANE_V);
    return !equal_mask(unreserved, all(0));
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

/* Luma after each Y, from the picture's first group on. With the rest it would lack registers. */
STEP void interpolate_planes(const picture_planes *picture, size_t groups,
                             int16_t between[2][PLANE_ROOM])
{
    for (size_t into = 0; into < groups; into += LANES) {
        const size_t first = PLANE_MARGIN + into - LATENCY_GROUPS - LUMA_PAIRS / 2;
        lanes window[LUMA_WINDOW + 1];
#pragma GCC unroll 19
        for (size_t k = 0; k < COUNT_OF(window); k++) {
            window[k] = held(load(picture->levels[PLANE_FIRST_Y + k % 2] + first + k / 2));
        }
        store(between[0] + into, luma_between(window));
        store(between[1] + into, luma_between(window + 1));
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
