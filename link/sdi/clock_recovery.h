/* The paper's CDR: a ring oscillator at an eighth of the bit rate, whose eight phases each take one
 * bit; a linear phase detector on every edge; and a loop filter of the second order. Times are in
 * samples. */
#ifndef LINK_SDI_CLOCK_RECOVERY_H
#define LINK_SDI_CLOCK_RECOVERY_H

#include "link/sdi/transmitter.h"

enum {
    CDR_LANES = 8
};

typedef struct {
    double proportional; /* bits of phase for each bit of error at one edge */
    double integral;
    double free_period; /* of a bit */
    double noise_bits;  /* of phase, in one cycle */
    random_source random;
    double control; /* the capacitor, as a relative change of period */
    double period;
    double next_sample;

    unsigned lane;
    uint64_t index; /* of the next input */
    float last_v;
} clock_recovery;

/* What one cycle of the oscillator gave. */
typedef struct {
    uint8_t word; /* the 1:8 output, the first bit lowest */
    double time;  /* at which its last bit was taken */
    double period;
    float volts[CDR_LANES];
    int edges;
    double error_bits; /* the sum of what the detector saw */
    double error_square;
} recovered_word;

typedef struct {
    clock_recovery loop;
    recovered_word growing;
} receiver_clock;

void receiver_clock_init(receiver_clock *self, const bp_sdi_link_options *options);

/* Writes at most count / 32 + 1 words, and returns how many. */
size_t receiver_clock_run(receiver_clock *self, const float *volts, size_t count,
                          recovered_word *words);

#endif
