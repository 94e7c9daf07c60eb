/* Composite signals by formula, in floating point, with faults put in on purpose. It shares no code
 * and no table with the library. */
#ifndef TESTS_ANALYSIS_FORMULA_FORMULA_H
#define TESTS_ANALYSIS_FORMULA_FORMULA_H

#include <backporch/measure.h>

#include "tests/support/systems.h"

/* Above blanking, so set-up is the painter's to add. Chroma is peak, before the V switch. */
typedef struct {
    double y_mv;
    double u_mv;
    double v_mv;
} formula_colour;

/* `line` is as in BT.656, and `us` runs from 0H. Blanking is laid over the result. Lines of the
 * vertical interval that have a line sync are painted too, when `paints_interval` is set. */
typedef formula_colour formula_painter(const void *context, int line, double us);

/* Zero is nominal for every member but the first three. Errors add to the standard's value. */
typedef struct {
    const tv_system *tv;
    double rate_hz;
    double lines;           /* the length */
    double start_line;      /* lines after 0H of line 1 of field 1 */
    formula_painter *paint; /* NULL: black */
    const void *context;
    bool paints_interval;
    int progressive_lines; /* 240p, 288p: every field has this many lines */

    /* The source. */
    double subcarrier_error_hz; /* the phase is right at the first sample */
    double line_rate_ppm;
    double sch_deg;
    double swing_error_deg;  /* between the two PAL bursts */
    double phase_jitter_deg; /* rms, new on each line */
    double line_jitter_ns;   /* rms, new on each line; the subcarrier does not follow */
    double sync_error_mv;
    double sync_width_error_us;
    double sync_rise_error_us;
    double equalising_error_us;
    double broad_error_us;
    double burst_error_mv;
    double burst_start_error_us;
    double burst_cycles_error;
    double burst_rise_error_us;
    double front_porch_error_us;
    double blanking_end_error_us;
    bool no_burst;
    int burstless_line;      /* in every frame */
    int pulseless_half_line; /* from 0 at line 1, in every frame */

    /* The channel and the capture. */
    double (*transfer)(const void *context, double mv); /* NULL: linear */
    double noise_mv;                                    /* rms, white */
    double hum_mv;                                      /* peak, at 50 Hz */
    double clock_ppm;                                   /* the true rate over `rate_hz` */
    double gain_error;                                  /* -2 inverts */
    double offset_mv;
    uint64_t seed;
} formula;

/* The signal in volts, to be freed. */
float *formula_volts(const formula *signal, size_t *count);

/* Writes it as f32, with no sidecar. */
void formula_write(const formula *signal, const char *path);

/* Writes it into the current folder and runs bp_measure, which must succeed. Destroy the report. */
bp_report *formula_measure(const formula *signal);

/* 0 before -edge/2, 1 after edge/2; a raised cosine whose 10-90 % time is `rise_us`. */
double formula_edge(double us, double rise_us);

/* Gamma-corrected R, G and B from 0 to 1, with the system's set-up. */
formula_colour formula_rgb(const tv_system *tv, double red, double green, double blue);

/* The measurement, which must have a value. */
const bp_measurement *measurement_of(const bp_report *report, const char *name);

#define assert_measured(report, name, expected, tolerance)                                         \
    check_near(measurement_of(report, name)->value, expected, tolerance, name, __FILE__, __LINE__)
#define assert_status(report, name, expected)                                                      \
    require(bp_report_find(report, name) && bp_report_find(report, name)->status == (expected),    \
            "%s is not %s", name, #expected)

#endif
