/* Long causal filters, by FFT. */
#ifndef ANALYSIS_SPECTRUM_CONVOLVER_H
#define ANALYSIS_SPECTRUM_CONVOLVER_H

#include <backporch/base.h>

enum {
    CONVOLVER_TAPS = 1 << 15,
    CONVOLVER_BLOCK = 3 * CONVOLVER_TAPS,
};

typedef struct convolver convolver;

/* At a frequency from 0 to 0.5 cycles a sample. */
typedef double gain_function(const void *context, double cycles_per_sample);

/* The filter of minimum phase that has this gain. Destroy *created also after a failure. */
bp_status convolver_create(gain_function *gain, const void *context, convolver **created,
                           bp_error *error);

/* NULL is allowed. */
void convolver_destroy(convolver *self);

const float *convolver_taps(const convolver *self);

/* Filters the next CONVOLVER_BLOCK samples. */
void convolver_run(convolver *self, const float *in, float *out);

#endif
