/* The figures on which a die passes or fails. */
#ifndef BACKPORCH_CHAIN_DAC_DIE_FIGURES_H
#define BACKPORCH_CHAIN_DAC_DIE_FIGURES_H

#include <complex.h>

#include "dac/converter.h"
#include "dac/linearity.h"

typedef enum {
    FIGURE_INL,
    FIGURE_DNL,
    FIGURE_DIFFERENTIAL_GAIN,
    FIGURE_DIFFERENTIAL_PHASE,
    FIGURE_LUMA_NONLINEARITY,
    FIGURE_COUNT,
} figure;

/* A figure's name is stem_unit. */
typedef struct {
    const char *stem;
    const char *unit;
    const char *label; /* for a plot */
    const char *shown_unit;
    double default_limit;
} figure_facts;

extern const figure_facts figures[FIGURE_COUNT];

enum {
    TREADS = 6,
    TREAD_CLOCKS = 1024,
};

/* PAL's modulated staircase in codes, and room to run it. One serves one thread. */
typedef struct {
    uint16_t plain_codes[TREADS];
    uint16_t codes[TREADS][TREAD_CLOCKS];
    double complex ideal[TREADS];
    double complex impulse_gain; /* of an impulse at the subcarrier, against a held level */
    float sine[TREAD_CLOCKS];
    float cosine[TREAD_CLOCKS];
    float on_time[TREAD_CLOCKS];
    float levels_v[TREAD_CLOCKS];
    float impulses_v[TREAD_CLOCKS];
    dac_channel cells;
    dac_converter dac;
    double volts[BP_DAC_MOST_CODES]; /* at the output, of the channel last loaded */
} die_bench;

void die_bench_init(die_bench *self, const bp_dac_part *part);

/* Makes a channel, with no noise. */
linearity die_bench_load(die_bench *self, const bp_dac_part *part, uint64_t seed, size_t channel);

/* Of the channel last loaded. The video figures leave out what quantisation alone gives. */
void die_bench_figures(die_bench *self, const linearity *errors, double values[FIGURE_COUNT]);

#endif
