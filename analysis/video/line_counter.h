/* Numbers the lines from the vertical intervals. */
#ifndef ANALYSIS_VIDEO_LINE_COUNTER_H
#define ANALYSIS_VIDEO_LINE_COUNTER_H

#include "analysis/video/video.h"

typedef struct {
    const bp_raster *raster;
    int progressive_lines;
    int number; /* of the next line; 0 while unknown */
    uint64_t frame;
    int halves_since_broad;
} line_counter;

/* `kinds` holds the pulse of each half line from a 0H on. Returns the half lines in a field, or 0
 * when there is no whole one; even only if every field has as many. */
int half_lines_a_field(const sync_kind *kinds, size_t count);

/* A counter that starts at the first of these half lines. */
line_counter line_counter_for(const bp_raster *raster, int progressive_lines,
                              const sync_kind *kinds, size_t count);

/* Sets the line's number, frame and in_picture. */
void line_counter_take(line_counter *self, video_line *line);

#endif
