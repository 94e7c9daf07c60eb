/* The line-locked all-digital PLL. docs/pll.md has the model. */
#ifndef BACKPORCH_PLL_H
#define BACKPORCH_PLL_H

#include "report.h"
#include "setting.h"

typedef enum {
    BP_TRACKING_THESIS, /* steps that restart at each change of polarity; dither in one block */
    BP_TRACKING_PI,     /* proportional and integral; dither evenly spread */
} bp_tracking;

typedef enum {
    BP_CORNER_TYPICAL,
    BP_CORNER_SLOW,
    BP_CORNER_FAST,
} bp_corner;

/* Start from bp_loop_default(): later releases may add members at the end. */
typedef struct {
    bp_tracking tracking;
    bp_corner corner;
    double hsync_jitter_ns; /* uniform, peak to peak */
    double dead_zone_ps;
    double period_noise_ps; /* rms; it adds up from edge to edge */
    double edge_noise_ps;   /* rms; it does not */
    int64_t tracking_step;  /* of the thesis's mode, in dithered clocks */
    int64_t adjust;         /* steps of the output's delay */
    int64_t seed;
} bp_loop;

BP_API bp_loop bp_loop_default(void);

/* The members of bp_loop by name. The table is static. */
BP_API const bp_setting *bp_loop_settings(void);

/* Start from bp_pll_options_default(): later releases may add members at the end. */
typedef struct {
    bp_loop loop;
    const char *mode; /* a VESA mode or a modeline; or NULL, and the next two */
    double reference_hz;
    int64_t multiplier;
    int64_t cycles;        /* of the reference, to be measured */
    const char *plot_path; /* .png or .svg */
} bp_pll_options;

BP_API bp_pll_options bp_pll_options_default(void);

/* The members of bp_pll_options by name, but for `loop`. The table is static. */
BP_API const bp_setting *bp_pll_settings(void);

/* The caller destroys *report, which is NULL on failure. `observer` may be NULL. */
BP_API bp_status bp_pll(const bp_pll_options *options, const bp_observer *observer,
                        bp_report **report, bp_error *error);

#endif
