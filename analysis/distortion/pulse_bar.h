/* Finding a white bar and a 2T pulse on one line. */
#ifndef BACKPORCH_ANALYSIS_DISTORTION_PULSE_BAR_H
#define BACKPORCH_ANALYSIS_DISTORTION_PULSE_BAR_H

#include "analysis/picture/line_shape.h"

typedef struct {
    const flat *bar;
    double base_mv;  /* what the pulse stands on */
    double pulse_us; /* midway between its half-amplitude points */
    double width_us; /* between them */
} pulse_bar;

bool pulse_bar_find(const line_shape *shape, pulse_bar *found);

/* The level of the dark flat that is nearest to a time; NaN if the line has none. */
double base_level_mv(const line_shape *shape, double us);

#endif
