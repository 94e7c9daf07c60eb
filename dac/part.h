/* What makes a bp_dac_part possible, and the built-in ones. */
#ifndef BACKPORCH_DAC_PART_H
#define BACKPORCH_DAC_PART_H

#include <backporch/dac.h>

enum {
    DAC_CHANNELS = 3
};

/* Ends with NULL. */
extern const char *const dac_preset_names[];

bp_dac_part dac_preset(size_t index);

/* Each member's range, and the members against each other. */
bp_status dac_part_check(const bp_dac_part *part, bp_error *error);

/* The nominal step: every width has the full scale of 10 bits. */
double dac_lsb_v(const bp_dac_part *part);

static inline size_t dac_codes(const bp_dac_part *part)
{
    return (size_t)1 << part->bits;
}

#endif
