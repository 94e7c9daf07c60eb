/* The linear part of the output: hold, op-amp pole and reconstruction filter, as polyphase taps. */
#ifndef BACKPORCH_DAC_RESPONSE_H
#define BACKPORCH_DAC_RESPONSE_H

#include <complex.h>

#include "dac/part.h"

enum {
    MOST_OVERSAMPLE = 16,
    MOST_RESPONSE_TAPS = 320,
};

/* Sample `phase` of clock n is the sum of tap k times the input of clock n + lead - k. The delay at
 * low frequencies is taken out, so that sample 0 of clock n stands for code n. */
typedef struct {
    size_t phases;
    size_t lead;
    size_t taps;
    float level[MOST_OVERSAMPLE][MOST_RESPONSE_TAPS];
    float impulse[MOST_OVERSAMPLE][MOST_RESPONSE_TAPS];
} dac_response;

void dac_response_design(dac_response *self, const bp_dac_part *part, double clock_hz);

/* sin x / x of the hold, at this many cycles a clock. */
double hold_gain(double cycles_per_clock);

#endif
