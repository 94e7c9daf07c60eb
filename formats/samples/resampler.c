#include "formats/samples/resampler.h"

#include <math.h>
#include <soxr.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"

enum {
    BLOCK = 16384,
    MOST_PADDING = 1 << 20
};

struct resampler {
    resampler_design design;
    soxr_t filter;
    uint64_t taken;
    uint64_t to_drop;
    uint64_t delivered;
    size_t held; /* outputs that may lie past the end */
    size_t capacity;
    float *output;
};

static uint64_t outputs_due(const resampler *self)
{
    const resampler_design *design = &self->design;
    const double inputs = fmax((double)self->taken - 2 * (double)design->margin, 0);
    return (uint64_t)llround(inputs * design->output_hz / design->input_hz);
}

/* `values` is NULL to flush. */
static bp_status filter(resampler *self, const float *values, size_t count, bp_error *error)
{
    for (size_t made = 1; count || (!values && made && self->delivered < outputs_due(self));) {
        size_t used = 0;
        const soxr_error_t problem =
            soxr_process(self->filter, values, count, &used, self->output + self->held,
                         self->capacity - self->held, &made);
        if (problem) {
            return FAIL(error, BP_ERROR_MEMORY, "cannot change the rate: %s", problem);
        }
        values = values ? values + used : NULL;
        count -= used;
        self->held += made;
        const size_t dropped = (size_t)fmin((double)self->to_drop, (double)self->held);
        const size_t ready = (size_t)fmin((double)(outputs_due(self) - self->delivered),
                                          (double)(self->held - dropped));
        TRY(ready ? self->design.sink(self->design.context, self->output + dropped, ready, error)
                  : BP_OK);
        self->to_drop -= dropped;
        self->delivered += ready;
        self->held -= dropped + ready;
        memmove(self->output, self->output + dropped + ready, self->held * sizeof *self->output);
    }
    return BP_OK;
}

/* libsoxr has no offset: zeros ahead of the input shift it, until an output falls on the wanted
 * time. */
static size_t choose_padding(resampler *self)
{
    const resampler_design *design = &self->design;
    size_t best = 0;
    double least_s = INFINITY;
    for (size_t padding = 0; padding < MOST_PADDING && least_s > 2e-12; padding++) {
        const double place =
            (double)(padding + design->margin) * design->output_hz / design->input_hz +
            design->first_sample;
        const double off_s = fabs(place - round(place)) / design->output_hz;
        if (off_s < 0.99 * least_s) {
            least_s = off_s;
            best = padding;
            self->to_drop = (uint64_t)llround(place);
        }
    }
    return best;
}

bp_status resampler_create(const resampler_design *design, resampler **created, bp_error *error)
{
    static const float zeros[BLOCK];
    resampler *self = *created = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the change of rate");
    }
    self->design = *design;
    self->capacity =
        BLOCK + (size_t)(2 * (double)design->margin * design->output_hz / design->input_hz);
    self->output = malloc(self->capacity * sizeof *self->output);
    const soxr_quality_spec_t quality =
        soxr_quality_spec(SOXR_HQ, SOXR_HI_PREC_CLOCK | SOXR_ROLLOFF_NONE);
    self->filter = soxr_create(design->input_hz, design->output_hz, 1, NULL, NULL, &quality, NULL);
    if (!self->output || !self->filter) {
        return FAIL_MEMORY(error, "the change of rate");
    }
    for (size_t left = choose_padding(self); left; left -= min_size(left, BLOCK)) {
        TRY(filter(self, zeros, min_size(left, BLOCK), error));
    }
    return BP_OK;
}

void resampler_destroy(resampler *self)
{
    if (self) {
        if (self->filter) {
            soxr_delete(self->filter);
        }
        free(self->output);
        free(self);
    }
}

bp_status resampler_take(resampler *self, const float *values, size_t count, bp_error *error)
{
    self->taken += count;
    return filter(self, values, count, error);
}

bp_status resampler_finish(resampler *self, bp_error *error)
{
    return filter(self, NULL, 0, error);
}
