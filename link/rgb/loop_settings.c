#include <backporch/pll.h>

#include "core/setting_rows.h"

static const char *const trackings[] = {"thesis", "pi", NULL};
static const char *const corners[] = {"typical", "slow", "fast", NULL};

#define SETTINGS_OF bp_loop
static const bp_setting settings[] = {
    CHOICE_ROW("tracking", tracking, trackings,
               "the thesis's, or proportional-integral with even dither"),
    CHOICE_ROW("corner", corner, corners, "of the process"),
    NUMBER_ROW("hsync-jitter-ns", hsync_jitter_ns, REAL, "NS", 0, 100, "peak to peak"),
    NUMBER_ROW("dead-zone-ps", dead_zone_ps, REAL, "PS", 0, 5000, "of the phase detector"),
    NUMBER_ROW("period-noise-ps", period_noise_ps, REAL, "PS", 0, 100, "of the oscillator, rms"),
    NUMBER_ROW("edge-noise-ps", edge_noise_ps, REAL, "PS", 0, 500, "of its output, rms"),
    NUMBER_ROW("tracking-step", tracking_step, INTEGER, "CLOCKS", 1, 1024,
               "of the thesis's tracking"),
    NUMBER_ROW("adjust", adjust, INTEGER, "STEPS", 0, 15, "delay the clock"),
    NUMBER_ROW("loop-seed", seed, INTEGER, "N", 0, 1e15, "of jitter and noise"),
    {0},
};

const bp_setting *bp_loop_settings(void)
{
    return settings;
}

bp_loop bp_loop_default(void)
{
    return (bp_loop){.hsync_jitter_ns = 0.4,
                     .dead_zone_ps = 1,
                     .period_noise_ps = 1,
                     .edge_noise_ps = 5,
                     .tracking_step = 16,
                     .seed = 1};
}
