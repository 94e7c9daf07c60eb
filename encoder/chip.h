/* The encoder's state, for the two files that run it. */
#ifndef ENCODER_CHIP_H
#define ENCODER_CHIP_H

#include <backporch/encoder.h>

#include "encoder/component.h"
#include "encoder/decoder.h"
#include "encoder/kernels/kernels.h"
#include "encoder/mode.h"
#include "encoder/raster_counter.h"

/* All that follows from one standard. */
typedef struct {
    encoder_mode mode;
    carrier carrier;
    line_tables tables;
} encoder_setup;

struct bp_encoder {
    bp_encoder_config config;
    int prefilter_clocks;
    encoder_setup *setups[2]; /* the configured standard; or 625 and 525 lines */
    encoder_setup *setup;
    const encoder_mode *mode; /* that of `setup` */
    encoder_kernels kernels;
    decoder decoder;
    raster_counter counter;
    matrix matrix;
    component y;
    component u;
    component v;
    int64_t dds_clock; /* the DDS is D of this */
    bool dds_restart_due;
    line_plan plan;
    hold_compensator compensators[2];
    uint64_t corrected_codes;
    uint64_t uncorrectable_codes;
    clip_counts clipped;

    /* One span's signals. The interpolators write whole groups of phases, so a little more. */
    _Alignas(64) int16_t y_full[SPAN_ROOM + CHROMA_PHASES * KERNEL_SLACK];
    _Alignas(64) int16_t u_full[SPAN_ROOM + CHROMA_PHASES * KERNEL_SLACK];
    _Alignas(64) int16_t v_full[SPAN_ROOM + CHROMA_PHASES * KERNEL_SLACK];
    picture_planes planes;
    dds_table table; /* last, so that what is not filled need not be touched */
};

/* The word that enters as 0H leaves the modulator. */
static inline int zero_h_output_word(const bp_encoder *self)
{
    return self->counter.raster->zero_h_word + INTERPOLATOR_LATENCY_CLOCKS + self->prefilter_clocks;
}

/* From this word the output is sync and burst; it belongs to the counter's line. */
static inline int sync_output_word(const bp_encoder *self)
{
    return zero_h_output_word(self) - SYNC_LEAD_CLOCKS;
}

/* From this word the output is picture: the burst is over, and the gate has not yet opened. */
static inline int picture_output_word(const bp_encoder *self)
{
    return self->counter.raster->active_word + self->prefilter_clocks;
}

static inline const front_end *front_end_of_line(const bp_encoder *self)
{
    return self->plan.picture_halves == PASSED_LINE ? &self->mode->passed : &self->mode->picture;
}

/* Plans the counter's line, as its sync shape starts. */
static inline void plan_line(bp_encoder *self)
{
    const raster_counter *counter = &self->counter;
    self->plan = sync_plan_line(self->mode->standard, counter->line, counter->frame);
    if (self->mode->passed_lines.has[counter->line]) {
        self->plan.picture_halves = PASSED_LINE;
    }
}

#endif
