#include "analysis/colour/meters.h"

#include "analysis/tolerances.h"
#include "analysis/video/burst_envelope.h"
#include "core/bt656.h"

enum {
    LISTED_FAULTS = 20
};

typedef struct {
    series amplitude_mv;
    series sync_width_us;
    burst_envelope envelope;
    uint64_t judged_lines; /* on which the standard blanks the burst */
    uint64_t faults;
    struct {
        double time_s;
        int line;
        bool has_burst;
    } listed[LISTED_FAULTS];
} burst_state;

/* PAL's two frames differ, and the V switch tells which this is. */
static bool burst_is_due(const bp_standard *standard, const video_line *line)
{
    const bool second_frame = standard->plus_v_parity >= 0 &&
                              (line->number % 2 == standard->plus_v_parity) != (line->v_sign > 0);
    for (size_t i = 0; i < 3; i++) {
        if (line_in_range(standard->no_burst[second_frame][i], line->number)) {
            return false;
        }
    }
    return true;
}

static bool has_sequence(const video_facts *facts)
{
    const bool is_pal = facts->standard->plus_v_parity >= 0;
    return facts->has_burst && !facts->progressive_lines && is_pal == facts->v_switch &&
           (facts->standard->line_locked || !is_pal);
}

static bp_status take(void *state, const video_facts *facts, const video_line *line,
                      bp_error *error)
{
    (void)error;
    burst_state *self = state;
    if (line->has_burst) {
        series_add(&self->amplitude_mv, line->burst_mv);
    }
    if (line->has_burst && is_sampled_line(line) && line->pulse[0].kind == SYNC_LINE) {
        burst_envelope_add(&self->envelope, facts, line);
        series_add(&self->sync_width_us, line->pulse[0].rise_us - line->pulse[0].fall_us);
    }
    if (line->number && !isnan(line->burst_mv) && has_sequence(facts)) {
        const bool due = burst_is_due(facts->standard, line);
        self->judged_lines += !due;
        if (due != line->has_burst && self->faults++ < LISTED_FAULTS) {
            self->listed[self->faults - 1].time_s = line->zero_h_s;
            self->listed[self->faults - 1].line = line->number;
            self->listed[self->faults - 1].has_burst = line->has_burst;
        }
    }
    return BP_OK;
}

static void report_sequence(const burst_state *self, const video_facts *facts, bp_report *report)
{
    const char *name = "burst_blanking_errors";
    if (self->judged_lines || self->faults) {
        report_limited(report, name, (double)self->faults, NAN, 0);
    } else {
        report_unavailable(report, name, "%s",
                           !facts->has_burst     ? "the signal has no burst"
                           : has_sequence(facts) ? "the capture has no vertical interval"
                                                 : "no standard sets the sequence of this signal");
    }
    for (size_t i = 0; i < self->faults && i < LISTED_FAULTS; i++) {
        report_finding(report, name, -1, self->listed[i].line, "at %.3f ms, %s",
                       self->listed[i].time_s * 1000,
                       self->listed[i].has_burst ? "a burst where none is due" : "no burst");
    }
}

static bp_status conclude(void *state, const video_facts *facts, bp_report *report, bp_error *error)
{
    (void)error;
    const burst_state *self = state;
    const standard_limits limits = limits_of(facts->standard);
    const char *missing = !facts->has_burst ? "the signal has no burst"
                          : self->envelope.lines
                              ? "the burst runs past the back porch"
                              : "no burst follows a sync whose start was captured";
    const double samples = (facts->burst_to_us - facts->burst_from_us) * 1e-6 * facts->rate_hz;
    const double noise_mv = 2 * facts->noise_mv * sqrt(2 / samples);
    estimate amplitude = series_mean(&self->amplitude_mv, noise_mv);
    amplitude.value -= noise_mv * noise_mv / (2 * amplitude.value); /* noise lengthens a vector */
    burst_edge edges[2];
    burst_envelope_fit(&self->envelope, facts, edges);
    const estimate start = widened(edges[0].middle_us, edge_floor_us(facts));
    const double cycles_per_us = facts->subcarrier_hz * 1e-6;
    const estimate cycles = {(edges[1].middle_us.value - start.value) * cycles_per_us,
                             hypot(edges[0].middle_us.uncertainty, edges[1].middle_us.uncertainty) *
                                 cycles_per_us};

    report_group(report, "Burst");
    report_estimate(report, "burst_amplitude_mv", widened_as_level(widened(amplitude, 0.02), facts),
                    limits.burst_mv, missing);
    report_estimate(report, "burst_start_us", start, limits.burst_start_us, missing);
    report_estimate(report, "breezeway_us",
                    (estimate){start.value - self->sync_width_us.mean, start.uncertainty},
                    unlimited(limits.burst_start_us.nominal - limits.sync_width_us.nominal),
                    missing);
    report_estimate(report, "burst_length_cycles", cycles, limits.burst_cycles, missing);
    report_estimate(report, "burst_rise_ns",
                    (estimate){1000 * edges[0].rise_us.value, 1000 * edges[0].rise_us.uncertainty},
                    limits.burst_rise_ns, missing);
    report_sequence(self, facts, report);
    return BP_OK;
}

const meter burst_meter = {sizeof(burst_state), take, conclude, NULL};
