/* The subcarrier's phase from burst to burst, unwrapped. */
#ifndef ANALYSIS_COLOUR_BURST_PHASE_H
#define ANALYSIS_COLOUR_BURST_PHASE_H

#include "analysis/video/video.h"

/* Start from {0}. */
typedef struct {
    uint64_t bursts;
    bool interrupted; /* since the last burst */
    bool restarted;   /* whole turns may have been lost before this burst */
    uint64_t index;
    double turns; /* of the U axis, against facts->subcarrier_hz from the capture's first sample */
    double first_turns;
    double first_s;
} burst_phase;

/* Takes every line; true if it has a burst, which `self` then describes. */
bool burst_phase_take(burst_phase *self, const video_facts *facts, const video_line *line);

/* Against the standard's frequency, from 0 at the first burst. */
double burst_phase_deg(const burst_phase *self, const video_facts *facts, const video_line *line);

#endif
