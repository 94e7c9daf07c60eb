#include "analysis/timing/meters.h"

#include "analysis/tolerances.h"

enum {
    PROFILE_RADIUS = 60,
    PROFILE_POINTS = 2 * PROFILE_RADIUS + 1,
};

static const double profile_step_us = 0.01;
static const char no_timed_sync[] = "no line sync has both edges in the capture";

/* The mean shape of an edge, from the sync tip (0) to blanking (1). */
typedef struct {
    double lines;
    double sums[PROFILE_POINTS];
} edge_profile;

typedef struct {
    series depth_mv;
    series width_us;
    series equalising_us;
    series broad_gap_us;
    trend zero_h_us; /* against the line's index, less the survey's period */
    edge_profile edges[2];
    double broad_end_s; /* of the last pulse; 0 unless it was a broad one */
    uint64_t missing;
    uint64_t jumps;
    uint64_t first_fault_index;
    bool numbered;
} sync_state;

static void add_edge(edge_profile *profile, const video_line *line, double at_us, int direction)
{
    for (int i = 0; i < PROFILE_POINTS; i++) {
        const double us = at_us + direction * (i - PROFILE_RADIUS) * profile_step_us;
        profile->sums[i] += 1 + video_mv_at(line, us) / line->sync_mv;
    }
    profile->lines++;
}

static bp_status take(void *state, const video_facts *facts, const video_line *line,
                      bp_error *error)
{
    (void)error;
    sync_state *self = state;
    const sync_pulse *first = &line->pulse[0];
    if ((line->jumped || first->kind == SYNC_NONE) && self->jumps + self->missing == 0) {
        self->first_fault_index = line->index;
    }
    self->missing += first->kind == SYNC_NONE;
    self->numbered |= line->number != 0;
    if (line->jumped) {
        self->jumps++;
        trend_break(&self->zero_h_us);
    }
    if (first->kind == SYNC_LINE && !isnan(first->fall_us)) {
        trend_add(&self->zero_h_us, (double)line->index,
                  line->zero_h_s * 1e6 - (double)line->index * facts->line_us);
        series_add(&self->width_us, first->rise_us);
        if (is_sampled_line(line) && !isnan(line->sync_mv) && line->captured_from_us < -0.7) {
            add_edge(&self->edges[0], line, 0, -1);
            add_edge(&self->edges[1], line, first->rise_us, 1);
        }
    }
    series_add(&self->depth_mv, line->sync_mv);
    for (int half = 0; half < 2; half++) {
        const sync_pulse *pulse = &line->pulse[half];
        if (pulse->kind == SYNC_EQUALISING) {
            series_add(&self->equalising_us, pulse->rise_us - pulse->fall_us);
        }
        if (self->broad_end_s != 0 && pulse->kind == SYNC_BROAD) {
            series_add(&self->broad_gap_us,
                       pulse->fall_us - (self->broad_end_s - line->zero_h_s) * 1e6);
        }
        self->broad_end_s = pulse->kind == SYNC_BROAD ? line->zero_h_s + pulse->rise_us * 1e-6 : 0;
    }
    return BP_OK;
}

/* From the middle outwards, so that ringing does not count. Also gives the slope there. */
static double profile_crossing_us(const edge_profile *profile, double level, double *per_us)
{
    const int direction = level > 0.5 ? 1 : -1;
    for (int i = PROFILE_RADIUS; i > 0 && i + 1 < PROFILE_POINTS; i += direction) {
        const double inner = profile->sums[i] / profile->lines;
        const double outer = profile->sums[i + direction] / profile->lines;
        if ((inner < level) != (outer < level)) {
            *per_us = fabs(outer - inner) / profile_step_us;
            return (i + direction * (level - inner) / (outer - inner)) * profile_step_us;
        }
    }
    return NAN;
}

static estimate rise_ns(const edge_profile *profile, const video_facts *facts)
{
    double slopes[2] = {NAN, NAN};
    const double rise_us = profile_crossing_us(profile, 0.9, &slopes[1]) -
                           profile_crossing_us(profile, 0.1, &slopes[0]);
    const double error_mv =
        hypot(2 * facts->noise_mv / sqrt(profile->lines), facts->quantisation_mv);
    const double sample_us = 1e6 / facts->rate_hz;
    const double aliasing_us = fmin(0.8 * sample_us * pow(sample_us / rise_us, 2.5), rise_us);
    /* Each edge is lined up by its own noisy middle, which smears the mean. */
    const double smear_us = 4 * pow(edge_noise_us(facts), 2) / rise_us;
    const estimate found = {1000 * rise_us,
                            1000 * error_mv / facts->sync_mv * hypot(1 / slopes[0], 1 / slopes[1])};
    return widened(found, 0.3 + 1000 * (aliasing_us + smear_us));
}

static void report_rates(const sync_state *self, const video_facts *facts, bp_report *report)
{
    const standard_limits limits = limits_of(facts->standard);
    const double noise_us = edge_noise_us(facts);
    const double floor_us = edge_floor_us(facts);
    const double lines = (double)self->width_us.count;
    const estimate slope = widened(trend_slope(&self->zero_h_us, noise_us), 2 * floor_us / lines);
    const double line_hz = 1e6 / (facts->line_us + slope.value);
    const double relative = hypot(slope.uncertainty / facts->line_us, facts->rate_uncertainty);
    report_estimate(report, "line_rate_hz", (estimate){line_hz, line_hz * relative},
                    limits.line_rate_hz, "it takes two line syncs");

    const double field_lines =
        facts->progressive_lines ? facts->progressive_lines : facts->standard->raster->lines / 2.0;
    const bool has_field = self->numbered && lines > field_lines - 20;
    const tolerance *line = &limits.line_rate_hz;
    report_estimate(
        report, "field_rate_hz",
        (estimate){has_field ? line_hz / field_lines : NAN, line_hz / field_lines * relative},
        (tolerance){line->nominal / field_lines, line->low / field_lines, line->high / field_lines},
        "the capture has no whole field");

    const estimate jitter_us = without_noise(trend_deviation(&self->zero_h_us), noise_us, lines);
    report_estimate(
        report, "line_jitter_ns",
        widened((estimate){1000 * jitter_us.value, 1000 * jitter_us.uncertainty}, 1000 * floor_us),
        unlimited(0), "it takes four line syncs");
    report_limited(report, "missing_syncs", (double)self->missing, NAN, 0);
    report_limited(report, "sync_jumps", (double)self->jumps, NAN, 0);
    if (self->missing + self->jumps) {
        report_note(report, "the first missing or misplaced sync is %llu lines into the capture",
                    (unsigned long long)self->first_fault_index);
    }
}

static bp_status conclude(void *state, const video_facts *facts, bp_report *report, bp_error *error)
{
    (void)error;
    const sync_state *self = state;
    const standard_limits limits = limits_of(facts->standard);
    const estimate rises[2] = {rise_ns(&self->edges[0], facts), rise_ns(&self->edges[1], facts)};
    const double noise_us = sqrt(2) * edge_noise_us(facts);
    const double floor_us = sqrt(2) * edge_floor_us(facts);

    report_group(report, "Scanning");
    report_rates(self, facts, report);
    report_group(report, "Sync");
    if (facts->scaled_to_sync) {
        report_unavailable(report, "sync_amplitude_mv", "the levels are scaled to the sync");
    } else {
        const estimate depth =
            series_mean(&self->depth_mv, facts->noise_mv / sqrt(facts->rate_hz * 1e-6) + 0.2);
        report_estimate(report, "sync_amplitude_mv", widened_as_level(widened(depth, 0.01), facts),
                        limits.sync_mv, "no line sync is whole");
    }
    report_estimate(report, "sync_width_us",
                    widened(series_mean(&self->width_us, noise_us), floor_us), limits.sync_width_us,
                    no_timed_sync);
    const char *no_edge =
        self->edges[0].lines > 0 ? "the edge takes more than 1.2 us" : no_timed_sync;
    report_estimate(report, "sync_rise_ns", rises[0], limits.sync_rise_ns, no_edge);
    report_estimate(report, "sync_trailing_rise_ns", rises[1], limits.sync_rise_ns, no_edge);
    report_estimate(report, "equalising_width_us",
                    widened(series_mean(&self->equalising_us, noise_us), floor_us),
                    limits.equalising_width_us, "the capture has no equalising pulse");
    report_estimate(report, "broad_gap_us",
                    widened(series_mean(&self->broad_gap_us, noise_us), floor_us),
                    limits.broad_gap_us, "the capture has no gap between broad pulses");
    return BP_OK;
}

const meter sync_meter = {sizeof(sync_state), take, conclude, NULL};
