/* What the whole-line kernels take. They keep the four clocks of a group in four vectors until the
 * codes are stored. They have no plain twins: the stages, span by span, define the result. */
#ifndef ENCODER_LINE_SIGNALS_H
#define ENCODER_LINE_SIGNALS_H

#include "encoder/interpolator.h"
#include "encoder/line_tables.h"
#include "encoder/modulator.h"

enum {
    PICTURE_GROUPS = BT656_ACTIVE_WORDS / GROUP_CLOCKS,
    PLANE_MARGIN = 32, /* a vector of the widest kind */
    /* From EAV to the next sync shape. 0H is 24 words after EAV with 625 lines, and 32 with 525. */
    FEWEST_TAIL_CLOCKS = 24 + INTERPOLATOR_LATENCY_CLOCKS - SYNC_LEAD_CLOCKS,
    MOST_TAIL_CLOCKS = 32 + INTERPOLATOR_LATENCY_CLOCKS - SYNC_LEAD_CLOCKS,
};

typedef enum {
    PLANE_FIRST_Y,
    PLANE_SECOND_Y,
    PLANE_U,
    PLANE_V,
    PLANE_COUNT,
} plane_name;

/* Levels, one a group, from index PLANE_MARGIN. The margins repeat the edges. */
typedef struct {
    _Alignas(64) int16_t levels[PLANE_COUNT][PLANE_ROOM];
} picture_planes;

_Static_assert(PICTURE_GROUPS + 2 * PLANE_MARGIN <= PLANE_ROOM, "the margins must fit");

/* Places are counted from the line's first sample. */
typedef struct {
    size_t clocks;
    size_t picture_group; /* in which the first picture words enter */
    const int16_t *base;
    const dealt_envelope *burst; /* NULL for none */
    const dealt_envelope *gate;  /* NULL for none */
    int16_t burst_u;
    int16_t burst_v;
    const picture_planes *picture;
    const carrier_rows *carrier;
    uint64_t phase;
    bool minus_v;
    int output_bits;
} line_signals;

/* Scales a line's picture words. False if one of them is reserved. */
typedef bool picture_splitter(const matrix_factors *factors, const uint16_t *words,
                              picture_planes *planes);

/* The same for words of 8 bits, of which none is reserved. */
typedef void byte_splitter(const matrix_factors *factors, const uint8_t *bytes,
                           picture_planes *planes);

/* Writes in->clocks codes to each channel that is there, and adds to `clipped`. */
typedef void line_drawer(const line_signals *in, const bp_channels *out, clip_counts *clipped);

#endif
