#include "analysis/spectrum/convolver.h"

#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"

enum {
    LENGTH = CONVOLVER_TAPS + CONVOLVER_BLOCK,
    BINS = LENGTH / 2 + 1
};

static const double least_gain = 1e-12;

struct convolver {
    double *times;
    double complex *bins;
    fftw_plan forward;
    fftw_plan back;
    double complex response[BINS];
    float taps[CONVOLVER_TAPS];
    float history[CONVOLVER_TAPS];
};

/* The cepstrum of a minimum-phase filter is that of its gain, folded onto positive times. */
static void design(convolver *self, gain_function *gain, const void *context)
{
    for (size_t i = 0; i < BINS; i++) {
        self->bins[i] = log(fmax(gain(context, (double)i / LENGTH), least_gain)) / LENGTH;
    }
    fftw_execute(self->back);
    for (size_t i = 1; i < LENGTH; i++) {
        self->times[i] *= i < LENGTH / 2 ? 2 : i == LENGTH / 2;
    }
    fftw_execute(self->forward);
    for (size_t i = 0; i < BINS; i++) {
        self->bins[i] = cexp(self->bins[i]) / LENGTH;
    }
    fftw_execute(self->back);
    for (size_t i = 0; i < CONVOLVER_TAPS; i++) {
        self->taps[i] = (float)self->times[i];
    }
    memset(self->times + CONVOLVER_TAPS, 0, CONVOLVER_BLOCK * sizeof *self->times);
    fftw_execute(self->forward);
    for (size_t i = 0; i < BINS; i++) {
        self->response[i] = self->bins[i] / LENGTH;
    }
}

bp_status convolver_create(gain_function *gain, const void *context, convolver **created,
                           bp_error *error)
{
    convolver *self = *created = calloc(1, sizeof *self);
    if (self) {
        self->times = fftw_alloc_real(LENGTH);
        self->bins = fftw_alloc_complex(BINS);
    }
    if (self && self->times && self->bins) {
        fftw_make_planner_thread_safe();
        self->forward = fftw_plan_dft_r2c_1d(LENGTH, self->times, self->bins, FFTW_ESTIMATE);
        self->back = fftw_plan_dft_c2r_1d(LENGTH, self->bins, self->times, FFTW_ESTIMATE);
    }
    if (!self || !self->forward || !self->back) {
        return FAIL_MEMORY(error, "a filter");
    }
    design(self, gain, context);
    return BP_OK;
}

void convolver_destroy(convolver *self)
{
    if (self) {
        fftw_destroy_plan(self->forward);
        fftw_destroy_plan(self->back);
        fftw_free(self->times);
        fftw_free(self->bins);
        free(self);
    }
}

const float *convolver_taps(const convolver *self)
{
    return self->taps;
}

void convolver_run(convolver *self, const float *in, float *out)
{
    for (size_t i = 0; i < CONVOLVER_TAPS; i++) {
        self->times[i] = self->history[i];
    }
    for (size_t i = 0; i < CONVOLVER_BLOCK; i++) {
        self->times[CONVOLVER_TAPS + i] = in[i];
    }
    memcpy(self->history, in + CONVOLVER_BLOCK - CONVOLVER_TAPS, sizeof self->history);
    fftw_execute(self->forward);
    for (size_t i = 0; i < BINS; i++) {
        self->bins[i] *= self->response[i];
    }
    fftw_execute(self->back);
    for (size_t i = 0; i < CONVOLVER_BLOCK; i++) {
        out[i] = (float)self->times[CONVOLVER_TAPS + i];
    }
}
