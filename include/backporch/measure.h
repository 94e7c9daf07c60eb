/* The video analyser. docs/measuring.md names and defines every measurement. */
#ifndef BACKPORCH_MEASURE_H
#define BACKPORCH_MEASURE_H

#include "capture.h"
#include "report.h"
#include "standard.h"

/* Zero is the default of every member but the capture's path. Later releases may add members at the
 * end. */
typedef struct {
    bp_capture capture;
    const bp_standard *standard; /* to judge by; NULL: as detected */
    bool scale_to_sync;          /* take the sync as nominal, even if the volts are known */
    const char *limits_path;     /* JSON that replaces the standard's limits */
    const char *burst_csv_path;  /* the burst of every line */
    const char *page_path;       /* one HTML page with the table, the picture and the plots */
    const char *plot;            /* the name of one plot, to be written alone */
    const char *plot_path;       /* .png or .svg */
} bp_measure_options;

/* The members of bp_measure_options by name, but for `capture`. The table is static. */
BP_API const bp_setting *bp_measure_settings(void);

/* A failed limit fails the report, not the call. No sync and an unknown rate are BP_ERROR_FORMAT
 * and BP_ERROR_ARGUMENT. The caller destroys *report, which is NULL on failure. `observer` may be
 * NULL. */
BP_API bp_status bp_measure(const bp_measure_options *options, const bp_observer *observer,
                            bp_report **report, bp_error *error);

#endif
