#include "dac/die.h"

#include "core/random.h"

enum {
    MOST_BITS = 12
};

/* From the middle outwards, so that each pair cancels a linear gradient. */
static size_t symmetric_place(size_t turn, size_t count)
{
    return turn % 2 ? count / 2 - 1 - turn / 2 : count / 2 + turn / 2;
}

/* The cell, counted row by row, that is next to turn on. The row decoder has the higher bits. */
static void order_cells(bp_dac_switching switching, size_t rows, size_t columns, uint16_t *order)
{
    for (size_t i = 0; i < rows * columns; i++) {
        order[i] = (uint16_t)(switching == BP_SWITCHING_SYMMETRIC
                                  ? symmetric_place(i / columns, rows) * columns +
                                        symmetric_place(i % columns, columns)
                                  : i);
    }
    /* The order is wiring, so every die has the same. */
    random_source wiring = {0};
    for (size_t i = rows * columns - 1; switching == BP_SWITCHING_RANDOM && i > 0; i--) {
        const size_t other = random_below(&wiring, (uint32_t)i + 1);
        const uint16_t cell = order[i];
        order[i] = order[other];
        order[other] = cell;
    }
}

/* A source of `size` LSBs is that many in parallel, so its error grows with the root. */
static double source_lsb(const bp_dac_part *part, double size, random_source *random)
{
    return size + part->mismatch * sqrt(size) * random_gaussian(random);
}

static void add_bit(double *lsb, size_t bit, double weight)
{
    const size_t below = (size_t)1 << bit;
    for (size_t code = 0; code < below; code++) {
        lsb[below + code] = lsb[code] + weight;
    }
}

static void fill_segmented(const bp_dac_part *part, random_source *random, double *lsb)
{
    const size_t binary_bits = (size_t)(part->bits - part->thermometer_bits);
    const size_t size = (size_t)1 << binary_bits;
    const size_t rows = (size_t)1 << part->thermometer_bits / 2;
    const size_t columns = ((size_t)1 << part->thermometer_bits) / rows;
    for (size_t bit = 0; bit < binary_bits; bit++) {
        add_bit(lsb, bit, source_lsb(part, (double)(1U << bit), random));
    }
    double cells[BP_DAC_MOST_CODES] = {0};
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            const double x = ((double)column + 0.5) / (double)columns - 0.5;
            const double y = ((double)row + 0.5) / (double)rows - 0.5;
            const double slope = part->gradient_x * x + part->gradient_y * y +
                                 2 * part->bowl * (x * x + y * y - 1.0 / 6);
            cells[row * columns + column] =
                source_lsb(part, (double)size, random) + (double)size * slope;
        }
    }
    uint16_t order[BP_DAC_MOST_CODES] = {0};
    order_cells(part->switching, rows, columns, order);
    for (size_t code = size; code < dac_codes(part); code++) {
        lsb[code] = lsb[code - size] + cells[order[code / size - 1]];
    }
    /* Each source that is on shunts the load. */
    for (size_t code = 0; part->output_impedance_ohm > 0 && code < dac_codes(part); code++) {
        lsb[code] /= 1 + (double)code * part->load_ohm / part->output_impedance_ohm;
    }
}

static double resistor(const bp_dac_part *part, double nominal, random_source *random)
{
    return nominal * (1 + part->resistor_tolerance * (2 * random_uniform(random) - 1));
}

/* Thevenin's theorem, from the terminator up to the output. */
static void fill_ladder(const bp_dac_part *part, random_source *random, double *lsb)
{
    const size_t bits = (size_t)part->bits;
    double weights[MOST_BITS] = {0};
    double below = resistor(part, 2, random);
    for (size_t bit = 0; bit < bits; bit++) {
        const double leg = resistor(part, 2, random) + part->driver_resistance;
        for (size_t lower = 0; lower < bit; lower++) {
            weights[lower] *= leg / (leg + below);
        }
        weights[bit] = below / (leg + below);
        below = leg * below / (leg + below) + resistor(part, 1, random);
    }
    for (size_t bit = 0; bit < bits; bit++) {
        add_bit(lsb, bit, weights[bit] * (double)dac_codes(part));
    }
}

void dac_channel_make(dac_channel *self, const bp_dac_part *part, uint64_t seed, size_t channel)
{
    random_source die = {seed};
    const double reference =
        1 + part->reference_error + part->reference_sigma * random_gaussian(&die);
    random_source random = {0};
    for (size_t i = 0; i <= channel; i++) {
        random.state = random_next(&die);
    }
    const double gain =
        reference * (1 + part->gain_error[channel] + part->gain_sigma * random_gaussian(&random));
    const double offset_v =
        (part->offset_mv[channel] + part->offset_sigma_mv * random_gaussian(&random)) / 1000;
    const bool has_cells = part->architecture == BP_DAC_SEGMENTED && part->thermometer_bits > 0;
    self->codes = dac_codes(part);
    self->low_mask = (self->codes >> (has_cells ? part->thermometer_bits : 1)) - 1;
    self->volts[0] = 0;
    if (part->architecture == BP_DAC_SEGMENTED) {
        fill_segmented(part, &random, self->volts);
    } else if (part->architecture == BP_DAC_R2R) {
        fill_ladder(part, &random, self->volts);
    }
    const double lsb_v = dac_lsb_v(part);
    for (size_t code = 0; code < self->codes; code++) {
        const double volts =
            part->architecture == BP_DAC_TABLE ? part->table_v[code] : self->volts[code] * lsb_v;
        self->volts[code] = gain * volts + offset_v;
    }
}
