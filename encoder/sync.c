#include "encoder/sync.h"

static const double clocks_per_us = BP_CLOCK_HZ / 1e6;

static pulse_kind pulse_of(const bp_raster *raster, int half_line)
{
    const int frame_halves = 2 * raster->lines;
    const int group = raster->pulses_per_group;
    for (int field = 0; field < 2; field++) {
        const int first = raster->broad_half_line[field] - group;
        const int after = half_line - first;
        const int into = after < 0               ? after + frame_halves
                         : after >= frame_halves ? after - frame_halves
                                                 : after;
        if (into < 3 * group) {
            return into / group == 1 ? PULSE_BROAD : PULSE_EQUALISING;
        }
    }
    return half_line % 2 ? PULSE_NONE : PULSE_LINE;
}

static bool has_picture(const bp_raster *raster, int half_line)
{
    const int field = half_line >= raster->picture_half_line[1];
    const int into = half_line - raster->picture_half_line[field];
    return into >= 0 && into < raster->picture_half_lines;
}

line_plan sync_plan_line(const bp_standard *standard, int line, int frame)
{
    line_plan plan = {.burst = true};
    for (int half = 0; half < 2; half++) {
        plan.pulse[half] = pulse_of(standard->raster, 2 * (line - 1) + half);
        plan.picture_halves |= (unsigned)has_picture(standard->raster, 2 * (line - 1) + half)
                               << half;
    }
    for (size_t i = 0; i < COUNT_OF(standard->no_burst[0]); i++) {
        plan.burst &= !line_in_range(standard->no_burst[frame % 2][i], line);
    }
    /* A frame has an odd number of lines, so the parity changes with each. */
    plan.minus_v = standard->plus_v_parity >= 0 && (line + frame) % 2 != standard->plus_v_parity;
    return plan;
}

bool sync_line_can_pass(const bp_standard *standard, int line)
{
    const bp_raster *raster = standard->raster;
    return line <= raster->lines && pulse_of(raster, 2 * line - 2) == PULSE_LINE &&
           pulse_of(raster, 2 * line - 1) == PULSE_NONE;
}

/* The whole length of a raised cosine with this 10-90 % time. */
static double edge_clocks(double rise_ns)
{
    return rise_ns / 1000 * clocks_per_us * (TURN_RAD / 4) / asin(0.8);
}

static double rising(double clocks_past_middle, double edge)
{
    const double fraction = clocks_past_middle / edge;
    return fraction <= -0.5 ? 0 : fraction >= 0.5 ? 1 : 0.5 + 0.5 * sin(TURN_RAD / 2 * fraction);
}

/* From 0 to 1 at `start` and back at `end`, which are clocks after 0H. */
static double envelope(int index, double start, double end, double edge)
{
    const double clock = index - SYNC_LEAD_CLOCKS;
    return rising(clock - start, edge) - rising(clock - end, edge);
}

static void fill_bases(sync_shapes *shapes, const bp_standard *standard)
{
    const bp_raster *raster = standard->raster;
    const int half = raster->line_clocks / 2;
    const int blanking = bp_standard_blanking_code(standard) * LEVELS_PER_CODE;
    const int depth = blanking - BP_SYNC_TIP_CODE * LEVELS_PER_CODE;
    const double edge = edge_clocks(raster->sync_rise_ns);
    const double widths[PULSE_KINDS] = {
        [PULSE_EQUALISING] = raster->equalising_width_us * clocks_per_us,
        [PULSE_BROAD] = half - raster->broad_gap_us * clocks_per_us,
        [PULSE_LINE] = raster->sync_width_us * clocks_per_us,
    };
    for (int i = 0; i < half; i++) {
        int16_t levels[PULSE_KINDS];
        for (int kind = 0; kind < PULSE_KINDS; kind++) {
            levels[kind] =
                (int16_t)(blanking - to_level(depth * envelope(i, 0, widths[kind], edge)));
        }
        for (int first = 0; first < PULSE_KINDS; first++) {
            for (int second = 0; second < PULSE_LINE; second++) {
                shapes->base[first][second][i] = levels[first];
                shapes->base[first][second][half + i] = levels[second];
            }
        }
    }
}

static void fill_gates(sync_shapes *shapes, const bp_raster *raster, bool unblanked)
{
    const double half = raster->line_clocks / 2.0;
    const double edge = edge_clocks(raster->blanking_rise_ns);
    const double first_pixel = raster->active_word - raster->zero_h_word;
    const double last_pixel = first_pixel + 2 * (BT656_PIXELS - 1);
    const double back = raster->blanking_end_us * clocks_per_us;
    const double half_line_back = raster->half_line_blanking_us * clocks_per_us;
    const double front = raster->front_porch_us * clocks_per_us;
    const double start = unblanked ? first_pixel - edge / 2 : back;
    const double end = unblanked ? last_pixel + edge / 2 : raster->line_clocks - front;
    for (int i = 0; i < raster->line_clocks; i++) {
        shapes->gate[0][i] = 0;
        shapes->gate[PASSED_LINE][i] =
            to_factor(envelope(i, first_pixel - edge / 2, last_pixel + edge / 2, edge));
        shapes->gate[1][i] = to_factor(envelope(i, start, half - front, edge));
        shapes->gate[2][i] = to_factor(envelope(i, half + half_line_back, end, edge));
        shapes->gate[3][i] = to_factor(envelope(i, start, end, edge));
    }
}

static void fill_burst(sync_shapes *shapes, const bp_standard *standard)
{
    const double start = standard->burst_start_us * clocks_per_us;
    const double length =
        standard->burst_cycles * standard->subcarrier_clocks / standard->subcarrier_cycles;
    const double edge = edge_clocks(standard->burst_rise_ns);
    for (int i = 0; i < standard->raster->line_clocks; i++) {
        shapes->burst[i] = to_factor(envelope(i, start, start + length, edge));
    }
}

void sync_shapes_fill(sync_shapes *shapes, const bp_standard *standard, bool unblanked)
{
    fill_bases(shapes, standard);
    fill_gates(shapes, standard->raster, unblanked);
    fill_burst(shapes, standard);
}
