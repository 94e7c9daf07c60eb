/* A flywheel that follows the syncs from line to line, times their edges, and clamps each line to
 * its back porch. It fills in everything of a video_line but its number and its colour. */
#ifndef ANALYSIS_VIDEO_SYNC_TRACKER_H
#define ANALYSIS_VIDEO_SYNC_TRACKER_H

#include "analysis/video/sample_window.h"
#include "analysis/video/video.h"

enum {
    LONGEST_LINE_SAMPLES = 9216 /* 68 us and both margins, at 108 MHz */
};

/* A copy runs on from where the original stands. */
typedef struct {
    sample_window *window;
    float *mv;          /* room for LONGEST_LINE_SAMPLES */
    bool forgets;       /* the window may move on */
    int64_t last_start; /* no line starts after this sample */
    double gain;        /* mV per unit; negative for an inverted signal */
    double line_us;
    double porch; /* in the capture's units */
    double depth_mv;
    double next_us; /* the expected 0H, after the capture's first sample */
    uint64_t index;
    int edgeless_lines;
} sync_tracker;

/* *got is false at the end. */
bp_status sync_tracker_next(sync_tracker *self, video_line *line, bool *got, bp_error *error);

#endif
