/* The spectrum of a capture. docs/spectrum.md defines the results. */
#ifndef BACKPORCH_SPECTRUM_H
#define BACKPORCH_SPECTRUM_H

#include "capture.h"
#include "report.h"
#include "standard.h"

typedef enum {
    BP_WINDOW_BLACKMAN_HARRIS, /* four terms: side lobes at -92 dB */
    BP_WINDOW_HANN,
    BP_WINDOW_FLAT_TOP,
    BP_WINDOW_RECTANGULAR,
    BP_WINDOW_BLACKMAN_HARRIS_7, /* seven terms: -180 dB */
} bp_window;

/* Zero is the default of every member but the capture's path. Later releases may add members at the
 * end. */
typedef struct {
    bp_capture capture;
    const bp_standard *standard; /* whose subcarrier to look for; NULL: as the file says, or any */
    double carrier_hz;           /* a tone to look for instead */
    bp_window window;
    int64_t lines;    /* from 0 Hz to half the sample rate */
    int64_t averages; /* at most; 0: the whole capture */
    bool zoom;        /* plot and CSV show eight line rates each side of the subcarrier */
    const char *csv_path;
    const char *plot_path; /* .png or .svg */
} bp_spectrum_options;

/* The members of bp_spectrum_options by name, but for `capture`. The table is static. */
BP_API const bp_setting *bp_spectrum_settings(void);

/* The caller destroys *report, which is NULL on failure. `observer` may be NULL. */
BP_API bp_status bp_spectrum(const bp_spectrum_options *options, const bp_observer *observer,
                             bp_report **report, bp_error *error);

#endif
