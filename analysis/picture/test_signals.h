/* The meter of levels, bars, distortion and noise: every gauge, on every line worth a look. */
#ifndef BACKPORCH_ANALYSIS_PICTURE_TEST_SIGNALS_H
#define BACKPORCH_ANALYSIS_PICTURE_TEST_SIGNALS_H

#include "analysis/meter.h"

extern const meter test_signal_meter;

#endif
