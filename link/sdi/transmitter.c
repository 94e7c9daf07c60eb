#include "link/sdi/transmitter.h"

#include "core/common.h"

void transmitter_init(transmitter *self, const bp_sdi_link_options *options)
{
    const double peak_v = options->swing_mv / 2000;
    const double steady_v = peak_v * pow(10, -options->pre_emphasis_db / 20);
    *self =
        (transmitter){.main_v = (peak_v + steady_v) / 2,
                      .delayed_v = (steady_v - peak_v) / 2,
                      .random_jitter_bits = options->random_jitter_ui,
                      .sine_jitter_bits = options->sine_jitter_ui / 2,
                      .sine_rad_per_bit = TURN_RAD * options->sine_jitter_hz / options->rate_bps,
                      .random = {(uint64_t)options->seed}};
}

double transmitter_wander(const transmitter *self, double bit)
{
    return self->sine_jitter_bits > 0 ? self->sine_jitter_bits * sin(self->sine_rad_per_bit * bit)
                                      : 0;
}

size_t transmitter_send(transmitter *self, uint8_t word, float *volts)
{
    const uint64_t first = self->samples;
    for (int i = 0; i < 8; i++, self->bits++) {
        const bool bit = word >> i & 1;
        const double level_v = (bit ? self->main_v : -self->main_v) +
                               (self->last_bit ? self->delayed_v : -self->delayed_v);
        const double late_bits =
            transmitter_wander(self, (double)self->bits) +
            (level_v != self->level_v ? self->random_jitter_bits * random_gaussian(&self->random)
                                      : 0);
        const double edge = fmax(((double)self->bits + late_bits) * SAMPLES_PER_BIT, self->edge);
        while ((double)self->samples + 1 <= edge) {
            volts[self->samples - first] =
                (float)(self->part_v + self->level_v * ((double)self->samples + 1 - self->edge));
            self->part_v = 0;
            self->edge = (double)++self->samples;
        }
        self->part_v += self->level_v * (edge - self->edge);
        self->edge = edge;
        self->level_v = level_v;
        self->last_bit = bit;
    }
    return (size_t)(self->samples - first);
}

/* Four equal poles, whose 20-80 % time is 3.22 time constants. */
double driver_gain(const bp_sdi_link_options *options, double hz)
{
    const double x = TURN_RAD * hz * options->edge_ui / options->rate_bps / 3.22;
    return 1 / ((1 + x * x) * (1 + x * x));
}

uint8_t prbs31_word(uint32_t *state)
{
    const uint32_t bits = (*state ^ *state >> 3) & 0xFF;
    *state = *state >> 8 | bits << 23;
    return (uint8_t)bits;
}
