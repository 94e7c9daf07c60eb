/* Feeds the encoder a BT.656 stream made here, and keeps what comes out. */
#ifndef TESTS_ENCODER_ACCURACY_BENCH_H
#define TESTS_ENCODER_ACCURACY_BENCH_H

#include "tests/support/testing.h"

#include <backporch/encoder.h>

#include "tests/support/systems.h"

/* 0 is black and 1 is white; `uv` is U + jV on the same scale. */
typedef struct {
    double y;
    double complex uv;
} shade;

/* The active video of every line, also in vertical blanking. It is rounded to 10 bits. */
typedef struct stimulus {
    shade (*at)(const struct stimulus *self, int row, double time_us);
    int rows;    /* line n, from 0, carries row n % rows */
    shade from;  /* a flat field, the level before a step, or the centre of a wave */
    shade swing; /* of a step; the peak of a wave */
    double mhz;
    double bar_level;
} stimulus;

static const double STEP_US = 36.01; /* between samples */
static const double FIRST_BAR_US = 10;
static const double BAR_US = 6.5;

stimulus flat(shade level);
stimulus step(shade from, shade swing);
stimulus wave(shade centre, shade peak, double mhz);

/* Eight bars, moved on by one bar on each line so that no line can pass for its neighbour. */
stimulus bars(double level);
shade bar_shade(double level, int row, int position);

/* A raised cosine from 0 to 1, with `rise_us` from 10 to 90 %. */
double raised_cosine(double offset_us, double rise_us);

typedef enum {
    CVBS,
    LUMA,
    CHROMA,
} channel;

typedef struct {
    const tv_system *tv;
    uint16_t *codes[3];
    int origin; /* the sample at 0H of line 1 */
    bp_encoder_status status;
} recording;

bp_encoder_config config_for(const tv_system *tv);

/* Encodes `lines` lines from reset. `config` may be NULL for the defaults. */
recording record(const tv_system *tv, const bp_encoder_config *config, stimulus input, int lines);
void recording_free(recording *self);

static inline int code_at(const recording *self, channel which, int line, int clock)
{
    return self->codes[which][self->origin + line * self->tv->scan->line_clocks + clock];
}

/* Millivolts above the code of blanking, or above the chroma channel's rest. */
static inline double mv_at(const recording *self, channel which, int line, int clock)
{
    const int zero = which == CHROMA ? 512 : self->tv->sync_mv == 300 ? 251 : 240;
    return (code_at(self, which, line, clock) - zero) / CODES_PER_MV;
}

#endif
