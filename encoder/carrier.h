/* Sine and cosine at any clock. An exact subcarrier repeats, turned by a right angle, every quarter
 * of its period; so one quarter is kept, and the DDS need not run again. */
#ifndef ENCODER_CARRIER_H
#define ENCODER_CARRIER_H

#include <backporch/base.h>

#include "encoder/dds.h"
#include "encoder/fixed.h"

enum {
    PIECE_CLOCKS = 2048, /* more than a span */
    MOST_PIECES = 1024,
};

/* The DDS's sine is sine[i] * sine_sign, and likewise its cosine. */
typedef struct {
    const int16_t *sine;
    const int16_t *cosine;
    int sine_sign;
    int cosine_sign;
} carrier_span;

typedef struct {
    const dds_tuning *tuning;
    const dds_table *table;
    uint32_t cycles;         /* in a period */
    uint32_t quarter_clocks; /* 0: it does not repeat */
    bool stored[MOST_PIECES];
    int16_t *store[2];
    int64_t origin_clock;  /* of the quarter last asked for */
    uint32_t right_angles; /* by which that is turned */
    _Alignas(64) int16_t span[2][SPAN_ROOM];
} carrier;

/* `cycles` for each tuning->modulus clocks if the tuning is exact, and else 0. The tuning and the
 * table are borrowed. Free `self` also after a failure. */
bp_status carrier_init(carrier *self, const dds_tuning *tuning, const dds_table *table,
                       uint32_t cycles, bp_error *error);
void carrier_free(carrier *self);

/* Up to SPAN_CLOCKS values from D(clock) on, which hold until the next call. */
void carrier_at(carrier *self, int64_t clock, size_t count, carrier_span *out);

#endif
