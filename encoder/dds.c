#include "encoder/dds.h"

#include <math.h>

#include "core/common.h"

static uint32_t phase_mask(unsigned accumulator_bits)
{
    return UINT32_MAX >> (32 - accumulator_bits);
}

dds_tuning dds_tune(unsigned accumulator_bits, uint32_t cycles, uint32_t clocks, bool locked,
                    double start_deg)
{
    const uint64_t scaled = (uint64_t)cycles << accumulator_bits;
    const long long start = llround(ldexp(start_deg / 360, (int)accumulator_bits));
    return (dds_tuning){
        .accumulator_bits = accumulator_bits,
        .step = (uint32_t)(scaled / clocks),
        .excess = locked ? (uint32_t)(scaled % clocks) : 0,
        .modulus = clocks,
        .start = (uint32_t)start & phase_mask(accumulator_bits),
    };
}

double dds_table_peak(unsigned amplitude_bits)
{
    return 1 - ldexp(1, 1 - (int)amplitude_bits);
}

void dds_table_fill(dds_table *table, unsigned phase_bits, unsigned amplitude_bits)
{
    const int steps = 1 << phase_bits;
    const int peak = (1 << (amplitude_bits - 1)) - 1;
    table->phase_bits = phase_bits;
    for (int i = 0; i < steps / 4; i++) {
        const long value = lround(peak * sin(TURN_RAD * (i + 0.5) / steps));
        const int16_t level = (int16_t)(value << (16 - amplitude_bits));
        table->sine[i] = table->sine[steps / 2 - 1 - i] = table->sine[steps + i] = level;
        table->sine[steps / 2 + i] = table->sine[steps - 1 - i] = (int16_t)-level;
    }
}

dds dds_after(dds from, const dds_tuning *tuning, int64_t count)
{
    /* Every `modulus` clocks make exactly `excess` carries. Unsigned sums wrap as the phase does.
     */
    const int64_t modulus = tuning->modulus;
    const int64_t rest = (count % modulus + modulus) % modulus;
    const uint64_t rounds = (uint64_t)((count - rest) / modulus);
    const uint64_t remainder = from.remainder + (uint64_t)rest * tuning->excess;
    const uint64_t phase = from.phase + (uint64_t)count * tuning->step + rounds * tuning->excess +
                           remainder / tuning->modulus;
    return (dds){.phase = (uint32_t)phase & phase_mask(tuning->accumulator_bits),
                 .remainder = (uint32_t)(remainder % tuning->modulus)};
}

dds dds_at(const dds_tuning *tuning, int64_t clock)
{
    return dds_after((dds){.phase = tuning->start}, tuning, clock);
}

void dds_run(dds *self, const dds_tuning *tuning, const dds_table *table, int16_t *sine,
             int16_t *cosine, size_t count)
{
    const unsigned dropped_bits = tuning->accumulator_bits - table->phase_bits;

    const uint32_t quarter = 1U << (table->phase_bits - 2);
    const dds_tuning own = *tuning;
    dds now = *self;
    for (size_t i = 0; i < count; i++) {
        const uint32_t address = now.phase >> dropped_bits;
        sine[i] = table->sine[address];
        cosine[i] = table->sine[address + quarter];
        dds_step(&now, &own);
    }
    *self = now;
}
