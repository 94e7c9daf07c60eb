#include "chain/sdi/link_trial.h"

#include <string.h>

#include "core/error.h"
#include "core/observer.h"
#include "link/sdi/coax.h"

enum {
    EYE_BITS = 100000,
    WINDOW_CYCLES = 16,
    STEADY_WINDOWS = 32
};

double link_loss_db(const link_trial *self, double hz)
{
    const list *points = self->measured_loss;
    return points->count ? measured_loss_db(points->items, points->count, hz)
                         : coax_loss_db(self->options.length_m, hz);
}

static double gain_of_edges(const void *context, double cycles_per_sample)
{
    const bp_sdi_link_options *options = &((const link_trial *)context)->options;
    return driver_gain(options, cycles_per_sample * options->rate_bps * SAMPLES_PER_BIT);
}

static double gain_of_cable(const void *context, double cycles_per_sample)
{
    const link_trial *self = context;
    return gain_of_edges(self, cycles_per_sample) *
           pow(10,
               -link_loss_db(self, cycles_per_sample * self->options.rate_bps * SAMPLES_PER_BIT) /
                   20);
}

static void aim_eye(link_trial *self, link_point point, const float *pulse_v)
{
    double peak_v = 0;
    for (size_t phase = 0; phase < SAMPLES_PER_BIT; phase++) {
        double sum_v = 0;
        for (size_t i = phase; i < CONVOLVER_TAPS; i += SAMPLES_PER_BIT) {
            sum_v += fabsf(pulse_v[i]);
        }
        peak_v = fmax(peak_v, sum_v);
    }
    eye *aimed = &self->eyes[point];
    aimed->samples_per_bit = SAMPLES_PER_BIT;
    aimed->middle = pulse_middle(pulse_v, CONVOLVER_TAPS);
    aimed->peak_v = 1.15 * (point == AT_LIMITER ? limiting_amplifier(1) : peak_v) + 1e-6;
    aimed->first_bit = PREAMBLE_BITS;
    aimed->end_bit = PREAMBLE_BITS + EYE_BITS;
}

static bp_status prepare(link_trial *self, bp_error *error)
{
    bp_sdi_link_options *options = &self->options;
    TRY(link_data_open(&self->data, options, self->observer, error));
    TRY(convolver_create(gain_of_edges, self, &self->edges, error));
    TRY(convolver_create(gain_of_cable, self, &self->cable, error));
    if (options->unequalised) {
        options->boost_db[0] = options->boost_db[1] = 0;
        options->pre_emphasis_db = isnan(options->pre_emphasis_db) ? 0 : options->pre_emphasis_db;
    }
    TRY(equaliser_search(options, convolver_taps(self->cable), CONVOLVER_TAPS, error));
    pulse_of(options, convolver_taps(self->edges), CONVOLVER_TAPS, self->volts);
    aim_eye(self, AT_DRIVER, self->volts);
    pulse_of(options, convolver_taps(self->cable), CONVOLVER_TAPS, self->volts);
    aim_eye(self, AT_CABLE, self->volts);
    equaliser_init(&self->stages, options);
    equaliser_run(&self->stages, self->volts, CONVOLVER_TAPS, self->volts);
    aim_eye(self, AT_EQUALISER, self->volts);
    aim_eye(self, AT_LIMITER, self->volts);
    equaliser_init(&self->stages, options);
    transmitter_init(&self->driver, options);
    receiver_clock_init(&self->clock, options);
    self->noise.state = (uint64_t)options->seed << 32;
    self->lock_bits = NAN;
    return BP_OK;
}

/* Locked: the detector's mean is small, and its spread is not that of edges at random. */
static void watch_lock(link_trial *self, const recovered_word *word)
{
    recovered_word *sums = &self->window;
    sums->edges += word->edges;
    sums->error_bits += word->error_bits;
    sums->error_square += word->error_square;
    if (++self->cycles % WINDOW_CYCLES || !isnan(self->lock_bits)) {
        return;
    }
    const bool steady = sums->edges > 0 && fabs(sums->error_bits) < 0.08 * sums->edges &&
                        sums->error_square < 0.05 * sums->edges;
    self->steady_windows = steady ? self->steady_windows + 1 : 0;
    if (self->steady_windows == STEADY_WINDOWS) {
        self->lock_bits = (double)(self->cycles - (STEADY_WINDOWS - 1) * WINDOW_CYCLES) * CDR_LANES;
    }
    *sums = (recovered_word){0};
}

static bp_status count_word(link_trial *self, const recovered_word *word, bp_error *error)
{
    const double last = (word->time - self->eyes[AT_EQUALISER].middle) / SAMPLES_PER_BIT;
    const double first =
        last - transmitter_wander(&self->driver, last - transmitter_wander(&self->driver, last)) -
        (CDR_LANES - 1);
    /* As a tester does, it follows the count, and finds the pattern again after a slip. */
    const bool counting = self->next_bit > PREAMBLE_BITS;
    const bool slipped = fabs(first - (double)self->next_bit) > 0.75;
    self->slips += counting && slipped;
    self->errors += counting && slipped;
    self->next_bit = slipped || !counting ? llround(first) : self->next_bit;
    if (counting) {
        series_add(&self->clock_error_ui, first - (double)self->next_bit);
    }
    for (int lane = 0; lane < CDR_LANES; lane++, self->next_bit++) {
        if (self->next_bit >= PREAMBLE_BITS && (uint64_t)self->next_bit < self->data.end_bit) {
            const bool sent = self->sent.bits[self->next_bit % SENT_BITS];
            self->errors += sent != (word->word >> lane & 1);
            if (self->counted_bits++ < EYE_BITS) {
                series_add(&self->decided_v[sent], word->volts[lane]);
            }
            TRY(self->data.file ? link_data_receive(&self->data, word->word >> lane & 1, error)
                                : BP_OK);
        }
    }
    return BP_OK;
}

static bp_status drive(link_trial *self, bp_error *error)
{
    while (self->waiting < CONVOLVER_BLOCK) {
        uint8_t word = 0;
        TRY(link_data_next(&self->data, &word, error));
        for (uint64_t i = 0; i < 8; i++) {
            self->sent.bits[(self->driver.bits + i) % SENT_BITS] = word >> i & 1;
        }
        self->waiting += transmitter_send(&self->driver, word, self->driven + self->waiting);
    }
    return BP_OK;
}

static bp_status run_block(link_trial *self, bp_error *error)
{
    TRY(drive(self, error));
    if (self->next_bit < PREAMBLE_BITS + EYE_BITS) {
        convolver_run(self->edges, self->driven, self->volts);
        eye_take(&self->eyes[AT_DRIVER], self->volts, CONVOLVER_BLOCK, &self->sent, NULL);
    }
    convolver_run(self->cable, self->driven, self->volts);
    eye_take(&self->eyes[AT_CABLE], self->volts, CONVOLVER_BLOCK, &self->sent, NULL);
    /* The equaliser sums many samples, which makes this noise Gaussian far into its tails. */
    fill_noise(&self->noise, (float)noise_per_sample_v(&self->options), self->driven,
               CONVOLVER_BLOCK);
    for (size_t i = 0; i < CONVOLVER_BLOCK; i++) {
        self->volts[i] += self->driven[i];
    }
    self->waiting -= CONVOLVER_BLOCK;
    memmove(self->driven, self->driven + CONVOLVER_BLOCK, self->waiting * sizeof *self->driven);
    equaliser_run(&self->stages, self->volts, CONVOLVER_BLOCK, self->volts);
    eye_take(&self->eyes[AT_EQUALISER], self->volts, CONVOLVER_BLOCK, &self->sent, NULL);
    eye_take(&self->eyes[AT_LIMITER], self->volts, CONVOLVER_BLOCK, &self->sent,
             limiting_amplifier);
    /* The limiter moves no crossing, so the clock is taken from ahead of it, where samples tell
     * more. */
    const size_t count =
        receiver_clock_run(&self->clock, self->volts, CONVOLVER_BLOCK, self->recovered);
    for (size_t i = 0; i < count; i++) {
        watch_lock(self, &self->recovered[i]);
        TRY(count_word(self, &self->recovered[i], error));
    }
    return BP_OK;
}

bp_status link_trial_run(link_trial *self, bp_error *error)
{
    TRY(prepare(self, error));
    while (self->next_bit < (int64_t)self->data.end_bit) {
        const uint64_t total = self->data.end_bit;
        TRY(self->data.has_source
                ? BP_OK
                : observer_progress(self->observer,
                                    self->driver.bits < total ? self->driver.bits : total, total,
                                    error));
        TRY(run_block(self, error));
    }
    return link_data_commit(&self->data, error);
}

void link_trial_free(link_trial *self)
{
    link_data_free(&self->data);
    convolver_destroy(self->edges);
    convolver_destroy(self->cable);
}
