/* The paper's transmitter: an 8:1 serialiser, and a driver with one tap of pre-emphasis. */
#ifndef LINK_SDI_TRANSMITTER_H
#define LINK_SDI_TRANSMITTER_H

#include <backporch/sdi.h>

#include "core/random.h"

enum {
    SAMPLES_PER_BIT = 8
};

typedef struct {
    double main_v; /* the two taps */
    double delayed_v;
    double random_jitter_bits;
    double sine_jitter_bits; /* peak */
    double sine_rad_per_bit;
    random_source random;
    uint64_t bits; /* sent so far */
    bool last_bit;
    double level_v;
    double edge;      /* of the last bit, in samples */
    uint64_t samples; /* written so far */
    double part_v;    /* of the sample in which that edge lies */
} transmitter;

void transmitter_init(transmitter *self, const bp_sdi_link_options *options);

/* How late bit `bit` is by the sinusoidal jitter, in bits. */
double transmitter_wander(const transmitter *self, double bit);

/* Sends a word, its lowest bit first. Each sample is the mean over its own time, so that edges may
 * fall between samples. Returns how many it wrote: about 64, and never more than twice that. */
size_t transmitter_send(transmitter *self, uint8_t word, float *volts);

/* The gain of the driver's edges at this frequency. */
double driver_gain(const bp_sdi_link_options *options, double hz);

/* x^31 + x^28 + 1 (ITU-T O.150). Start from any state but 0. */
uint8_t prbs31_word(uint32_t *state);

#endif
