/* What a subcarrier generator of given widths will do. docs/dds.md defines the results. */
#ifndef BACKPORCH_DDS_H
#define BACKPORCH_DDS_H

#include "report.h"
#include "setting.h"
#include "standard.h"

/* Zero is the default of every member: PAL, 27 MHz, and 24, 11 and 10 bits. Later releases may add
 * members at the end. */
typedef struct {
    const bp_standard *standard;
    double clock_hz;
    int64_t accumulator_bits;
    int64_t phase_bits;
    int64_t amplitude_bits;
} bp_dds_options;

/* The members of bp_dds_options by name. The table is static. */
BP_API const bp_setting *bp_dds_settings(void);

/* A word that misses the tolerance fails the report, not the call. The caller destroys *report,
 * which is NULL on failure. */
BP_API bp_status bp_dds(const bp_dds_options *options, bp_report **report, bp_error *error);

#endif
