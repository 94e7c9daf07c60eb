#include "link/rgb/loop.h"

#include "core/error.h"

/* The PI filter, in clocks of the fine dither. It starts wide, to take up what the search left. */
static const double first_gain = 160;
static const double last_gain = 6;
static const double narrowing_cycles = 48;

bp_status loop_init(line_loop *self, const bp_loop *settings, double line_hz, int clocks,
                    bp_error *error)
{
    TRY(bp_settings_check(bp_loop_settings(), settings, error));
    *self = (line_loop){.settings = *settings,
                        .clocks = clocks,
                        .line_ns = 1e9 / line_hz,
                        .ring = oscillator_of(settings),
                        .hsync = {(uint64_t)settings->seed},
                        .tuning = {0,
                                   LINEAR_STEPS / 2,
                                   {clocks / 2, clocks / 2},
                                   settings->tracking == BP_TRACKING_PI},
                        .step = 1 << (SAR_BITS - 1),
                        .integral = clocks / 2.0};
    const double highest_hz = 1e9 / oscillator_period_ns(&self->ring, &self->tuning, clocks);
    self->tuning.sar = (1 << SAR_BITS) - 1;
    const double lowest_hz = 1e9 / oscillator_period_ns(&self->ring, &self->tuning, clocks);
    self->tuning.sar = self->step;
    if (line_hz * clocks < lowest_hz || line_hz * clocks > highest_hz) {
        return FAIL(
            error, BP_ERROR_ARGUMENT,
            "the clock would be %.4g MHz; in this corner the oscillator runs from %.4g to %.4g MHz",
            line_hz * clocks / 1e6, lowest_hz / 1e6, highest_hz / 1e6);
    }
    return BP_OK;
}

static double hsync_late_ns(line_loop *self)
{
    return self->settings.hsync_jitter_ns * (random_uniform(&self->hsync) - 0.5);
}

/* +1 when the divider lags; within the dead zone the detector says nothing. */
static int detect(const line_loop *self)
{
    return fabs(self->error_ns) * 1000 < self->settings.dead_zone_ps ? 0
           : self->error_ns > 0                                      ? 1
                                                                     : -1;
}

static void search(line_loop *self, int polarity, bool changed)
{
    oscillator_tuning *tuning = &self->tuning;
    if (self->state == LOOP_SAR) {
        tuning->sar += self->step / 2 - (polarity > 0 ? self->step : 0);
        self->step /= 2;
        self->state = self->step ? LOOP_SAR : LOOP_LINEAR;
        self->polarity = 0;
    } else if (self->state == LOOP_LINEAR) {
        const int next = tuning->linear - polarity;
        const bool ends = changed || polarity == 0 || next < 0 || next >= LINEAR_STEPS;
        tuning->linear = ends ? tuning->linear : next;
        self->state = ends ? LOOP_DITHER : LOOP_LINEAR;
        self->step = self->clocks / 4;
        self->polarity = ends ? 0 : polarity;
    } else {
        self->step /= changed || polarity == 0 ? 2 : 1;
        tuning->long_clocks[0] =
            clamp_int(tuning->long_clocks[0] - polarity * self->step, 0, self->clocks);
        self->state = self->step && self->cycles < 2 * (uint64_t)MOST_SEARCH_STEPS ? LOOP_DITHER
                                                                                   : LOOP_TRACKING;
        self->polarity = self->state == LOOP_TRACKING ? 0 : self->polarity;
    }
    self->lock_cycles = self->cycles;
}

static void track(line_loop *self, int polarity, bool changed)
{
    int *counts = self->tuning.long_clocks;
    const int clocks = self->clocks;
    if (self->settings.tracking == BP_TRACKING_THESIS) {
        counts[1] = changed ? clocks / 2
                            : clamp_int(counts[1] - polarity * (int)self->settings.tracking_step, 0,
                                        clocks);
        return;
    }
    const double gain =
        fmax(first_gain * exp(-(double)(self->cycles - self->lock_cycles) / narrowing_cycles),
             last_gain);
    self->integral -= polarity * gain / (gain > last_gain ? 8 : 32);
    /* The coarse stage takes over what would push the fine one to its end. */
    const int carry = clamp_int((int)((self->integral - clocks / 2.0) / (clocks / 8.0)), -counts[0],
                                clocks - counts[0]);
    counts[0] += carry;
    self->integral -= carry * COARSE_PER_FINE;
    counts[1] = clamp_int((int)lround(self->integral - polarity * gain), 0, clocks);
}

void loop_run(line_loop *self)
{
    const bool searching = self->state != LOOP_TRACKING;
    /* For each step of the search, and for the first of tracking, the oscillator starts on Hsync.
     */
    self->start_ns =
        searching || self->cycles == self->lock_cycles ? hsync_late_ns(self) : self->start_ns;
    const double length_ns = oscillator_run(&self->ring, &self->tuning, self->clocks,
                                            self->line_ns / self->clocks, self->late_ns);
    self->error_ns = self->start_ns + self->late_ns[self->clocks] - hsync_late_ns(self);
    const float shift_ns =
        (float)(self->start_ns + adjustment_delay_ns(&self->ring, self->settings.adjust));
    for (int k = 0; k <= self->clocks; k++) {
        self->late_ns[k] += shift_ns;
    }
    self->start_ns += length_ns - self->line_ns;
    self->cycles += searching ? 2 : 1;
    const int polarity = detect(self);
    const bool changed = polarity * self->polarity < 0;
    self->polarity = polarity ? polarity : self->polarity;
    (searching ? search : track)(self, polarity, changed);
}

void loop_settle(line_loop *self)
{
    while (self->state != LOOP_TRACKING || self->cycles < self->lock_cycles + SETTLING_CYCLES) {
        loop_run(self);
    }
}
