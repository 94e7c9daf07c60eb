/* The captured chroma is projected on the expected one and on its quadrature. A wrong tuning word
 * shows as an angle that turns; it is found on ever longer blocks, so that it never aliases. */
#include <complex.h>
#include <stdlib.h>

#include "core/error.h"
#include "encoder/fixed.h"
#include "vectors/compare/causes.h"

enum {
    FIRST_BLOCK_CLOCKS = 9,
    GROWTH = 6,
    FEWEST_BLOCKS = 12
};

typedef struct {
    double complex *blocks;
    size_t count;
    double block_clocks;
    double expected_energy;
    double captured_energy;
    double error_energy;
    double inverted_error_energy; /* if V has the other sign */
} projection;

/* Sums of 6 and of 8 clocks have zeros near both subcarriers and their doubles. */
static double slow_error(const pairing *pair, clock_range range, bool is_chroma)
{
    const double rest = ldexp(1, (int)pair->bits - 1);
    double errors[6] = {0};
    double sums[8] = {0};
    double sum = 0;
    double smooth = 0;
    double energy = 0;
    for (size_t clock = range.first; clock < range.end; clock++) {
        const double captured = pairing_captured(pair, clock) - rest;
        const double expected = pair->expected->words[clock] - rest;
        const double error = captured > rest ? 0
                             : is_chroma     ? captured * captured - expected * expected
                                             : captured - expected;
        sum += error - errors[clock % 6];
        errors[clock % 6] = error;
        smooth += sum - sums[clock % 8];
        sums[clock % 8] = sum;
        energy += smooth * smooth;
    }
    return energy;
}

int64_t latency_without_subcarrier(const pairing *pair, bool is_chroma)
{
    enum {
        REACH = 32,
        MOST_CLOCKS = 1 << 17
    };
    clock_range range = pairing_range(pair);
    if (range.end - range.first < (size_t)8 * REACH) {
        return pair->latency;
    }
    range =
        (clock_range){range.first + REACH, min_size(range.end - REACH, range.first + MOST_CLOCKS)};
    int64_t best = pair->latency;
    double least = 0.8 * slow_error(pair, range, is_chroma);
    for (pairing other = {pair->captured, pair->expected, 0, pair->bits, 0, pair->latency - REACH};
         other.latency <= pair->latency + REACH; other.latency++) {
        const double energy = slow_error(&other, range, is_chroma);
        best = energy < least ? other.latency : best;
        least = fmin(least, energy);
    }
    return best;
}

static double signed_tap(const replay *model, bp_tap tap, size_t i, int64_t bits)
{
    return (int16_t)(model->taps.values[tap][i] << (16 - bits));
}

static void project(projection *self, const pairing *pair, const replay *model,
                    const bp_encoder_config *config)
{
    const double levels_per_code = ldexp(LEVELS_PER_CODE, 10 - (int)pair->bits);
    for (size_t i = 0; i < model->count; i++) {
        const uint32_t word = pairing_captured(pair, model->first + i);
        const double u = signed_tap(model, BP_TAP_U_KEYED, i, 16);
        const double v = signed_tap(model, BP_TAP_V_KEYED, i, 16);
        const double sine =
            signed_tap(model, BP_TAP_SINE, i, config->dds_amplitude_bits) / FACTOR_ONE;
        const double cosine =
            signed_tap(model, BP_TAP_COSINE, i, config->dds_amplitude_bits) / FACTOR_ONE;
        const double expected = u * sine + v * cosine;
        const double error =
            word == DUMP_UNKNOWN
                ? 0
                : ((double)word - pair->expected->words[model->first + i]) * levels_per_code;
        self->blocks[i / FIRST_BLOCK_CLOCKS] +=
            (expected + error) * (expected + I * (u * cosine - v * sine));
        self->expected_energy += expected * expected;
        self->captured_energy += (expected + error) * (expected + error);
        self->error_energy += error * error;
        self->inverted_error_energy += (error + 2 * v * cosine) * (error + 2 * v * cosine);
    }
}

/* From block to block. With long blocks, those that jump at a reload of the DDS are left out. */
static double turn_rad(const projection *self)
{
    double complex sum = 0;
    double spread = INFINITY;
    for (int round = 0; round < (self->block_clocks > 1000 ? 3 : 1); round++) {
        const double complex mean = round ? conj(sum) : 1;
        double weight = 0;
        double deviation = 0;
        sum = 0;
        for (size_t i = 1; i < self->count; i++) {
            const double complex step = self->blocks[i] * conj(self->blocks[i - 1]);
            const double off_rad = round ? fabs(carg(step * mean)) : 0;
            sum += off_rad <= spread ? step : 0;
            weight += cabs(step);
            deviation += cabs(step) * off_rad;
        }
        spread = round ? 3 * deviation / weight : INFINITY;
    }
    return carg(sum);
}

static void unturn_and_join(projection *self, double step_rad)
{
    const size_t count = (self->count + GROWTH - 1) / GROWTH;
    for (size_t i = 0; i < count; i++) {
        double complex sum = 0;
        for (size_t k = i * GROWTH; k < min_size((i + 1) * GROWTH, self->count); k++) {
            sum += self->blocks[k] * cexp(-I * step_rad * (double)k);
        }
        self->blocks[i] = sum;
    }
    self->count = count;
    self->block_clocks *= GROWTH;
}

static void find_turning(projection *self, const bp_standard *standard,
                         const bp_encoder_config *config, char cause[CAUSE_BYTES])
{
    double rad_per_clock = 0;
    while (self->count >= FEWEST_BLOCKS && self->block_clocks < 20000) {
        const double step_rad = turn_rad(self);
        rad_per_clock += step_rad / self->block_clocks;
        unturn_and_join(self, step_rad);
    }
    double coherent = 0;
    double complex whole = 0;
    for (size_t i = 0; i < self->count; i++) {
        coherent += cabs(self->blocks[i]);
        whole += self->blocks[i];
    }
    const double words = ldexp(rad_per_clock / TURN_RAD, (int)config->dds_accumulator_bits);
    const double own_word =
        config->dds_word ? (double)config->dds_word
                         : ldexp((double)standard->subcarrier_cycles / standard->subcarrier_clocks,
                                 (int)config->dds_accumulator_bits);
    const double expected_word = config->dds_mode == BP_DDS_FREE ? floor(own_word) : own_word;
    const double turned_rad = fabs(rad_per_clock) * self->block_clocks * (double)self->count;
    /* The angle must account for the error, and not merely come with it. */
    const double angle_rad = turned_rad / 2 + fabs(carg(whole));
    if (coherent < 0.8 * sqrt(self->expected_energy * self->captured_energy) ||
        angle_rad * angle_rad < 0.1 * self->error_energy / self->expected_energy) {
        return;
    }
    if (turned_rad > 0.5 * DEGREE_RAD && fabs(words) > 0.05) {
        text_format(
            cause, CAUSE_BYTES,
            "a wrong tuning word: the subcarrier is %+.4g Hz off, as from 0x%06lX running free",
            rad_per_clock / TURN_RAD * BP_CLOCK_HZ,
            (unsigned long)lround(fabs(expected_word + words)));
    } else if (fabs(carg(whole)) > 0.7 * DEGREE_RAD) {
        text_format(cause, CAUSE_BYTES, "the subcarrier's phase is %+.0f degrees off",
                    carg(whole) / DEGREE_RAD);
    }
}

bp_status find_chroma_cause(const pairing *pair, const replay *model,
                            const bp_encoder_config *config, char cause[CAUSE_BYTES],
                            bp_error *error)
{
    projection self = {.count = model->count / FIRST_BLOCK_CLOCKS + 1,
                       .block_clocks = FIRST_BLOCK_CLOCKS};
    self.blocks = calloc(self.count, sizeof *self.blocks);
    if (!self.blocks) {
        return FAIL_MEMORY(error, "the search for a cause");
    }
    project(&self, pair, model, config);
    if (self.inverted_error_energy < 0.05 * self.error_energy) {
        text_format(cause, CAUSE_BYTES, "the V switch is inverted");
    } else if (self.captured_energy < 0.01 * self.expected_energy) {
        text_format(cause, CAUSE_BYTES, "the chroma is missing");
    } else if (self.expected_energy > 0) {
        find_turning(&self, model->standard, config, cause);
    }
    free(self.blocks);
    return BP_OK;
}
