/* Gates the picture or the burst, modulates, adds sync, and rounds to the three DACs' codes. */
#ifndef ENCODER_MODULATOR_H
#define ENCODER_MODULATOR_H

#include <backporch/encoder.h>

#include "encoder/carrier.h"
#include "encoder/hold_compensator.h"

enum {
    CHROMA_REST_LEVEL = BP_CHROMA_REST_CODE * LEVELS_PER_CODE
};

/* One value a clock in each. */
typedef struct {
    const int16_t *base;
    const int16_t *envelope; /* scales y, u and v */
    const int16_t *y;
    const int16_t *u;
    const int16_t *v;
    carrier_span carrier;
    bool minus_v;
    bool is_burst;
    hold_compensator *compensators; /* of luma and chroma; NULL for none */
} modulator_inputs;

typedef struct {
    uint64_t cvbs;
    uint64_t luma;
    uint64_t chroma;
} clip_counts;

/* Adds to `clipped` for the channels that it writes. */
void modulate(const modulator_inputs *in, size_t count, int output_bits, const bp_channels *out,
              clip_counts *clipped);

#endif
