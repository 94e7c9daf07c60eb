#include "analysis/video/survey.h"

static const double between_line_periods_us = 63.78;

bool survey_next_line(sync_tracker *tracker, video_line *line)
{
    bool got = false;
    /* A tracker that does not forget reads nothing, so it cannot fail. */
    return tracker->index < SURVEYED_LINES &&
           sync_tracker_next(tracker, line, &got, NULL) == BP_OK && got;
}

/* The search found a line sync. Before it there may be a vertical interval, or no signal yet. */
static void go_back_to_first_pulse(sync_tracker *start)
{
    const double earliest_us = (double)start->window->first * 1e6 / start->window->rate_hz - 0.5;
    start->next_us -=
        start->line_us * fmin(floor(fmax(start->next_us - earliest_us, 0) / start->line_us), 12);
    sync_tracker tracker = *start;
    video_line line;
    while (survey_next_line(&tracker, &line) && isnan(line.pulse[0].rise_us)) {
        start->next_us = tracker.next_us;
    }
}

static double tip_variance(const video_line *line)
{
    const size_t end = video_sample_at(line, line->pulse[0].rise_us - 1);
    series tip = {0};
    for (size_t i = video_sample_at(line, fmax(line->captured_from_us, 0) + 1); i < end; i++) {
        series_add(&tip, line->mv[i]);
    }
    return pow(series_deviation(&tip), 2);
}

static int lines_of_system(survey *self, int field_halves, bool period_known)
{
    if (field_halves) {
        return field_halves > 575 ? 625 : 525;
    }
    if (period_known) {
        return self->facts.line_us > between_line_periods_us ? 625 : 525;
    }
    self->facts.doubt = "one line does not show the line rate";
    return self->hint ? self->hint->raster->lines : 0;
}

bool survey_scanning(survey *self)
{
    go_back_to_first_pulse(&self->sync);
    sync_tracker tracker = self->sync;
    sync_kind kinds[2 * SURVEYED_LINES];
    size_t halves = 0;
    trend timing = {0};
    series depths = {0};
    series variances = {0};
    series slopes = {0};
    double timed_index = NAN;
    double timed_us = NAN;
    double untimed_us = NAN;
    for (video_line line; survey_next_line(&tracker, &line);) {
        kinds[halves++] = line.pulse[0].kind;
        if (line.captured_to_us > tracker.line_us / 2 + 4) {
            kinds[halves++] = line.pulse[1].kind;
        }
        if (line.jumped) {
            trend_break(&timing);
        }
        if (!isnan(line.pulse[0].fall_us)) {
            trend_add(&timing, (double)line.index, line.zero_h_s * 1e6);
            timed_index = isnan(timed_us) ? (double)line.index : timed_index;
            timed_us = isnan(timed_us) ? line.zero_h_s * 1e6 : timed_us;
        } else if (line.index == 0 && line.pulse[0].kind == SYNC_LINE) {
            untimed_us = line.zero_h_s * 1e6 + line.pulse[0].rise_us - 4.7;
        }
        series_add(&depths, line.sync_mv);
        series_add(&slopes, (video_mv_at(&line, line.pulse[0].rise_us + 0.01) -
                             video_mv_at(&line, line.pulse[0].rise_us - 0.01)) /
                                0.02 / line.sync_mv);
        series_add(&variances, isnan(line.sync_mv) ? NAN : tip_variance(&line));
    }
    if (depths.count == 0) {
        return false;
    }
    video_facts *facts = &self->facts;
    double period_us = trend_slope(&timing, 0).value;
    period_us = isnan(period_us) ? (timed_us - untimed_us) / timed_index : period_us;
    const bool period_known = fabs(period_us - self->sync.line_us) < 2;
    facts->line_us = self->sync.line_us = period_known ? period_us : self->sync.line_us;
    self->sync.next_us = !isnan(timed_us)     ? timed_us - timed_index * facts->line_us
                         : !isnan(untimed_us) ? untimed_us
                                              : self->sync.next_us;
    facts->sync_rise_us = fmin(RAISED_COSINE_SLOPE / fmax(slopes.mean, 0), 1);
    facts->noise_mv = sqrt(variances.mean);
    self->depth_mv = series_mean(&depths, facts->noise_mv / sqrt(facts->rate_hz * 1e-6) + 0.3);
    self->sync.depth_mv = depths.mean;

    const int field_halves = half_lines_a_field(kinds, halves);
    facts->progressive_lines = field_halves % 2 ? 0 : field_halves / 2;
    facts->detected = bp_standard_for_lines(lines_of_system(self, field_halves, period_known));
    if (facts->detected) {
        self->counter =
            line_counter_for(facts->detected->raster, facts->progressive_lines, kinds, halves);
    }
    return true;
}
