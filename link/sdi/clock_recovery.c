#include "link/sdi/clock_recovery.h"

#include "core/common.h"

static const double damping = 1.5;
static const double edges_per_bit = 0.5;
static const double tuning_range = 0.03; /* within one step of the coarse switches */

void receiver_clock_init(receiver_clock *self, const bp_sdi_link_options *options)
{
    const double gain = TURN_RAD * options->loop_bandwidth_per_rate;
    const double period = SAMPLES_PER_BIT / (1 + options->clock_offset_ppm * 1e-6);
    *self = (receiver_clock){.loop = {.proportional = gain / edges_per_bit,
                                      .integral = pow(gain / (2 * damping), 2) / edges_per_bit,
                                      .free_period = period,
                                      .noise_bits = options->oscillator_jitter_ui,
                                      .random = {~(uint64_t)options->seed},
                                      .period = period}};
    self->loop.next_sample = 1 + SAMPLES_PER_BIT * random_uniform(&self->loop.random);
}

static void end_cycle(clock_recovery *self, double error_bits)
{
    self->control =
        fmin(fmax(self->control + self->integral * error_bits, -tuning_range), tuning_range);
    const double shift_bits =
        self->proportional * error_bits + self->noise_bits * random_gaussian(&self->random);
    self->period = self->free_period * (1 + self->control + shift_bits / CDR_LANES);
    self->lane = 0;
}

size_t receiver_clock_run(receiver_clock *self, const float *volts, size_t count,
                          recovered_word *words)
{
    clock_recovery *loop = &self->loop;
    recovered_word *word = &self->growing;
    size_t made = 0;
    for (size_t i = 0; i < count; loop->last_v = volts[i++], loop->index++) {
        const double start = (double)loop->index - 1;
        const double rise_v = volts[i] - loop->last_v;
        if ((volts[i] > 0) != (loop->last_v > 0)) {
            /* An edge is due half a bit before a sample. */
            const double late =
                (start - loop->last_v / rise_v - loop->next_sample) / loop->period + 0.5;
            const double error_bits = late - floor(late + 0.5);
            word->error_bits += error_bits;
            word->error_square += error_bits * error_bits;
            word->edges++;
        }
        if (loop->next_sample > start + 1) {
            continue;
        }
        word->volts[loop->lane] = (float)(loop->last_v + rise_v * (loop->next_sample - start));
        word->word |= (uint8_t)((word->volts[loop->lane] > 0) << loop->lane);
        if (++loop->lane == CDR_LANES) {
            word->time = loop->next_sample;
            word->period = loop->period;
            words[made++] = *word;
            end_cycle(loop, word->error_bits);
            *word = (recovered_word){0};
        }
        loop->next_sample += loop->period;
    }
    return made;
}
