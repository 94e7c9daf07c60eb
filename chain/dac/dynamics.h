/* A DAC's answer to a sine and to steps. */
#ifndef BACKPORCH_CHAIN_DAC_DYNAMICS_H
#define BACKPORCH_CHAIN_DAC_DYNAMICS_H

#include "analysis/spectrum/peaks.h"
#include "dac/converter.h"

enum {
    SINE_CLOCKS = 65536,
    STEP_POINTS = 400,
};

typedef struct {
    tone_quality sine;
    double spectrum_dbc[SINE_CLOCKS / 2 + 1];
    double glitch_area_pv_s; /* at the major carry */
    double settling_ns;      /* of a full-scale step, to half an LSB */
    double step_ns;          /* between the points of the two curves */
    double carry_lsb[STEP_POINTS];
    double full_step_v[STEP_POINTS];
} dac_dynamics;

/* `dac` is the CVBS channel. The tone moves to the nearest odd number of cycles in the record. */
bp_status dac_dynamics_find(dac_dynamics *self, const bp_dac_part *part, dac_converter *dac,
                            double tone_hz, bp_error *error);

#endif
