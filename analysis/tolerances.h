/* The limits that the standards set on timing and levels, and what a capture allows of timing. */
#ifndef ANALYSIS_TOLERANCES_H
#define ANALYSIS_TOLERANCES_H

#include "analysis/statistics.h"

typedef struct {
    tolerance sync_mv;
    tolerance sync_width_us;
    tolerance sync_rise_ns;
    tolerance equalising_width_us;
    tolerance broad_gap_us;
    tolerance front_porch_us;
    tolerance blanking_end_us;
    tolerance line_rate_hz;
    tolerance burst_mv;
    tolerance burst_start_us;
    tolerance burst_cycles;
    tolerance burst_rise_ns;
    tolerance swing_deg;
    tolerance sch_deg;
} standard_limits;

standard_limits limits_of(const bp_standard *standard);

static inline tolerance unlimited(double nominal)
{
    return (tolerance){nominal, NAN, NAN};
}

/* The rms error that noise gives the time of one sync edge. */
double edge_noise_us(const video_facts *facts);

/* 95 %: the error of that time that averaging does not remove, from rounding and aliasing. */
double edge_floor_us(const video_facts *facts);

/* Whether a meter that cannot afford every line should take this one: all of the first frames, and
 * then a sample that walks through the frame. */
static inline bool is_sampled_line(const video_line *line)
{
    return line->index < 2500 || line->index % 23 == 0;
}

#endif
