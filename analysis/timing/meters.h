/* The meters of sync and blanking. */
#ifndef ANALYSIS_TIMING_METERS_H
#define ANALYSIS_TIMING_METERS_H

#include "analysis/meter.h"

/* The standard, and what else the start of the capture showed. */
extern const meter signal_meter;

/* Line and field rate, jitter, and the depth, width and edges of the syncs. */
extern const meter sync_meter;

extern const meter porch_meter;

/* The pulse counts of the vertical intervals. */
extern const meter interval_meter;

#endif
