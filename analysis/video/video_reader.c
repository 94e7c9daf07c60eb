#include "analysis/video/video_reader.h"

#include <stdlib.h>

#include "analysis/video/survey.h"
#include "analysis/video/sync_search.h"
#include "core/error.h"

static const double lowest_rate_hz = 11.99e6;
static const double head_s = (SURVEYED_LINES + 20) * 64e-6;
static const double survey_sync_mv = 300;

struct video_reader {
    sample_window window;
    survey state;
    video_line line;
    float mv[LONGEST_LINE_SAMPLES];
};

/* Tries both polarities on what the window holds; the usual one wins a tie. */
static bp_status vote_on_window(video_reader *self, sync_vote *best, bp_error *error)
{
    const sample_window *window = &self->window;
    const size_t count = (size_t)(window->end - window->first);
    const double sample_us = 1e6 / window->rate_hz;
    float *values = malloc((count / coarse_block(sample_us) + 1) * sizeof *values);
    if (!values) {
        return FAIL_MEMORY(error, "the search for sync");
    }
    *best = (sync_vote){0};
    for (int sign = 1; sign >= -1; sign -= 2) {
        const sync_vote vote =
            sync_search_vote(coarse_signal_of(window->samples, count, sample_us, sign, values));
        if (vote.score > best->score) {
            *best = vote;
            self->state.sync =
                (sync_tracker){.window = &self->window,
                               .mv = self->mv,
                               .gain = sign * survey_sync_mv / vote.first.depth,
                               .line_us = vote.line_us > 0 ? vote.line_us : 63.8,
                               .porch = sign * vote.first.porch,
                               .depth_mv = survey_sync_mv,
                               .next_us = (double)window->first * sample_us + vote.first.fall_us};
        }
    }
    free(values);
    return BP_OK;
}

static bp_status no_sync(const capture_facts *capture, double length_s, bp_error *error)
{
    return FAIL(error, BP_ERROR_FORMAT, "%s: found no sync in %.4g s at %.8g MHz; %s",
                capture->name, length_s, capture->rate_hz / 1e6,
                capture->channel == BP_CHANNEL_CHROMA
                    ? "this is a chroma channel: give the luma file, and this one with --chroma"
                    : "check the rate, the format and the column");
}

/* The signal may start late: moves on until there is sync, and then fills the window from there. */
static bp_status find_sync(video_reader *self, const capture_facts *capture, bp_error *error)
{
    sample_window *window = &self->window;
    const int64_t head = (int64_t)(head_s * window->rate_hz);
    const int64_t lead = head / 64;
    sync_vote vote = {0};
    for (int64_t from = 0; vote.score == 0; from = window->end - lead) {
        if (window->ended) {
            return no_sync(capture, (double)window->end / window->rate_hz, error);
        }
        TRY(sample_window_reach(window, from, from + head, error));
        TRY(vote_on_window(self, &vote, error));
    }
    const int64_t from = (int64_t)(self->state.sync.next_us * 1e-6 * window->rate_hz) - lead;
    TRY(sample_window_reach(window, from, (from > 0 ? from : 0) + head, error));
    self->state.sync.last_start = window->ended ? window->end : window->end - lead / 8;
    return BP_OK;
}

static bool volts_are_known(const capture_facts *capture, double sync_v)
{
    /* Custom is trusted while it gives a sync that a circuit could: whole numbers at full scale say
     * less about their volts than floats do. */
    return capture->scale == SCALE_STATED ||
           (capture->scale == SCALE_CUSTOMARY &&
            (capture->step > 0 ? sync_v > 0.14 && sync_v < 0.65 : sync_v > 0.01 && sync_v < 5));
}

static void settle_scale(survey *state, const capture_facts *capture, bool scale_to_sync)
{
    video_facts *facts = &state->facts;
    const double survey_gain = fabs(state->sync.gain);
    const double depth = state->depth_mv.value / survey_gain;
    facts->scaled_to_sync = scale_to_sync || !volts_are_known(capture, depth);
    const double gain = facts->scaled_to_sync ? facts->standard->sync_mv / depth : 1000;
    facts->inverted = state->sync.gain < 0;
    facts->sync_mv = depth * gain;
    facts->noise_mv *= gain / survey_gain;
    facts->step_mv = capture->step * gain;
    if (facts->step_mv > 0 && !capture->exact) {
        /* Noise dithers the rounding away. A level between two codes shows half a step of its own.
         */
        const double dither = fmax(pow(facts->noise_mv / facts->step_mv, 2) - 0.25, 0);
        facts->quantisation_mv = 0.475 * facts->step_mv * exp(-TURN_RAD * TURN_RAD / 2 * dither);
    }
    if (facts->scaled_to_sync) {
        facts->scale_uncertainty = hypot(state->depth_mv.uncertainty / state->depth_mv.value,
                                         sqrt(2) * facts->quantisation_mv / facts->sync_mv);
    }
    state->burst.least_burst_mv *= gain / survey_gain;
    state->sync.gain = copysign(gain, state->sync.gain);
    state->sync.depth_mv = facts->sync_mv;
}

static bp_status start(video_reader *self, capture_reader *source, const video_options *options,
                       bp_error *error)
{
    const capture_facts *capture = capture_facts_of(source);
    if (capture->rate_hz < lowest_rate_hz) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: found no sync: the rate is %.8g MHz, and video needs 12 MHz or more",
                    capture->name, capture->rate_hz / 1e6);
    }
    TRY(sample_window_init(&self->window, source, head_s, error));
    TRY(find_sync(self, capture, error));
    survey *state = &self->state;
    video_facts *facts = &state->facts;
    *facts = (video_facts){.name = capture->name,
                           .rate_hz = self->window.rate_hz,
                           .rate_uncertainty = capture->rate_uncertainty};
    state->hint = options->standard ? options->standard : capture->standard;
    if (!survey_scanning(state)) {
        return no_sync(capture, (double)self->window.end / self->window.rate_hz, error);
    }
    survey_colour(state);
    facts->standard = options->standard ? options->standard : facts->detected;
    if (facts->standard->raster != facts->detected->raster) {
        return FAIL(error, BP_ERROR_MISMATCH,
                    "%s: has %d-line timing (it looks like %s), but standard %s has %d lines",
                    capture->name, facts->detected->raster->lines, facts->detected->name,
                    facts->standard->name, facts->standard->raster->lines);
    }
    settle_scale(state, capture, options->scale_to_sync);
    state->sync.forgets = true;
    state->sync.last_start = INT64_MAX;
    return BP_OK;
}

bp_status video_open(capture_reader *capture, const video_options *options, video_reader **reader,
                     bp_error *error)
{
    *reader = NULL;
    video_reader *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the video reader");
    }
    const bp_status status = start(self, capture, options, error);
    if (status != BP_OK) {
        video_close(self);
        return status;
    }
    *reader = self;
    return BP_OK;
}

void video_close(video_reader *self)
{
    if (self) {
        sample_window_free(&self->window);
        free(self);
    }
}

const video_facts *video_facts_of(const video_reader *self)
{
    return &self->state.facts;
}

bp_status video_read(video_reader *self, const video_line **line, bp_error *error)
{
    bool got = false;
    *line = NULL;
    TRY(sync_tracker_next(&self->state.sync, &self->line, &got, error));
    if (got) {
        line_counter_take(&self->state.counter, &self->line);
        burst_tracker_take(&self->state.burst, &self->state.facts, &self->line);
        *line = &self->line;
    }
    return BP_OK;
}
