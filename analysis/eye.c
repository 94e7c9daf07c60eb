#include "analysis/eye.h"

#include <string.h>

static void take_point(eye *self, int64_t point, float volts, const sent_bits *sent)
{
    const size_t phase = (size_t)point % EYE_PHASES;
    const bool bit = sent->bits[(size_t)point / EYE_PHASES % SENT_BITS];
    for (size_t i = 0; !self->seen[bit] && i < EYE_PHASES; i++) {
        self->nearest_v[bit][i] = bit ? INFINITY : -INFINITY;
    }
    self->seen[bit] = true;
    float *nearest_v = &self->nearest_v[bit][phase];
    *nearest_v = (volts < *nearest_v) == bit ? volts : *nearest_v;
    const size_t row =
        (size_t)clamp_int((int)((volts / self->peak_v + 1) / 2 * EYE_ROWS), 0, EYE_ROWS - 1);
    self->hits[row][(phase + EYE_PHASES / 2) % EYE_PHASES]++;
    self->hits[row][(phase + EYE_PHASES / 2) % EYE_PHASES + EYE_PHASES]++;
    self->middles[row] += phase == EYE_PHASES / 2 + EYE_PHASES / 8;
}

void eye_take(eye *self, const float *volts, size_t count, const sent_bits *sent,
              float (*shape)(float))
{
    const int steps = (int)(EYE_PHASES / self->samples_per_bit);
    const int64_t origin = llround(self->middle * steps) - EYE_PHASES / 2;
    float *v = self->last;
    for (size_t i = 0; i < count; i++, self->samples++) {
        /* Between v[1] and v[2], which is two samples ago. */
        const int64_t first = ((int64_t)self->samples - 2) * steps - origin;
        if (first >= (int64_t)self->end_bit * EYE_PHASES) {
            return;
        }
        memmove(v, v + 1, 3 * sizeof *v);
        v[3] = volts[i];
        if (first < (int64_t)self->first_bit * EYE_PHASES) {
            continue;
        }
        for (int step = 0; step < steps; step++) {
            const float x = (float)step / (float)steps;
            const float cubic = v[1] + x / 2 *
                                           (v[2] - v[0] +
                                            x * (2 * v[0] - 5 * v[1] + 4 * v[2] - v[3] +
                                                 x * (3 * (v[1] - v[2]) + v[3] - v[0])));
            take_point(self, first + step, shape ? shape(cubic) : cubic, sent);
        }
        if ((v[1] > 0) != (v[2] > 0)) {
            series_add(&self->crossings_ui, remainder(((double)(first % EYE_PHASES) +
                                                       steps * (double)(v[1] / (v[1] - v[2]))) /
                                                          EYE_PHASES,
                                                      1));
        }
    }
}

static double opening_v(const eye *self, size_t phase)
{
    return self->seen[0] && self->seen[1] ? self->nearest_v[1][phase] - self->nearest_v[0][phase]
                                          : 0;
}

double eye_height_v(const eye *self)
{
    double height_v = 0;
    for (size_t i = 0; i < EYE_PHASES; i++) {
        height_v = fmax(height_v, opening_v(self, i));
    }
    return height_v;
}

double eye_width_ui(const eye *self)
{
    double open = 0;
    for (size_t i = 0; i < EYE_PHASES; i++) {
        open += self->nearest_v[1][i] > 0 && self->nearest_v[0][i] < 0;
    }
    return open / EYE_PHASES;
}

int eye_levels(const eye *self)
{
    int levels = 0;
    for (size_t row = 0; row < EYE_ROWS; row++) {
        levels += self->middles[row] && (row == 0 || !self->middles[row - 1]) &&
                  (row < 2 || !self->middles[row - 2]);
    }
    return levels;
}

plot_panel eye_panel(const eye *self, const char *title)
{
    return (plot_panel){
        title,
        {.label = "Time", .unit = "UI", .low = 0, .high = 2},
        {.label = "Level", .unit = "mV", .low = -1000 * self->peak_v, .high = 1000 * self->peak_v},
        .density = {&self->hits[0][0], 2 * (size_t)EYE_PHASES, EYE_ROWS}};
}
