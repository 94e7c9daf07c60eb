/* The three DACs: a part's description, and the job that characterises it. docs/dac.md has the
 * model. */
#ifndef BACKPORCH_DAC_H
#define BACKPORCH_DAC_H

#include "report.h"
#include "setting.h"

#define BP_DAC_MOST_CODES 4096

typedef enum {
    BP_DAC_SEGMENTED,
    BP_DAC_R2R,
    BP_DAC_TABLE, /* set by bp_dac_part_load_table */
} bp_dac_architecture;

typedef enum {
    BP_SWITCHING_SEQUENTIAL,
    BP_SWITCHING_SYMMETRIC,
    BP_SWITCHING_RANDOM,
} bp_dac_switching;

/* Start from bp_dac_part_ideal(): later releases may add members at the end. Errors are relative
 * unless they have a unit, and arrays are in the order of bp_channel. A limit of 0 is none. */
typedef struct {
    int64_t seed; /* names one die */
    bp_dac_architecture architecture;
    int64_t bits;
    int64_t thermometer_bits;
    bp_dac_switching switching;
    double mismatch;   /* standard deviation of one LSB-sized source */
    double gradient_x; /* from edge to edge of the matrix */
    double gradient_y;
    double bowl;                 /* its corners against its middle */
    double output_impedance_ohm; /* of one LSB-sized source */
    double load_ohm;
    double resistor_tolerance; /* R-2R: uniform within this */
    double driver_resistance;  /* R-2R: in series with each 2R, over R */
    double gain_error[3];
    double offset_mv[3];
    double gain_sigma; /* from channel to channel */
    double offset_sigma_mv;
    double reference_error; /* of all three */
    double reference_sigma; /* from die to die */

    int64_t oversample;
    double skew_ps; /* the thermometer cells, or else the top bit, switch this late */
    double bandwidth_hz;
    double slew_v_per_us;
    double clip_low_mv; /* above code 0 */
    double clip_high_mv;
    double noise_mv;  /* rms, up to half the clock rate */
    double jitter_ps; /* rms */
    double crosstalk; /* from each channel into each other */
    double filter_hz; /* Butterworth, 3 dB down */
    int64_t filter_order;

    float table_v[BP_DAC_MOST_CODES]; /* 2^bits values */
} bp_dac_part;

BP_API bp_dac_part bp_dac_part_ideal(void);

/* The members of bp_dac_part by name, as flags and as keys of a part file. The table is static. */
BP_API const bp_setting *bp_dac_part_settings(void);

/* `name` is "ideal", "typical", "r2r8", or the path of a part file. */
BP_API bp_status bp_dac_part_load(const char *name, bp_dac_part *part, bp_error *error);

/* Puts a voltage for each code, from a .f32 or a CSV, in place of the cells. */
BP_API bp_status bp_dac_part_load_table(const char *path, bp_dac_part *part, bp_error *error);

/* Start from bp_dac_options_default(): later releases may add members at the end. */
typedef struct {
    const bp_dac_part *part; /* NULL: ideal */
    double tone_hz;
    const char *transfer_path; /* f32: the CVBS channel's volts for each code */
    const char *plot_path;     /* .png or .svg */
    int64_t trials;            /* dies, from the part's seed up; 0: none */
    double sweep_mismatch;     /* the end of a sweep from 0; 0: none */
    int64_t threads;           /* 0: one a core */
    /* A limit that is given judges the one die, or with `trials` sets the yield. */
    double max_inl_lsb;
    double max_dnl_lsb;
    double max_differential_gain_pct;
    double max_differential_phase_deg;
    double max_luma_nonlinearity_pct;
    double min_yield_pct;
} bp_dac_options;

BP_API bp_dac_options bp_dac_options_default(void);

/* The members of bp_dac_options by name, but for `part`. The table is static. */
BP_API const bp_setting *bp_dac_settings(void);

/* The caller destroys *report, which is NULL on failure. `observer` may be NULL. */
BP_API bp_status bp_dac(const bp_dac_options *options, const bp_observer *observer,
                        bp_report **report, bp_error *error);

#endif
