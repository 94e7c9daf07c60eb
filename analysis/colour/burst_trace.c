#include "analysis/colour/burst_trace.h"

void burst_trace_add(burst_trace *self, double time_s, double phase_deg)
{
    self->span += self->span == 0;
    if (self->bursts == self->span * TRACE_POINTS) {
        for (size_t i = 0; i < TRACE_POINTS / 2; i++) {
            const trace_point a = self->points[2 * i];
            const trace_point b = self->points[2 * i + 1];
            self->points[i] =
                (trace_point){(a.time_s + b.time_s) / 2, (a.mean_deg + b.mean_deg) / 2,
                              fmin(a.lowest_deg, b.lowest_deg), fmax(a.highest_deg, b.highest_deg)};
        }
        self->span *= 2;
    }
    self->count = (size_t)(self->bursts / self->span) + 1;
    trace_point *point = &self->points[self->count - 1];
    const double taken = (double)(self->bursts++ % self->span + 1);
    if (taken == 1) {
        *point = (trace_point){time_s, phase_deg, phase_deg, phase_deg};
    }
    point->time_s += (time_s - point->time_s) / taken;
    point->mean_deg += (phase_deg - point->mean_deg) / taken;
    point->lowest_deg = fmin(point->lowest_deg, phase_deg);
    point->highest_deg = fmax(point->highest_deg, phase_deg);
}
