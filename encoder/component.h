/* The shift registers of Y, U or V: the prefilter's, then the interpolator's.
 *
 * A span writes its samples at component_input, calls component_take, reads `window`, and ends with
 * component_shift. These are inline since most spans are short. */
#ifndef ENCODER_COMPONENT_H
#define ENCODER_COMPONENT_H

#include <string.h>

#include "encoder/interpolator.h"
#include "encoder/prefilter.h"

/* Each array holds its register, oldest first, and then the samples of the span. */
typedef struct {
    size_t depth; /* of the interpolator's register */
    int16_t newest;
    int16_t unfiltered[2 * PREFILTER_LUMA_RADIUS + SPAN_CLOCKS / 2];
    int16_t window[LUMA_WINDOW + SPAN_CLOCKS / 2 + KERNEL_SLACK];
} component;

static inline void component_fill(int16_t *samples, size_t count, int16_t value)
{
    for (size_t i = 0; i < count; i++) {
        samples[i] = value;
    }
}

static inline void component_fill_registers(component *self, int16_t value, size_t prefilter_depth)
{
    component_fill(self->unfiltered, prefilter_depth, value);
    component_fill(self->window, self->depth, value);
}

static inline void component_reset(component *self, size_t depth)
{
    self->depth = depth;
    self->newest = 0;
    component_fill_registers(self, 0, 2 * PREFILTER_LUMA_RADIUS);
}

/* As after a blanking in which `value` was held; without a prefilter. */
static inline void component_settle(component *self, int16_t value)
{
    self->newest = value;
    component_fill(self->window, LUMA_WINDOW, value);
}

static inline int16_t *component_input(component *self, const prefilter *filter)
{
    return filter->radius ? self->unfiltered + 2 * filter->radius : self->window + self->depth;
}

/* Writes `count` copies of the last sample at the input: outside the picture the edge is held. */
static inline void component_hold(component *self, const prefilter *filter, size_t count)
{
    component_fill(component_input(self, filter), count, self->newest);
}

/* Takes `count` samples from the input. With `starts_line` the first of them also fills both
 * registers, so that the edge of the picture does not ring. */
static inline void component_take(component *self, const prefilter *filter, size_t count,
                                  bool starts_line)
{
    if (count == 0) {
        return;
    }
    const int16_t *input = component_input(self, filter);
    const size_t prefilter_depth = 2 * filter->radius;
    self->newest = input[count - 1];
    if (starts_line) {
        component_fill_registers(self, input[0], prefilter_depth);
    }
    if (filter->radius) {
        prefilter_run(filter, self->unfiltered, count, self->window + self->depth);
        memmove(self->unfiltered, self->unfiltered + count, prefilter_depth * sizeof(int16_t));
    }
}

/* A fixed length needs no call. What it moves beyond the register is written over. */
static inline void component_shift(component *self, size_t count)
{
    int16_t kept[LUMA_WINDOW];
    memcpy(kept, self->window + count, sizeof kept);
    memcpy(self->window, kept, sizeof kept);
}

#endif
