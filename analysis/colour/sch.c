#include "analysis/colour/sch.h"

#include "analysis/tolerances.h"

enum {
    BLOCK_LINES = 128
};

static const double clear_field_deg = 80;
static const double most_drift_turns = 10;

double subcarrier_ratio(const bp_standard *standard)
{
    return (double)standard->subcarrier_cycles * standard->raster->line_clocks /
           standard->subcarrier_clocks;
}

static void end_run(sch_meter *self)
{
    if (self->run.all.count > self->longest.all.count) {
        self->longest = self->run;
    }
    self->run = (sch_run){0};
}

void sch_take(sch_meter *self, const video_facts *facts, const video_line *line,
              const burst_phase *phase)
{
    if (phase->restarted) {
        trend_break(&self->drift);
        end_run(self);
    }
    if (isnan(line->pulse[0].fall_us)) {
        return;
    }
    const double turns = phase->turns + facts->subcarrier_hz * line->zero_h_s -
                         subcarrier_ratio(facts->standard) * (double)line->index;
    sch_run *run = &self->run;
    trend_add(&self->drift, (double)line->index, turns);
    if (run->all.count == 0 || run->line.number == 0) {
        run->line = *line;
    }
    series_add(&run->all, turns);
    series_add(&run->block, turns);
    if (run->all.count <= BLOCK_LINES) {
        run->first_block = run->block;
    }
    if (run->block.count == BLOCK_LINES) {
        series_add(&run->block_means, run->block.mean);
        run->block = (series){0};
    }
}

/* Finds the frame of the sequence that puts SC/H nearest to zero, and returns the phases' offset.
 */
static double place_in_sequence(const sch_run *run, const bp_standard *standard, int *frame)
{
    const video_line *line = &run->line;
    const double ratio = subcarrier_ratio(standard);
    double best = INFINITY;
    for (int candidate = 0; candidate < standard->sequence_frames; candidate++) {
        const int lines = candidate * standard->raster->lines + line->number;
        const int v_sign = lines % 2 == standard->plus_v_parity ? 1 : -1;
        const double sch =
            remainder(run->first_block.mean + ratio * ((double)line->index -
                                                       (lines - 1 - standard->phase_origin_lines)),
                      1);
        if ((standard->plus_v_parity < 0 || v_sign == line->v_sign) && fabs(sch) < fabs(best)) {
            best = sch;
            *frame = candidate;
        }
    }
    return best - run->first_block.mean;
}

static const char *why_no_sch(const sch_run *run, const video_facts *facts, const char *missing)
{
    const bp_standard *standard = facts->standard;
    const bool is_pal = standard->plus_v_parity >= 0;
    if (run->all.count == 0) {
        return missing;
    }
    if (!standard->line_locked) {
        return "this standard's subcarrier is not locked to the line";
    }
    if (is_pal != facts->v_switch) {
        return "the burst is not that of this standard";
    }
    if (is_pal && facts->progressive_lines) {
        return "progressive PAL has no eight-field sequence";
    }
    return is_pal && run->line.number == 0 ? "PAL needs a vertical interval to number its lines"
                                           : NULL;
}

static void report_field(const sch_meter *self, const video_facts *facts, int frame,
                         double start_deg, bp_report *report)
{
    const bp_standard *standard = facts->standard;
    const int frames = standard->sequence_frames;
    if (self->first_number == 0 || facts->progressive_lines) {
        report_unavailable(report, "colour_field", "it takes an interlaced vertical interval");
    } else if (fabs(start_deg) > clear_field_deg) {
        report_unavailable(report, "colour_field", "SC/H is too near 90 degrees to tell");
    } else {
        const int first_frame =
            (frame + frames - (int)(self->longest.line.frame % (uint64_t)frames)) % frames;
        report_info(report, "colour_field",
                    2 * first_frame + 1 + (self->first_number > (standard->raster->lines + 1) / 2));
    }
}

static void report_phase(const sch_meter *self, const video_facts *facts, double noise_turns,
                         double floor_turns, const char *missing, bp_report *report)
{
    const sch_run *run = &self->longest;
    const tolerance limits = limits_of(facts->standard).sch_deg;
    const char *reason = why_no_sch(run, facts, missing);
    if (reason) {
        report_unavailable(report, "sch_phase_deg", "%s", reason);
        report_unavailable(report, "sch_worst_deg", "%s", reason);
        report_unavailable(report, "colour_field", "%s", reason);
        return;
    }
    int frame = 0;
    const double offset = place_in_sequence(run, facts->standard, &frame);
    const double count = (double)run->all.count;
    const double spread = count < 8 ? noise_turns : trend_deviation(&self->drift);
    const series *blocks = &run->block_means;
    /* A steady drift is worst at an end, beyond the middle of any block. */
    const double drift = blocks->count ? fabs(trend_slope(&self->drift, 0).value) * count / 2 : 0;
    const double lowest =
        fmin(blocks->count ? blocks->lowest : NAN, run->all.mean - drift) + offset;
    const double highest =
        fmax(blocks->count ? blocks->highest : NAN, run->all.mean + drift) + offset;
    const bool locked = highest - lowest < most_drift_turns;
    const estimate mean = {locked ? 360 * (run->all.mean + offset) : NAN,
                           360 * 2 * spread / sqrt(count)};
    const estimate worst = {360 * (-lowest > highest ? lowest : highest),
                            360 * (blocks->count > 1 ? 3.5 : 2) * spread /
                                sqrt(fmin(count, BLOCK_LINES))};
    report_estimate(report, "sch_phase_deg", widened(mean, 360 * floor_turns), limits,
                    "it turns more than ten times: the subcarrier is not locked to the line");
    report_estimate(report, "sch_worst_deg", widened(worst, 360 * floor_turns), limits, missing);
    report_field(self, facts, frame, 360 * (run->first_block.mean + offset), report);
    if (run->all.count < self->drift.residuals.count) {
        report_note(report, "SC/H is that of the longest stretch without a break, %.0f lines",
                    count);
    }
}

void sch_report(sch_meter *self, const video_facts *facts, double burst_noise_turns,
                const char *missing, bp_report *report)
{
    end_run(self);
    const bp_standard *standard = facts->standard;
    const double cycles_per_us = facts->subcarrier_hz * 1e-6;
    const double noise_turns = hypot(burst_noise_turns, edge_noise_us(facts) * cycles_per_us);
    const double floor_turns = edge_floor_us(facts) * cycles_per_us;
    const double line_hz = (double)BP_CLOCK_HZ / standard->raster->line_clocks;
    const double lines = fmax((double)self->longest.all.count, 1);
    const estimate slope =
        widened(trend_slope(&self->drift, noise_turns), fmin(1, 30 / lines) * floor_turns / lines);
    const char *too_few = self->longest.all.count ? "it takes two bursts" : missing;
    const double margin_hz = standard->line_locked ? standard->subcarrier_tolerance_hz : NAN;
    const double ratio = subcarrier_ratio(standard);
    report_estimate(report, "subcarrier_line_ratio",
                    (estimate){ratio + slope.value, slope.uncertainty},
                    around(ratio, margin_hz / line_hz), too_few);
    report_estimate(report, "subcarrier_ratio_error_hz",
                    (estimate){slope.value * line_hz, slope.uncertainty * line_hz},
                    around(0, margin_hz), too_few);
    report_phase(self, facts, noise_turns, floor_turns, missing, report);
    report_estimate(report, "sch_drift_deg_per_s",
                    (estimate){standard->line_locked ? 360 * line_hz * slope.value : NAN,
                               360 * line_hz * slope.uncertainty},
                    unlimited(0),
                    standard->line_locked ? too_few : why_no_sch(&self->longest, facts, missing));
}
