/* The shift registers of Y, U or V: the prefilter's, then the interpolator's.
 *
 * A span writes its samples at component_input, calls component_take, reads `window`, and ends with
 * component_shift. */
#ifndef ENCODER_COMPONENT_H
#define ENCODER_COMPONENT_H

#include "encoder/interpolator.h"
#include "encoder/prefilter.h"

/* Each array holds its register, oldest first, and then the samples of the span. */
typedef struct {
    size_t depth; /* of the interpolator's register */
    int16_t newest;
    int16_t unfiltered[2 * PREFILTER_LUMA_RADIUS + SPAN_CLOCKS / 2];
    int16_t window[LUMA_WINDOW + SPAN_CLOCKS / 2 + KERNEL_SLACK];
} component;

void component_reset(component *self, size_t depth);

int16_t *component_input(component *self, const prefilter *filter);

/* Writes `count` copies of the last sample at the input: outside the picture the edge is held. */
void component_hold(component *self, const prefilter *filter, size_t count);

/* Takes `count` samples from the input. With `starts_line` the first of them also fills both
 * registers, so that the edge of the picture does not ring. */
void component_take(component *self, const prefilter *filter, size_t count, bool starts_line);

void component_shift(component *self, size_t count);

#endif
