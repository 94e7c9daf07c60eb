/* What the first three or four fields show: scanning, colour system, levels, and so the standard.
 */
#ifndef ANALYSIS_VIDEO_SURVEY_H
#define ANALYSIS_VIDEO_SURVEY_H

#include "analysis/statistics.h"
#include "analysis/video/burst_tracker.h"
#include "analysis/video/line_counter.h"
#include "analysis/video/sync_tracker.h"

enum {
    SURVEYED_LINES = 1000
};

/* The three trackers stand before the first line. Until the end, levels are those of a 300 mV sync.
 */
typedef struct {
    const bp_standard *hint; /* settles what the signal leaves open; may be NULL */
    sync_tracker sync;
    line_counter counter;
    burst_tracker burst;
    video_facts facts;
    estimate depth_mv;
} survey;

/* A copy of the survey's tracker gives its lines again. False after the last. */
bool survey_next_line(sync_tracker *tracker, video_line *line);

/* Settles the line period, the first line, the raster, the sync's depth and the noise. False if the
 * tracker finds no line sync after all. */
bool survey_scanning(survey *self);

/* Then settles the burst, the subcarrier and the standard. */
void survey_colour(survey *self);

#endif
