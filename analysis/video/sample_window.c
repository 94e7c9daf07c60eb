#include "analysis/video/sample_window.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"

enum {
    BLOCK_SAMPLES = 32768
};

/* The images of an unfiltered 27 MHz DAC start at 21 MHz, and would pass for noise and edges. */
static const double highest_rate_hz = 41e6;
static const double lowered_rate_hz = 36e6;

bp_status sample_window_init(sample_window *self, capture_reader *capture, double span_s,
                             bp_error *error)
{
    const capture_facts *facts = capture_facts_of(capture);
    *self = (sample_window){.capture = capture,
                            .rate_hz = facts->rate_hz > highest_rate_hz ? lowered_rate_hz
                                                                        : facts->rate_hz};
    self->decimation = facts->rate_hz / self->rate_hz;
    self->capacity = (size_t)(span_s * self->rate_hz) + (size_t)2 * BLOCK_SAMPLES;
    self->samples = malloc(self->capacity * sizeof(float));
    self->block = malloc(BLOCK_SAMPLES * sizeof(float));
    if (!self->samples || !self->block) {
        return FAIL_MEMORY(error, "the samples");
    }
    soxr_error_t problem = NULL;
    if (self->decimation > 1) {
        self->decimator = soxr_create(self->decimation, 1, 1, &problem, NULL, NULL, NULL);
    }
    return problem
               ? FAIL(error, BP_ERROR_MEMORY, "%s: cannot lower the rate: %s", facts->name, problem)
               : BP_OK;
}

void sample_window_free(sample_window *self)
{
    if (self->decimator) {
        soxr_delete(self->decimator);
    }
    free(self->samples);
    free(self->block);
    *self = (sample_window){0};
}

static int64_t samples_due(const sample_window *self)
{
    return (int64_t)ceil((double)self->taken / self->decimation);
}

/* Passes `count` samples of the block, and keeps as many as the capture's length accounts for. */
static bp_status decimate(sample_window *self, size_t count, bp_error *error)
{
    float *out = self->samples + (self->end - self->first);
    const int64_t due = samples_due(self);
    size_t made = 0;
    const soxr_error_t problem =
        soxr_process(self->decimator, self->block, count, NULL, out,
                     min_size((size_t)(due - self->end), BLOCK_SAMPLES), &made);
    if (problem) {
        return FAIL(error, BP_ERROR_MEMORY, "cannot lower the rate: %s", problem);
    }
    for (size_t i = 0; i < made; i++) {
        out[i] += self->rest;
    }
    self->end += (int64_t)made;
    return BP_OK;
}

static bp_status read_block(sample_window *self, bp_error *error)
{
    size_t got = 0;
    float *to = self->decimator ? self->block : self->samples + (self->end - self->first);
    const float last_before = self->taken && self->decimator ? self->block[BLOCK_SAMPLES - 1] : 0;
    TRY(capture_read(self->capture, to, BLOCK_SAMPLES, &got, error));
    if (!self->decimator) {
        self->end += (int64_t)got;
        self->ended = got < BLOCK_SAMPLES;
        return BP_OK;
    }
    self->rest = self->taken == 0 && got ? to[0] : self->rest;
    self->taken += got;
    /* Past the end the last level is held, until the filter has let everything out. */
    for (size_t i = 0; i < BLOCK_SAMPLES; i++) {
        to[i] = i < got ? to[i] - self->rest : i ? to[i - 1] : last_before;
    }
    TRY(decimate(self, BLOCK_SAMPLES, error));
    self->ended = got < BLOCK_SAMPLES && self->end >= samples_due(self);
    return BP_OK;
}

bp_status sample_window_reach(sample_window *self, int64_t kept, int64_t end, bp_error *error)
{
    while (self->end < end && !self->ended) {
        const int64_t from = kept < self->end ? kept : self->end;
        if (from > self->first) {
            memmove(self->samples, self->samples + (from - self->first),
                    (size_t)(self->end - from) * sizeof(float));
            self->first = from;
        }
        TRY(read_block(self, error));
    }
    return BP_OK;
}

void sample_window_copy(const sample_window *self, int64_t first, size_t count, double zero,
                        double gain, float *out)
{
    const float offset = (float)zero;
    const float factor = (float)gain;
    const int64_t held = self->end - self->first;
    const int64_t start = first - self->first;
    size_t i = 0;
    for (; i < count && start + (int64_t)i < 0; i++) {
        out[i] = (self->samples[0] - offset) * factor;
    }
    const size_t end = start < held ? min_size(count, (size_t)(held - start)) : 0;
    for (; i < end; i++) {
        out[i] = (self->samples[start + (int64_t)i] - offset) * factor;
    }
    for (; i < count; i++) {
        out[i] = (self->samples[held - 1] - offset) * factor;
    }
}
