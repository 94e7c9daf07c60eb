/* A line as luma and chroma over time, cut into its flat stretches. Test signals are told by it. */
#ifndef BACKPORCH_ANALYSIS_PICTURE_LINE_SHAPE_H
#define BACKPORCH_ANALYSIS_PICTURE_LINE_SHAPE_H

#include <complex.h>

#include "analysis/video/video.h"

enum {
    MOST_CELLS = 256,
    MOST_FLATS = 40,
};

/* Chroma is peak: U + j v_sign V, or in an unknown phase on a line without a carrier. */
typedef struct {
    double luma_mv;
    double complex chroma_mv;
    double residual_mv; /* rms */
} line_level;

/* No edge lies inside. A slow ramp counts as flat, and has a drift. */
typedef struct {
    double from_us;
    double to_us;
    line_level level; /* of its middle, clear of the edges' ringing */
    double drift_mv;
    double noise_mv; /* of level.luma_mv, rms */
} flat;

/* Cells are 1 us long, and overlap. */
typedef struct {
    const video_facts *facts;
    const video_line *line;
    double white_mv; /* nominal, at the gain that the sync shows */
    double black_mv;
    size_t cell_count;
    line_level cells[MOST_CELLS];
    size_t flat_count;
    flat flats[MOST_FLATS];
} line_shape;

void line_shape_find(line_shape *self, const video_facts *facts, const video_line *line);

/* The middle of a cell, after 0H. */
double line_shape_cell_us(size_t cell);

line_level line_shape_level(const line_shape *self, double from_us, double to_us);

static inline double flat_width_us(const flat *self)
{
    return self->to_us - self->from_us;
}

static inline double flat_middle_us(const flat *self)
{
    return (self->from_us + self->to_us) / 2;
}

/* Neither coloured nor a ramp. */
bool flat_is_grey(const flat *self);

/* Whether `count` flats follow each other with nothing but an edge between. */
bool flats_adjoin(const flat *first, size_t count);

#endif
