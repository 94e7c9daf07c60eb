/* The receiver's front end: two CTLE stages and a limiting amplifier; and the search for settings.
 */
#ifndef LINK_SDI_EQUALISER_H
#define LINK_SDI_EQUALISER_H

#include "link/sdi/transmitter.h"

enum {
    EQUALISER_SECTIONS = 4
};

/* First-order sections: a shelf and a pole for each stage. The gain at 0 Hz is one. */
typedef struct {
    struct {
        double now;
        double before;
        double feedback;
        double state;
    } sections[EQUALISER_SECTIONS];
} equaliser;

void equaliser_init(equaliser *self, const bp_sdi_link_options *options);
void equaliser_run(equaliser *self, const float *in, size_t count, float *out);

float limiting_amplifier(float volts);

/* The rms of the input's noise in one sample. */
double noise_per_sample_v(const bp_sdi_link_options *options);

/* What a lone bit of the transmitter becomes after `response`, a filter's taps. */
void pulse_of(const bp_sdi_link_options *options, const float *response, size_t count,
              float *pulse_v);

/* The middle of the eye, in samples: where a pulse is as high half a bit before as after. */
double pulse_middle(const float *pulse_v, size_t count);

/* Sets each of pre-emphasis, zeros and boosts that is NaN, for the best eye that the worst pattern
 * leaves above the noise. */
bp_status equaliser_search(bp_sdi_link_options *options, const float *response, size_t count,
                           bp_error *error);

#endif
