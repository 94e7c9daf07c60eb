/* The flywheel: counts words, lines and frames, follows timing codes, and coasts without them. */
#ifndef ENCODER_RASTER_COUNTER_H
#define ENCODER_RASTER_COUNTER_H

#include "core/bt656.h"
#include "encoder/detector.h"

enum {
    COUNTED_FRAMES = 4 /* every colour sequence divides it */
};

typedef struct {
    const bp_raster *raster;
    bool automatic; /* the raster follows the detector */
    int word;       /* of the next clock; 0 is the first of EAV */
    int line;
    int frame;
    detector detector;
    uint64_t jumps;
} raster_counter;

void raster_counter_reset(raster_counter *self, const bp_raster *raster, bool automatic,
                          uint64_t frame);

/* Counts clocks, at most to the end of the line. */
void raster_counter_advance(raster_counter *self, int clocks);

/* Takes a good timing code, after its XY word has been counted. */
void raster_counter_take_code(raster_counter *self, unsigned flags);

#endif
