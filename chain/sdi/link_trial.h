/* One run of the link, from the serialiser to the 1:8 output. */
#ifndef CHAIN_SDI_LINK_TRIAL_H
#define CHAIN_SDI_LINK_TRIAL_H

#include "analysis/eye.h"
#include "analysis/spectrum/convolver.h"
#include "chain/sdi/link_data.h"
#include "core/list.h"
#include "link/sdi/clock_recovery.h"
#include "link/sdi/equaliser.h"

typedef enum {
    AT_DRIVER,
    AT_CABLE,
    AT_EQUALISER,
    AT_LIMITER,
    LINK_POINTS
} link_point;

/* Zero it, and fill in the first three members. Free it also after a failure. */
typedef struct {
    bp_sdi_link_options options; /* what was to be searched for is filled in */
    const list *measured_loss;   /* empty: by the length */
    const bp_observer *observer;

    eye eyes[LINK_POINTS];
    uint64_t counted_bits;
    uint64_t errors;
    uint64_t slips;
    double lock_bits; /* NaN: never */
    series clock_error_ui;
    series decided_v[2]; /* of zeros and of ones */

    link_data data;
    transmitter driver;
    convolver *edges;
    convolver *cable;
    equaliser stages;
    receiver_clock clock;
    random_source noise;
    sent_bits sent;
    int64_t next_bit;      /* the number of the bit that is due; 0 until counting starts */
    recovered_word window; /* the detector's sums, to tell lock */
    uint64_t cycles;
    uint64_t steady_windows;
    size_t waiting; /* samples in `driven` */
    float driven[CONVOLVER_BLOCK + 32 * SAMPLES_PER_BIT];
    float volts[CONVOLVER_BLOCK];
    recovered_word recovered[CONVOLVER_BLOCK / 32 + 1];
} link_trial;

double link_loss_db(const link_trial *self, double hz);

bp_status link_trial_run(link_trial *self, bp_error *error);
void link_trial_free(link_trial *self);

#endif
