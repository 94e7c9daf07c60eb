/* Reads WSS, VITC, captions and teletext. */
#ifndef ANALYSIS_VBI_VBI_METER_H
#define ANALYSIS_VBI_VBI_METER_H

#include "analysis/meter.h"

extern const meter vbi_meter;

#endif
