#include "encoder/carrier.h"

#include <stdlib.h>

#include "core/error.h"
#include "core/memory.h"

enum {
    FEWEST_ROW_BITS = 11, /* a coarser table is repeated, so that a row has fewer places */
    /* The DDS stops at evenly spaced places within a row; PAL has 16 875. A phase is put half a
     * space past its place, so at least 1/60 000 of a row from any edge. The two fractions of a
     * comparison lose less than the 1/65 536 that would then hide a carry. */
    MOST_PLACES = 30000,
    /* Fewer are cheaper clock by clock. */
    FEWEST_BLOCK_CLOCKS = 8,
};

static uint64_t common_factor(uint64_t a, uint64_t b)
{
    while (b) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* The phase of `shares` / `per_row` rows, rounded down. */
static uint64_t phase_of(uint64_t shares, uint64_t per_row)
{
    const uint64_t row = UINT64_C(1) << PHASE_FRACTION_BITS;
    const uint64_t rest = shares % per_row;
    return shares / per_row * row + rest * (row / per_row) + rest * (row % per_row) / per_row;
}

static void fill_rows(carrier_rows *self, const dds_table *table, unsigned row_bits)
{
    const size_t addresses = (size_t)1 << row_bits;
    size_t distances[CARRIER_LANES];
    for (size_t lane = 0; lane < CARRIER_LANES; lane++) {
        const uint64_t lead = GROUP_CLOCKS * lane * self->step;
        distances[lane] = (size_t)(lead >> PHASE_FRACTION_BITS);
        self->carry_above[lane] = (uint16_t)~carrier_fraction(lead);
    }
    for (size_t row = 0; row <= addresses; row++) {
        for (size_t lane = 0; lane < CARRIER_LANES; lane++) {
            self->values[row * CARRIER_LANES + lane] =
                table->sine[((row + distances[lane]) & (addresses - 1)) >>
                            (row_bits - table->phase_bits)];
        }
    }
}

bp_status carrier_init(carrier *self, const dds_tuning *tuning, const dds_table *table,
                       bp_error *error)
{
    self->tuning = tuning;
    self->table = table;
    carrier_rows *rows = &self->rows;
    const size_t fewest_bits = min_size(FEWEST_ROW_BITS, tuning->accumulator_bits);
    const unsigned row_bits =
        table->phase_bits > fewest_bits ? table->phase_bits : (unsigned)fewest_bits;
    const size_t addresses = (size_t)1 << row_bits;
    *rows = (carrier_rows){.last_row = (addresses - 1) * CARRIER_LANES,
                           .quarter_turn = (uint64_t)addresses / 4 << PHASE_FRACTION_BITS};

    /* The DDS moves advance / per_row rows a clock. */
    const unsigned dropped_bits = tuning->accumulator_bits - row_bits;
    const uint64_t advance = (uint64_t)tuning->step * tuning->modulus + tuning->excess;
    const uint64_t per_row = (uint64_t)tuning->modulus << dropped_bits;
    const uint64_t factor = common_factor(per_row, advance);
    const uint64_t places = per_row / factor;
    if (places > MOST_PLACES) {
        return BP_OK;
    }
    rows->step = phase_of(advance / factor, places);
    self->origin = phase_of(2 * (tuning->start * places >> dropped_bits) + 1, 2 * places);
    rows->values = allocate_large((addresses + 1) * sizeof(int16_t[CARRIER_LANES]));
    if (!rows->values) {
        return FAIL_MEMORY(error, "the subcarrier");
    }
    fill_rows(rows, table, row_bits);
    return BP_OK;
}

void carrier_free(carrier *self)
{
    free(self->rows.values);
}

void carrier_synthesise(const carrier_rows *self, uint64_t phase, size_t count,
                        int16_t *restrict sine)
{
    for (size_t first = 0; first < count; first += CARRIER_BLOCK_CLOCKS) {
        const int16_t *rows[GROUP_CLOCKS];
        uint16_t fractions[GROUP_CLOCKS];
        for (size_t clock = 0; clock < GROUP_CLOCKS; clock++) {
            rows[clock] = carrier_row(self, phase + (first + clock) * self->step);
            fractions[clock] = carrier_fraction(phase + (first + clock) * self->step);
        }

#pragma GCC unroll 1
        for (size_t lane = 0; lane < CARRIER_LANES; lane++) {

#pragma GCC unroll 4
            for (size_t clock = 0; clock < GROUP_CLOCKS; clock++) {
                const int16_t here = rows[clock][lane];
                const int16_t next = rows[clock][lane + CARRIER_LANES];
                sine[first + GROUP_CLOCKS * lane + clock] =
                    (int16_t)(fractions[clock] > self->carry_above[lane] ? next : here);
            }
        }
    }
}

carrier_span carrier_at(carrier *self, synthesiser *kernel, int64_t clock, size_t count)
{
    if (self->rows.values && count >= FEWEST_BLOCK_CLOCKS) {
        const uint64_t phase = carrier_phase(self, clock);
        kernel(&self->rows, phase, count, self->span[0]);
        kernel(&self->rows, phase + self->rows.quarter_turn, count, self->span[1]);
    } else {
        dds now = dds_at(self->tuning, clock);
        dds_run(&now, self->tuning, self->table, self->span[0], self->span[1], count);
    }
    return (carrier_span){self->span[0], self->span[1]};
}
