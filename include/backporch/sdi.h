/* SD-SDI: the line code, and a model of a cable link. docs/sdi.md has both. `observer` may be NULL.
 * The caller destroys *report, which is NULL on failure. */
#ifndef BACKPORCH_SDI_H
#define BACKPORCH_SDI_H

#include "input.h"
#include "report.h"

/* Zero is the default of every member but the paths. Later releases may add members at the end. */
typedef struct {
    bp_input input; /* a BT.656 stream goes word for word, unless a setting of this is given */
    const bp_standard *standard;
    const char *output_path;
    bool edh;
} bp_sdi_encode_options;

/* The members by name, but for `input`. The table is static. */
BP_API const bp_setting *bp_sdi_encode_settings(void);

BP_API bp_status bp_sdi_encode(const bp_sdi_encode_options *options, const bp_observer *observer,
                               bp_error *error);

/* Writes 10-bit words, unless `output_path` is NULL. Slips and EDH errors fail the report. */
BP_API bp_status bp_sdi_decode(const char *path, const char *output_path,
                               const bp_observer *observer, bp_report **report, bp_error *error);

/* Start from bp_sdi_link_options_default(): later releases may add members at the end. A UI is one
 * bit.
 */
typedef struct {
    double rate_bps;
    const char *data; /* "prbs31", "checkfield", or an input as for bp_sdi_encode */
    int64_t bits;     /* 0: a million, or all of an input */
    int64_t seed;

    double swing_mv;
    double edge_ui;
    double pre_emphasis_db; /* NaN here, in `zero_hz` and in `boost_db` is searched for */
    double random_jitter_ui;
    double sine_jitter_ui;
    double sine_jitter_hz;

    double length_m;
    const char *touchstone_path; /* in place of the length */

    bool unequalised; /* no boost, and no pre-emphasis unless that is given */
    double zero_hz[2];
    double boost_db[2];
    double bandwidth_per_rate;
    double noise_nv_per_root_hz;
    double clock_offset_ppm;
    double loop_bandwidth_per_rate;
    double oscillator_jitter_ui;

    double sweep_m;          /* 0: none */
    const char *plot_path;   /* .png or .svg */
    const char *output_path; /* the recovered stream: line bits for .sdi, and else 10-bit words */
} bp_sdi_link_options;

BP_API bp_sdi_link_options bp_sdi_link_options_default(void);

/* The members by name. The table is static. */
BP_API const bp_setting *bp_sdi_link_settings(void);

/* Any error, or no lock, fails the report. */
BP_API bp_status bp_sdi_link(const bp_sdi_link_options *options, const bp_observer *observer,
                             bp_report **report, bp_error *error);

#endif
