/* Finds a row of bits on a line by those of them that are known, and reads the rest. */
#ifndef ANALYSIS_VBI_SLICER_H
#define ANALYSIS_VBI_SLICER_H

#include "analysis/video/video.h"

enum {
    MOST_SLICED_BITS = 360
};

typedef struct {
    const char *known; /* '0', '1' or '?' for each of the first bits */
    size_t bits;
    double bit_us;
    double earliest_us; /* for the start of bit 0 */
    double latest_us;
} bit_format;

typedef struct {
    double start_us;
    double high_mv;
    bool bits[MOST_SLICED_BITS];
} sliced_line;

bool slice_line(const video_line *line, const bit_format *format, sliced_line *out);

/* `count` bits from `first`, the lowest first. */
unsigned sliced_value(const sliced_line *self, size_t first, size_t count);

#endif
