#include "encoder/carrier.h"

#include <stdlib.h>

#include "core/error.h"
#include "core/memory.h"

bp_status carrier_init(carrier *self, const dds_tuning *tuning, const dds_table *table,
                       uint32_t cycles, bp_error *error)
{
    self->tuning = tuning;
    self->table = table;
    self->cycles = cycles;
    if (cycles && tuning->modulus % 4 == 0 &&
        tuning->modulus / 4 / PIECE_CLOCKS + 3 <= MOST_PIECES) {
        self->quarter_clocks = tuning->modulus / 4;
        const size_t length = ((size_t)self->quarter_clocks / PIECE_CLOCKS + 3) * PIECE_CLOCKS;
        self->store[0] = allocate_large(2 * length * sizeof(int16_t));
        if (!self->store[0]) {
            return FAIL_MEMORY(error, "the subcarrier");
        }
        self->store[1] = self->store[0] + length;
    }
    return BP_OK;
}

void carrier_free(carrier *self)
{
    free(self->store[0]);
}

/* Pieces are made when first needed, so that a short run does not pay for all. */
static void store_piece(carrier *self, size_t piece)
{
    const size_t first = piece * PIECE_CLOCKS;
    dds now = dds_at(self->tuning, (int64_t)first);
    dds_run(&now, self->tuning, self->table, self->store[0] + first, self->store[1] + first,
            PIECE_CLOCKS);
    self->stored[piece] = true;
}

void carrier_at(carrier *self, int64_t clock, size_t count, carrier_span *out)
{
    const uint32_t quarter = self->quarter_clocks;
    if (!quarter) {
        dds now = dds_at(self->tuning, clock);
        dds_run(&now, self->tuning, self->table, self->span[0], self->span[1], count);
        *out = (carrier_span){self->span[0], self->span[1], 1, 1};
        return;
    }
    if (clock < self->origin_clock || clock >= self->origin_clock + quarter) {
        const int64_t quarters = (clock - (clock < 0 ? quarter - 1 : 0)) / quarter;
        self->origin_clock = quarters * quarter;
        self->right_angles = (uint32_t)quarters * self->cycles;
    }
    const uint32_t right_angles = self->right_angles;
    const size_t place = (size_t)(clock - self->origin_clock);
    for (size_t piece = place / PIECE_CLOCKS; piece <= (place + count) / PIECE_CLOCKS; piece++) {
        if (!self->stored[piece]) {
            store_piece(self, piece);
        }
    }
    *out = (carrier_span){self->store[right_angles & 1] + place,
                          self->store[~right_angles & 1] + place, right_angles & 2 ? -1 : 1,
                          (right_angles + 1) & 2 ? -1 : 1};
}
