/* The DDS's sine and cosine at any clock, for many clocks at once and without a gather.
 *
 * Lane k stands 4 k clocks after lane 0, so its table address is a fixed distance ahead, or one
 * more when the fractions of a step carry. Row r holds every lane's value for address r in lane 0,
 * and no carry. So each lane takes row r or row r + 1, and one comparison tells which. */
#ifndef ENCODER_CARRIER_H
#define ENCODER_CARRIER_H

#include <backporch/base.h>

#include "encoder/dds.h"
#include "encoder/fixed.h"

enum {
    PHASE_FRACTION_BITS = 48, /* a phase here counts rows, and may run past a turn */
    CARRIER_LANES = 32,
    CARRIER_BLOCK_CLOCKS = CARRIER_LANES * GROUP_CLOCKS,
};

_Static_assert(PHASE_FRACTION_BITS + DDS_MOST_PHASE_BITS <= 64, "a phase must hold a turn");
_Static_assert(SPAN_ROOM % CARRIER_BLOCK_CLOCKS == 0, "kernels write whole blocks");

typedef struct {
    int16_t *values; /* NULL for a DDS that stops at too many places in a row */
    size_t last_row; /* as an index into `values`, and so a mask for one */
    uint64_t step;
    uint64_t quarter_turn;
    uint16_t carry_above[CARRIER_LANES]; /* against carrier_fraction */
} carrier_rows;

typedef struct {
    const int16_t *sine;
    const int16_t *cosine;
} carrier_span;

typedef struct {
    const dds_tuning *tuning;
    const dds_table *table;
    carrier_rows rows;
    uint64_t origin; /* the phase at clock 0 */
    _Alignas(64) int16_t span[2][SPAN_ROOM];
} carrier;

/* The tuning and the table are borrowed. Free `self` also after a failure. */
bp_status carrier_init(carrier *self, const dds_tuning *tuning, const dds_table *table,
                       bp_error *error);
void carrier_free(carrier *self);

/* The phase of D(clock), for a carrier that has rows. */
static inline uint64_t carrier_phase(const carrier *self, int64_t clock)
{
    /* A locked DDS repeats, which keeps the rounding of `step` from adding up. */
    const int64_t near = self->tuning->excess ? clock % self->tuning->modulus : clock;
    return self->origin + (uint64_t)near * self->rows.step;
}

/* The next row follows it. */
static inline const int16_t *carrier_row(const carrier_rows *self, uint64_t phase)
{
    return self->values +
           (phase / ((UINT64_C(1) << PHASE_FRACTION_BITS) / CARRIER_LANES) & self->last_row);
}

static inline uint16_t carrier_fraction(uint64_t phase)
{
    return (uint16_t)(phase >> (PHASE_FRACTION_BITS - 16));
}

/* Writes the sine of `count` clocks from `phase` on, and the rest of the last block. */
typedef void synthesiser(const carrier_rows *self, uint64_t phase, size_t count,
                         int16_t *restrict sine);
synthesiser carrier_synthesise;

/* Up to SPAN_CLOCKS values from D(clock) on, which hold until the next call. */
carrier_span carrier_at(carrier *self, synthesiser *kernel, int64_t clock, size_t count);

#endif
