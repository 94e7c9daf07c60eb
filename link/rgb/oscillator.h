/* The thesis's ring oscillator, with its four tuning stages. */
#ifndef LINK_RGB_OSCILLATOR_H
#define LINK_RGB_OSCILLATOR_H

#include <backporch/pll.h>

#include "core/random.h"

enum {
    MOST_MULTIPLIER = 4096,
    SAR_BITS = 12,
    LINEAR_STEPS = 16,
    COARSE_PER_FINE = 10 /* about */
};

typedef struct {
    int sar;
    int linear;
    int long_clocks[2]; /* of a line, by each dithering stage */
    bool spread;        /* evenly, and not all at the line's end */
} oscillator_tuning;

typedef struct {
    double scale; /* of every delay, by the corner */
    float period_noise_ns;
    float edge_noise_ns;
    random_source random;
} oscillator;

oscillator oscillator_of(const bp_loop *loop);

/* The mean period. */
double oscillator_period_ns(const oscillator *self, const oscillator_tuning *tuning, int clocks);

double adjustment_delay_ns(const oscillator *self, int64_t steps);

/* Runs `clocks` periods from an edge at time 0, and returns their length. late_ns[k] is how late
 * edge k is against k ideal periods, for k from 0 to `clocks`. */
double oscillator_run(oscillator *self, const oscillator_tuning *tuning, int clocks,
                      double ideal_ns, float *late_ns);

#endif
