/* Reads each line's burst, and recovers the subcarrier and the V switch from it. */
#ifndef ANALYSIS_VIDEO_BURST_TRACKER_H
#define ANALYSIS_VIDEO_BURST_TRACKER_H

#include "analysis/video/video.h"

typedef struct {
    double least_burst_mv; /* peak to peak */
    int v_sign;            /* of the next line, unless its burst says otherwise; 0 while unknown */
    bool has_carrier;
    uint64_t burst_index; /* of the last line with a burst */
    double burst_s;
    double burst_rad;
    double own_carrier_rad; /* what that burst alone gave */
    double carrier_rad;
} burst_tracker;

/* Sets has_burst, burst_mv and burst_rad only. */
void burst_read(const video_facts *facts, double least_burst_mv, video_line *line);

/* Sets all of the line's colour. */
void burst_tracker_take(burst_tracker *self, const video_facts *facts, video_line *line);

/* The phase of the U axis at 0H by this line's burst alone. */
double burst_carrier_rad(const video_facts *facts, const video_line *line);

#endif
