/* Finding colour bars on a line. */
#ifndef BACKPORCH_ANALYSIS_PICTURE_BARS_H
#define BACKPORCH_ANALYSIS_PICTURE_BARS_H

#include "analysis/picture/line_shape.h"

enum {
    BAR_COLOURS = 6
};

typedef enum {
    BARS_NONE,
    BARS_75,
    BARS_100,
    BARS_SMPTE,
} bars_kind;

typedef struct {
    bars_kind kind;
    const flat *colours; /* yellow to blue */
    const flat *white;   /* NULL unless the bar before them is 100 % white */
    const flat *black;   /* NULL unless a black bar follows */
} bars;

bars bars_find(const line_shape *shape);

/* Against the nominal hue; NaN without colour or without a carrier. */
double bars_hue_error_deg(const line_shape *shape, const bars *found, size_t bar);

#endif
