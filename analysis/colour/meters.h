/* The meters of burst and subcarrier. */
#ifndef ANALYSIS_COLOUR_METERS_H
#define ANALYSIS_COLOUR_METERS_H

#include "analysis/meter.h"

/* Frequency, SC/H, the colour field, the PAL swing and phase jitter. */
extern const meter subcarrier_meter;

/* Amplitude, envelope, and the lines that have a burst. */
extern const meter burst_meter;

#endif
