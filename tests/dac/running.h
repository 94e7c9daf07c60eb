/* The DAC job, for tests. */
#ifndef TESTS_DAC_RUNNING_H
#define TESTS_DAC_RUNNING_H

#include <backporch/backporch.h>

#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

/* Each must succeed. Destroy the report. */
bp_report *characterise(const bp_dac_part *part, int64_t trials);
bp_report *measure_through(const bp_dac_part *part, const char *input, bool hold_compensation);

double figure_of(const bp_dac_part *part, const char *name);

#endif
