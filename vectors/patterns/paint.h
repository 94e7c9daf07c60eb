/* Each pattern is a function from a place in the picture to a colour. */
#ifndef VECTORS_PATTERNS_PAINT_H
#define VECTORS_PATTERNS_PAINT_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

/* BT.601's E'Y (0 is black, 1 is white), E'CB and E'CR (-0.5 to 0.5). */
typedef struct {
    double y;
    double cb;
    double cr;
} colour;

typedef struct {
    bool is_625;
    double line_us;
    double left_us; /* the analogue active line: its start after 0H, and its length */
    double width_us;
    int rows;
    int row;
    double time_us; /* after 0H */
} place;

/* 0 at the start of the analogue active line, 1 at its end. */
static inline double across(const place *at)
{
    return (at->time_us - at->left_us) / at->width_us;
}

/* Microseconds since the point `fraction` of the way across. */
static inline double us_past(const place *at, double fraction)
{
    return (across(at) - fraction) * at->width_us;
}

/* 2T of BT.1439. */
static inline double two_t_us(const place *at)
{
    return at->is_625 ? 0.2 : 0.25;
}

/* A sine-squared pulse, `width_us` wide at half amplitude. Its spectrum ends at 1 / width_us. */
static inline double sine_squared_pulse(double offset_us, double width_us)
{
    return fabs(offset_us) < width_us ? 0.5 + 0.5 * cos(M_PI * offset_us / width_us) : 0;
}

/* The integral of that pulse: 0 to 1, with a 10-90 % time of 0.964 `width_us`. */
static inline double sine_squared_step(double offset_us, double width_us)
{
    const double x = offset_us / width_us;
    return x <= -1 ? 0 : x >= 1 ? 1 : 0.5 + 0.5 * x + sin(M_PI * x) / (2 * M_PI);
}

/* Luma with a subcarrier of peak `amplitude`, at `phase_deg` from the U axis. */
static inline colour modulated(double luma, double amplitude, double phase_deg)
{
    const double phase = phase_deg * M_PI / 180;
    return (colour){luma, amplitude * cos(phase) / (0.492111 * 1.772),
                    amplitude * sin(phase) / (0.877283 * 1.402)};
}

static inline colour grey(double luma)
{
    return (colour){luma, 0, 0};
}

typedef colour painter(const place *at);

/* bars.c */
painter paint_bars75, paint_bars100, paint_smpte, paint_black, paint_white, paint_red;

/* waveforms.c */
painter paint_ramp, paint_staircase, paint_mod_ramp, paint_mod_staircase;
painter paint_multiburst, paint_sweep, paint_pulse_bar;

/* The insertion lines: 17, 18, 330 and 331 of 625; or 17 and 280 of 525. */
colour paint_test_line(const place *at, size_t index);

/* geometry.c */
painter paint_zone_plate, paint_crosshatch, paint_checkfield;

#endif
