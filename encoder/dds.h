/* Direct digital synthesis of the colour subcarrier. */
#ifndef ENCODER_DDS_H
#define ENCODER_DDS_H

#include <backporch/base.h>

enum {
    DDS_MOST_PHASE_BITS = 16
};

/* The frequency is (step + excess / modulus) / 2^accumulator_bits cycles a clock. */
typedef struct {
    unsigned accumulator_bits;
    uint32_t step;   /* the tuning word */
    uint32_t excess; /* what truncating it lost; 0 when running free */
    uint32_t modulus;
    uint32_t start; /* the phase at clock 0 */
} dds_tuning;

/* A wave taken at the middle of each step: that makes the quarters mirror images of the first,
 * and cancels the mean lag of truncating the phase. Values are left-aligned in 16 bits. */
typedef struct {
    unsigned phase_bits;
    int16_t sine[5 << (DDS_MOST_PHASE_BITS - 2)]; /* a turn and a quarter, for the cosine */
} dds_table;

typedef struct {
    uint32_t phase;
    uint32_t remainder; /* below the modulus */
} dds;

/* The tuning for `cycles` per `clocks`. */
dds_tuning dds_tune(unsigned accumulator_bits, uint32_t cycles, uint32_t clocks, bool locked,
                    double start_deg);

void dds_table_fill(dds_table *table, unsigned phase_bits, unsigned amplitude_bits);

/* The table's peak as a fraction of full scale: 511/512 at 10 bits. */
double dds_table_peak(unsigned amplitude_bits);

/* The state `count` clocks after `from`; a negative count goes back. */
dds dds_after(dds from, const dds_tuning *tuning, int64_t count);

/* The state at `clock`. */
dds dds_at(const dds_tuning *tuning, int64_t clock);

static inline void dds_step(dds *self, const dds_tuning *tuning)
{
    self->remainder += tuning->excess;
    const bool carry = self->remainder >= tuning->modulus;
    self->remainder -= -(uint32_t)carry & tuning->modulus; /* a branch would be mispredicted */
    self->phase =
        (self->phase + tuning->step + carry) & UINT32_MAX >> (32 - tuning->accumulator_bits);
}

/* Writes sine and cosine for the next `count` clocks. */
void dds_run(dds *self, const dds_tuning *tuning, const dds_table *table, int16_t *sine,
             int16_t *cosine, size_t count);

#endif
