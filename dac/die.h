/* One channel of one die: the voltage of each code, from its cells or its ladder. */
#ifndef BACKPORCH_DAC_DIE_H
#define BACKPORCH_DAC_DIE_H

#include "dac/part.h"

typedef struct {
    size_t codes;
    size_t low_mask;                 /* the bits that switch on time */
    double volts[BP_DAC_MOST_CODES]; /* ahead of the op-amp; ideally 0 at code 0 */
} dac_channel;

/* The same on every machine. Scaling an error of `part` scales that error of the same die. */
void dac_channel_make(dac_channel *self, const bp_dac_part *part, uint64_t seed, size_t channel);

#endif
