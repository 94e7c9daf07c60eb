/* Stimulus for the DDS alone and the DAC alone. */
#include <math.h>

#include "core/common.h"
#include "vectors/suites/suite.h"

enum {
    DAC_BITS = 10,
    DAC_CODES = 1 << DAC_BITS,
    HELD_CLOCKS = 8,
    SINE_CYCLES = 673 /* prime; 4.44 MHz */
};

/* The standard's word for 65 536 clocks; each single bit; then a random word on every clock. */
size_t piece_of_tuning_words(const bp_encoder_config *config, size_t index, random_source *random,
                             uint32_t *words)
{
    enum {
        OWN_PIECES = 16
    };
    const unsigned bits = (unsigned)config->dds_accumulator_bits;
    const uint32_t own = config->dds_word ? (uint32_t)config->dds_word
                                          : dds_tune(bits, config->standard->subcarrier_cycles,
                                                     config->standard->subcarrier_clocks, false, 0)
                                                .step;
    for (size_t i = 0; i < LONGEST_PIECE; i++) {
        words[i] = index < OWN_PIECES    ? own
                   : index == OWN_PIECES ? 1U << i * bits / LONGEST_PIECE
                                         : (uint32_t)(random_next(random) >> (64 - bits));
    }
    return index <= OWN_PIECES + 1 ? LONGEST_PIECE : 0;
}

static uint32_t dac_code(size_t part, uint32_t i)
{
    const uint32_t held = i / HELD_CLOCKS;
    const uint32_t cell = 16 * (1 + held / 4 % 63);
    const uint32_t bit = 1U << held % DAC_BITS;
    switch (part) {
    case 0:
        return i < 2 * DAC_CODES ? i / 2 : (LONGEST_PIECE - 1 - i) / 2;
    case 1:
        return (held < 4 * 63 ? cell : 1U << held / 4 % DAC_BITS) - !(held % 2);
    case 2:
        return held / DAC_BITS % 2 ? DAC_CODES - 1 - bit : bit;
    default:
        return (uint32_t)(512 + 511.875 * sin(TURN_RAD * SINE_CYCLES * (i + 0.25) / LONGEST_PIECE));
    }
}

/* A piece each: ramp up and down; carries at every cell and every bit; a walking 1 and 0; a sine.
 */
size_t piece_of_dac_codes(const bp_encoder_config *config, size_t index, random_source *random,
                          uint32_t *words)
{
    (void)config, (void)random;
    for (uint32_t i = 0; i < LONGEST_PIECE; i++) {
        words[i] = dac_code(index, i);
    }
    return index < 4 ? LONGEST_PIECE : 0;
}
