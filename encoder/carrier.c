#include "encoder/carrier.h"

#include <stdlib.h>

#include "core/error.h"

bp_status carrier_init(carrier *self, const dds_tuning *tuning, const dds_table *table,
                       uint32_t cycles, bp_error *error)
{
    self->tuning = tuning;
    self->table = table;
    self->cycles = cycles;
    if (cycles && tuning->modulus % 4 == 0) {
        self->quarter_clocks = tuning->modulus / 4;
        const size_t length = (size_t)self->quarter_clocks + SPAN_ROOM;
        self->store[0] = malloc(2 * length * sizeof(int16_t));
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

carrier_span carrier_at(carrier *self, int64_t clock, size_t count)
{
    const uint32_t quarter = self->quarter_clocks;
    if (!self->stored && quarter && self->served_clocks > quarter + SPAN_ROOM) {
        dds first = dds_at(self->tuning, 0);
        dds_run(&first, self->tuning, self->table, self->store[0], self->store[1],
                (size_t)quarter + SPAN_ROOM);
        self->stored = true;
    }
    if (!self->stored) {
        dds now = dds_at(self->tuning, clock);
        dds_run(&now, self->tuning, self->table, self->span[0], self->span[1], count);
        self->served_clocks += count;
        return (carrier_span){self->span[0], self->span[1], 1, 1};
    }
    const int64_t rest = clock % self->tuning->modulus;
    const uint32_t place = (uint32_t)(rest < 0 ? rest + self->tuning->modulus : rest);
    const uint32_t right_angles = place / quarter * self->cycles;
    return (carrier_span){self->store[right_angles & 1] + place % quarter,
                          self->store[~right_angles & 1] + place % quarter,
                          right_angles & 2 ? -1 : 1, (right_angles + 1) & 2 ? -1 : 1};
}
