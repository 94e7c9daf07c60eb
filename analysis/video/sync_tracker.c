#include "analysis/video/sync_tracker.h"

#include <math.h>

#include "analysis/video/sync_search.h"
#include "core/error.h"

enum {
    LONGEST_UNSERRATED_LINES = 4, /* a longer low level is a dead signal, not a field sync */
    COARSE_VALUES = 512,
};

static const double margin_us = 8;
static const double capture_range_us = 3.5;
static const double inside_any_pulse_us = 1.1;
static const double walk_us = 0.1;
static const double edge_reach_us = 0.3;
static const double jump_us = 0.5;
static const double porch_end_us = 8.6; /* before even an unblanked picture */

static bp_status load(sync_tracker *self, video_line *line, bp_error *error)
{
    sample_window *window = self->window;
    const double sample_us = 1e6 / window->rate_hz;
    const int64_t first = (int64_t)floor((self->next_us - margin_us) / sample_us);
    const size_t count =
        min_size((size_t)((self->line_us + 2 * margin_us) / sample_us) + 2, LONGEST_LINE_SAMPLES);
    if (self->forgets) {
        TRY(sample_window_reach(window, first - (int64_t)count, first + (int64_t)count, error));
    }
    sample_window_copy(window, first, count, self->porch, self->gain, self->mv);
    *line = (video_line){.mv = self->mv,
                         .count = count,
                         .first_us = (double)first * sample_us - self->next_us,
                         .sample_us = sample_us,
                         .captured_from_us = (double)window->first * sample_us - self->next_us,
                         .captured_to_us = (double)window->end * sample_us - self->next_us,
                         .index = self->index,
                         .sync_mv = NAN,
                         .porch_mv = NAN,
                         .burst_mv = NAN,
                         .v_sign = 1};
    return BP_OK;
}

static bool is_below(const video_line *line, double us, double reach_us, double level_mv)
{
    const size_t first = video_sample_at(line, us - reach_us);
    const size_t end = video_sample_at(line, us + reach_us);
    float sum = 0;
    for (size_t i = first; i < end; i++) {
        sum += line->mv[i];
    }
    return sum < level_mv * (double)(end - first);
}

/* From inside a pulse to its edge, roughly; NaN if that lies beyond `limit_us`. */
static double walk_out(const video_line *line, double from_us, double limit_us, double level_mv)
{
    const double step_us = copysign(walk_us, limit_us - from_us);
    const int steps = (int)((limit_us - from_us) / step_us);
    for (int i = 1; i <= steps; i++) {
        if (!is_below(line, from_us + i * step_us, walk_us, level_mv)) {
            return from_us + (i - 0.5) * step_us;
        }
    }
    return NAN;
}

static sync_pulse probe(const sync_tracker *self, const video_line *line, double at_us)
{
    const double level_mv = -self->depth_mv / 2;
    const double inside_us = at_us + inside_any_pulse_us;
    if (inside_us + edge_reach_us > line->captured_to_us ||
        !is_below(line, inside_us, edge_reach_us, level_mv)) {
        return (sync_pulse){SYNC_NONE, NAN, NAN};
    }
    const double earliest_us = fmax(at_us - capture_range_us, line->captured_from_us);
    const double latest_us = fmin(at_us + self->line_us / 2 - 1, line->captured_to_us);
    sync_pulse pulse = {.fall_us = walk_out(line, inside_us, earliest_us, level_mv),
                        .rise_us = walk_out(line, inside_us, latest_us, level_mv)};
    if (pulse.fall_us < line->captured_from_us + edge_reach_us) {
        pulse.fall_us = NAN;
    }
    const double width_us = pulse.rise_us - (isnan(pulse.fall_us) ? at_us : pulse.fall_us);
    pulse.kind = width_us < 3.3 ? SYNC_EQUALISING : width_us < 8 ? SYNC_LINE : SYNC_BROAD;
    return pulse;
}

static double crossing_between(const video_line *line, size_t sample, double level_mv)
{
    double us[2] = {video_sample_us(line, sample), video_sample_us(line, sample + 1)};
    double mv[2] = {line->mv[sample] - level_mv, line->mv[sample + 1] - level_mv};
    for (int round = 0;; round++) {
        const double guess_us = us[0] + (us[1] - us[0]) * mv[0] / (mv[0] - mv[1]);
        if (round == 2) {
            return guess_us;
        }
        const double guess_mv = video_mv_at(line, guess_us) - level_mv;
        const int side = (guess_mv < 0) == (mv[1] < 0);
        us[side] = guess_us;
        mv[side] = guess_mv;
    }
}

/* Noise can make an edge cross several times; then the time spent on each side decides. */
static double time_edge(const video_line *line, double rough_us, double level_mv)
{
    if (isnan(rough_us)) {
        return NAN;
    }
    const size_t end = video_sample_at(line, rough_us + edge_reach_us);
    double sum_us = 0;
    int crossings = 0;
    for (size_t i = video_sample_at(line, rough_us - edge_reach_us); i + 1 < end; i++) {
        if ((line->mv[i] < level_mv) != (line->mv[i + 1] < level_mv)) {
            sum_us += (crossings++ % 2 ? -1 : 1) * crossing_between(line, i, level_mv);
        }
    }
    return crossings % 2 ? sum_us : rough_us;
}

static void clamp(sync_tracker *self, video_line *line)
{
    const sync_pulse *pulse = &line->pulse[0];
    const double fall_us = isnan(pulse->fall_us) ? 0 : pulse->fall_us;
    if ((pulse->kind != SYNC_LINE && pulse->kind != SYNC_EQUALISING) ||
        fall_us + porch_end_us > line->captured_to_us) {
        return;
    }
    const double from_us = fmin(pulse->rise_us + 0.5, fall_us + porch_end_us - 1.5);
    const float porch_mv = (float)video_mean_mv(line, from_us, fall_us + porch_end_us);
    for (size_t i = 0; i < line->count; i++) {
        self->mv[i] -= porch_mv;
    }
    self->porch += porch_mv / self->gain;
    line->porch_mv = self->porch * self->gain;
    if (pulse->kind == SYNC_LINE) {
        const double tip_from_us = fmax(fall_us, line->captured_from_us) + 0.6;
        line->sync_mv = -video_mean_mv(line, tip_from_us, pulse->rise_us - 0.6);
        self->depth_mv += (line->sync_mv - self->depth_mv) / 8;
    }
}

static void time_pulse(const sync_tracker *self, const video_line *line, sync_pulse *pulse)
{
    const double level_mv = -(isnan(line->sync_mv) ? self->depth_mv : line->sync_mv) / 2;
    pulse->fall_us = time_edge(line, pulse->fall_us, level_mv);
    pulse->rise_us = time_edge(line, pulse->rise_us, level_mv);
}

static void move_zero_h(sync_tracker *self, video_line *line, double by_us)
{
    self->next_us += by_us;
    line->first_us -= by_us;
    line->captured_from_us -= by_us;
    line->captured_to_us -= by_us;
    line->pulse[0].fall_us -= by_us;
    line->pulse[0].rise_us -= by_us;
}

/* After a step in time or in level, looks for a sync anywhere in the line. */
static bool find_again(sync_tracker *self, const video_line *line)
{
    float values[COARSE_VALUES];
    coarse_signal signal = coarse_signal_of(line->mv, line->count, line->sample_us, 1, values);
    sync_candidate found;
    while (sync_search_next(&signal, &found)) {
        const double us = line->first_us + found.fall_us;
        if (us > -capture_range_us && us > line->captured_from_us + edge_reach_us &&
            us < self->line_us - capture_range_us / 2 && found.depth > self->depth_mv / 3 &&
            found.depth < self->depth_mv * 3) {
            self->next_us += us;
            self->porch += found.porch / self->gain;
            self->depth_mv = found.depth;
            return true;
        }
    }
    return false;
}

bp_status sync_tracker_next(sync_tracker *self, video_line *line, bool *got, bp_error *error)
{
    const double expected_us = self->next_us;
    TRY(load(self, line, error));
    *got =
        line->captured_to_us > 6.5 && self->next_us / line->sample_us <= (double)self->last_start;
    if (!*got) {
        return BP_OK;
    }
    sync_pulse *pulse = &line->pulse[0];
    *pulse = probe(self, line, 0);
    if ((pulse->kind == SYNC_BROAD || isnan(pulse->fall_us)) && find_again(self, line)) {
        TRY(load(self, line, error));
        *pulse = probe(self, line, 0);
    }
    clamp(self, line);
    time_pulse(self, line, pulse);
    if (!isnan(pulse->fall_us)) {
        move_zero_h(self, line, pulse->fall_us);
    }
    line->pulse[1] = probe(self, line, self->line_us / 2);
    time_pulse(self, line, &line->pulse[1]);

    const bool edgeless = isnan(pulse->fall_us) && isnan(pulse->rise_us);
    self->edgeless_lines = edgeless ? clamp_int(self->edgeless_lines + 1, 0, 1000) : 0;
    if (self->edgeless_lines > LONGEST_UNSERRATED_LINES) {
        line->pulse[0].kind = line->pulse[1].kind = SYNC_NONE;
    }
    line->jumped = self->index > 0 && fabs(self->next_us - expected_us) > jump_us;
    line->zero_h_s = self->next_us * 1e-6;
    self->next_us += self->line_us;
    self->index++;
    return BP_OK;
}
