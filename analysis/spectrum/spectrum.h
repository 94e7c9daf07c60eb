/* Power spectra, averaged over segments that overlap by half (Welch). */
#ifndef BACKPORCH_ANALYSIS_SPECTRUM_SPECTRUM_H
#define BACKPORCH_ANALYSIS_SPECTRUM_SPECTRUM_H

#include <backporch/spectrum.h>

/* A sine in the middle of a bin shows there with its mean square. */
typedef struct {
    const double *power; /* from 0 Hz to half the rate */
    size_t count;
    double step_hz;
    double bandwidth_bins; /* the window's noise bandwidth */
    size_t lobe_bins;      /* each side of a sine, holding its power */
    uint64_t segments;     /* 0: there was not one whole segment, and `power` is 0 */
} spectrum_view;

typedef struct spectrum spectrum;

/* `length` is even. Sets *created to NULL on failure. */
bp_status spectrum_create(size_t length, double rate_hz, bp_window window, spectrum **created,
                          bp_error *error);

/* NULL is allowed. */
void spectrum_destroy(spectrum *self);

void spectrum_reset(spectrum *self);
void spectrum_add(spectrum *self, const float *samples, size_t count);

/* Holds until the next call on `self`. */
spectrum_view spectrum_result(const spectrum *self);

#endif
