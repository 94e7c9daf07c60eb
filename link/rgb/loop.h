/* The line-locked loop: phase detector, frequency search, tracking and divider. */
#ifndef LINK_RGB_LOOP_H
#define LINK_RGB_LOOP_H

#include "link/rgb/oscillator.h"

enum {
    SETTLING_CYCLES = 256, /* of tracking, before it is measured or used */
    MOST_SEARCH_STEPS = 200,
};

typedef enum {
    LOOP_SAR,
    LOOP_LINEAR,
    LOOP_DITHER,
    LOOP_TRACKING
} loop_state;

typedef struct {
    bp_loop settings;
    int clocks; /* in a line */
    double line_ns;
    oscillator ring;
    oscillator_tuning tuning;
    random_source hsync;
    loop_state state;
    int step;     /* the SAR's bit, or the dither's step */
    int polarity; /* last seen: +1 when the divider lagged */
    double integral;
    double start_ns; /* of the next line, against a clean Hsync */
    uint64_t cycles;
    uint64_t lock_cycles;

    /* Of the last line. */
    double error_ns;                    /* the divider's edge against Hsync, at its end */
    float late_ns[MOST_MULTIPLIER + 1]; /* each output edge against a clean clock */
} line_loop;

/* Fails if the oscillator cannot reach the frequency. */
bp_status loop_init(line_loop *self, const bp_loop *settings, double line_hz, int clocks,
                    bp_error *error);

/* One step of the search, which takes two reference cycles; or one cycle of tracking. */
void loop_run(line_loop *self);

/* Runs on until it has searched, and settled. */
void loop_settle(line_loop *self);

#endif
