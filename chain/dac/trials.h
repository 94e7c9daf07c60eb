/* Monte Carlo over dies. */
#ifndef BACKPORCH_CHAIN_DAC_TRIALS_H
#define BACKPORCH_CHAIN_DAC_TRIALS_H

#include "analysis/statistics.h"
#include "chain/dac/die_figures.h"

enum {
    SWEEP_POINTS = 11
};

/* With Wilson's 95 % interval. */
typedef struct {
    double pct;
    double low_pct;
    double high_pct;
} yield;

/* Of the CVBS DAC, but for `chip`. */
typedef struct {
    size_t count;
    float *sorted[FIGURE_COUNT]; /* one block, from sorted[0] */
    series values[FIGURE_COUNT];
    series middle_inl_lsb;
    series middle_dnl_lsb;
    uint64_t worst_inl_seed;
    yield each[FIGURE_COUNT];
    yield all;
    yield chip; /* Y and C meet the limits on INL and DNL too */
} trial_results;

/* The same for any number of threads. Free results->sorted[0], also after a failure. */
bp_status trials_run(const bp_dac_part *part, const bp_dac_options *options,
                     const double limits[FIGURE_COUNT], const bp_observer *observer,
                     trial_results *results, bp_error *error);

void trials_report(const trial_results *results, const double limits[FIGURE_COUNT],
                   double min_yield_pct, bp_report *report);

#endif
