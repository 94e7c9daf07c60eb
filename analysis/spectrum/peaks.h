/* Sines in a spectrum. Power is summed over the window's main lobe, so it does not depend on where
 * a sine falls between two bins. */
#ifndef BACKPORCH_ANALYSIS_SPECTRUM_PEAKS_H
#define BACKPORCH_ANALYSIS_SPECTRUM_PEAKS_H

#include "analysis/spectrum/spectrum.h"

enum {
    LAST_HARMONIC = 9
};

/* Both are NaN where there is none. */
typedef struct {
    double hz;
    double power;
} peak;

/* The strongest between two frequencies, clear of 0 Hz, and of `shunned_hz` unless that is NaN. */
peak peak_strongest(const spectrum_view *view, double from_hz, double to_hz, double shunned_hz);

/* A harmonic of `carrier`, folded at half the rate. None if it falls on the carrier or on 0 Hz. */
peak peak_harmonic(const spectrum_view *view, peak carrier, int number);

/* As in IEEE 1241, up to half the rate, and against the carrier. */
typedef struct {
    peak carrier;
    peak spur;
    double sinad_db;
    double snr_db;
    double thd_db;
    double sfdr_db;
} tone_quality;

tone_quality tone_quality_of(const spectrum_view *view);

/* The same for one record of an even length. */
bp_status tone_analyse(const float *samples, size_t count, double rate_hz, tone_quality *quality,
                       bp_error *error);

#endif
