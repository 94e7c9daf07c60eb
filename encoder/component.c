#include "encoder/component.h"

#include <string.h>

static void fill(int16_t *samples, size_t count, int16_t value)
{
    for (size_t i = 0; i < count; i++) {
        samples[i] = value;
    }
}

static void fill_registers(component *self, int16_t value, size_t prefilter_depth)
{
    fill(self->unfiltered, prefilter_depth, value);
    fill(self->window, self->depth, value);
}

void component_reset(component *self, size_t depth)
{
    self->depth = depth;
    self->newest = 0;
    fill_registers(self, 0, 2 * PREFILTER_LUMA_RADIUS);
}

int16_t *component_input(component *self, const prefilter *filter)
{
    return filter->radius ? self->unfiltered + 2 * filter->radius : self->window + self->depth;
}

void component_hold(component *self, const prefilter *filter, size_t count)
{
    fill(component_input(self, filter), count, self->newest);
}

void component_take(component *self, const prefilter *filter, size_t count, bool starts_line)
{
    if (count == 0) {
        return;
    }
    const int16_t *input = component_input(self, filter);
    const size_t prefilter_depth = 2 * filter->radius;
    self->newest = input[count - 1];
    if (starts_line) {
        fill_registers(self, input[0], prefilter_depth);
    }
    if (filter->radius) {
        prefilter_run(filter, self->unfiltered, count, self->window + self->depth);
        memmove(self->unfiltered, self->unfiltered + count, prefilter_depth * sizeof(int16_t));
    }
}

void component_shift(component *self, size_t count)
{
    memmove(self->window, self->window + count, self->depth * sizeof(int16_t));
}
