/* An eye diagram against the bits that were sent, and an ideal clock. */
#ifndef ANALYSIS_EYE_H
#define ANALYSIS_EYE_H

#include "analysis/plot/plot.h"
#include "analysis/statistics.h"

enum {
    EYE_PHASES = 64,
    EYE_ROWS = 160,
    SENT_BITS = 1 << 16
};

/* The latest bits, by their number. */
typedef struct {
    bool bits[SENT_BITS];
} sent_bits;

/* Zero it, and fill in the first five members. */
typedef struct {
    size_t samples_per_bit; /* divides EYE_PHASES */
    double middle;          /* the sample at the middle of bit 0 */
    double peak_v;          /* the range of the picture */
    uint64_t first_bit;
    uint64_t end_bit;

    uint64_t samples;
    float last[4];
    bool seen[2];
    float nearest_v[2][EYE_PHASES]; /* the highest zero, and the lowest one */
    series crossings_ui;
    uint32_t middles[EYE_ROWS];
    uint32_t hits[EYE_ROWS][2 * EYE_PHASES]; /* two bits wide */
} eye;

/* `shape` is applied after the waveform is interpolated, and may be NULL. */
void eye_take(eye *self, const float *volts, size_t count, const sent_bits *sent,
              float (*shape)(float));

/* 0 when it is closed. */
double eye_height_v(const eye *self);
double eye_width_ui(const eye *self);

/* Separate clusters of values in the middle of the bit. */
int eye_levels(const eye *self);

plot_panel eye_panel(const eye *self, const char *title);

#endif
