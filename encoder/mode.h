/* The chip's registers and tables for one standard under one configuration. */
#ifndef ENCODER_MODE_H
#define ENCODER_MODE_H

#include <backporch/encoder.h>

#include "core/line_set.h"
#include "encoder/dds.h"
#include "encoder/matrix.h"
#include "encoder/prefilter.h"
#include "encoder/sync.h"

/* How a line's words become Y, U and V. */
typedef struct {
    matrix_factors matrix;
    prefilter y_filter;
    prefilter u_filter;
    prefilter v_filter;
} front_end;

typedef struct {
    const bp_standard *standard;
    dds_tuning tuning;
    bool subcarrier_repeats; /* exactly, every colour sequence */
    front_end picture;
    front_end passed;
    line_set passed_lines;
    int16_t burst_u[SPAN_ROOM]; /* one value throughout, as the modulator reads arrays */
    int16_t burst_v[SPAN_ROOM];
    sync_shapes shapes;
} encoder_mode;

/* `self` starts out zeroed. */
void mode_design(encoder_mode *self, const bp_standard *standard, const bp_encoder_config *config);

/* The n for which the DDS is D(n) at 0H of line 1 of `frame`. */
int64_t mode_subcarrier_clock(const encoder_mode *self, uint64_t frame);

#endif
