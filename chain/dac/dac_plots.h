/* The plots of the DAC job. */
#ifndef BACKPORCH_CHAIN_DAC_DAC_PLOTS_H
#define BACKPORCH_CHAIN_DAC_DAC_PLOTS_H

#include "chain/dac/dynamics.h"
#include "chain/dac/trials.h"

typedef struct {
    size_t codes;
    double inl_lsb[DAC_CHANNELS][BP_DAC_MOST_CODES];
    double dnl_lsb[DAC_CHANNELS][BP_DAC_MOST_CODES];
} die_curves;

bp_status plot_die(const die_curves *curves, const dac_dynamics *dynamics, const char *path,
                   bp_error *error);
bp_status plot_trials(const trial_results *results, const double limits[FIGURE_COUNT],
                      const char *path, bp_error *error);

/* Evenly spaced, from a mismatch of 0 to `last_mismatch`. */
bp_status plot_sweep(const yield dacs[SWEEP_POINTS], const yield chips[SWEEP_POINTS],
                     double last_mismatch, const char *path, bp_error *error);

#endif
