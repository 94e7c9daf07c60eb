#include "link/sdi/equaliser.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"

enum {
    SETTINGS = 5,
    NEAR_SAMPLES = 512 * SAMPLES_PER_BIT
};

static const double limit_v = 0.28; /* the paper's 560 mV p-p */
static const double limiter_gain = 20;

/* By the bilinear transform; a zero of 0 is none. */
static void set_section(equaliser *self, size_t index, double zero_per_bit, double pole_per_bit)
{
    const double pole = M_PI * pole_per_bit / SAMPLES_PER_BIT;
    const double lead = zero_per_bit > 0 ? pole_per_bit / zero_per_bit : 0;
    self->sections[index].now = (pole + lead) / (1 + pole);
    self->sections[index].before = (pole - lead) / (1 + pole);
    self->sections[index].feedback = (1 - pole) / (1 + pole);
    self->sections[index].state = 0;
}

void equaliser_init(equaliser *self, const bp_sdi_link_options *options)
{
    for (size_t stage = 0; stage < 2; stage++) {
        const double zero = options->zero_hz[stage] / options->rate_bps;
        set_section(self, 2 * stage, zero, zero * pow(10, options->boost_db[stage] / 20));
        set_section(self, 2 * stage + 1, 0, options->bandwidth_per_rate);
    }
}

void equaliser_run(equaliser *self, const float *in, size_t count, float *out)
{
    equaliser own = *self;
    for (size_t i = 0; i < count; i++) {
        double value = in[i] + 1e-20; /* keeps a decay from denormal numbers */
#pragma GCC unroll 4
        for (size_t k = 0; k < EQUALISER_SECTIONS; k++) {
            const double next = own.sections[k].now * value + own.sections[k].state;
            own.sections[k].state =
                own.sections[k].before * value + own.sections[k].feedback * next;
            value = next;
        }
        out[i] = (float)value;
    }
    *self = own;
}

float limiting_amplifier(float volts)
{
    return (float)(limit_v * tanh(limiter_gain * volts / limit_v));
}

double noise_per_sample_v(const bp_sdi_link_options *options)
{
    return options->noise_nv_per_root_hz * 1e-9 * sqrt(options->rate_bps * SAMPLES_PER_BIT / 2);
}

void pulse_of(const bp_sdi_link_options *options, const float *response, size_t count,
              float *pulse_v)
{
    transmitter driver;
    transmitter_init(&driver, options);
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += driver.main_v * response[i];
        sum += i >= SAMPLES_PER_BIT
                   ? (driver.delayed_v - driver.main_v) * response[i - SAMPLES_PER_BIT]
                   : 0;
        sum -= i >= 2 * (size_t)SAMPLES_PER_BIT
                   ? driver.delayed_v * response[i - 2 * (size_t)SAMPLES_PER_BIT]
                   : 0;
        pulse_v[i] = (float)sum;
    }
}

static double pulse_at(const float *pulse_v, double place)
{
    const size_t at = (size_t)fmax(place, 0);
    return place < 0 ? 0 : pulse_v[at] + (pulse_v[at + 1] - pulse_v[at]) * (place - (double)at);
}

double pulse_middle(const float *pulse_v, size_t count)
{
    const double half = SAMPLES_PER_BIT / 2.0;
    size_t peak = 0;
    for (size_t i = 0; i + 2 * (size_t)SAMPLES_PER_BIT < count; i++) {
        peak = pulse_v[i] > pulse_v[peak] ? i : peak;
    }
    double ends[2] = {(double)peak - half, (double)peak + half};
    for (int i = 0; i < 12; i++) {
        const double middle = (ends[0] + ends[1]) / 2;
        ends[pulse_at(pulse_v, middle - half) > pulse_at(pulse_v, middle + half)] = middle;
    }
    return ends[0];
}

typedef struct {
    bp_sdi_link_options options;
    const float *response;
    double tail; /* the sum of the response beyond what is followed */
    float pulse_v[NEAR_SAMPLES];
} search;

static void apply(bp_sdi_link_options *options, const double settings_db[SETTINGS])
{
    options->pre_emphasis_db = settings_db[0];
    for (size_t stage = 0; stage < 2; stage++) {
        options->zero_hz[stage] = options->rate_bps * pow(10, settings_db[1 + stage] / 20);
        options->boost_db[stage] = settings_db[3 + stage];
    }
}

/* The worst eye a little to each side of its middle, less seven sigma of noise, as a share of the
 * bit. */
static double merit(search *self, const double settings_db[SETTINGS])
{
    bp_sdi_link_options *options = &self->options;
    apply(options, settings_db);
    equaliser filter;
    float noise[32 * SAMPLES_PER_BIT] = {(float)noise_per_sample_v(options)};
    equaliser_init(&filter, options);
    equaliser_run(&filter, noise, COUNT_OF(noise), noise);
    double power = 0;
    for (size_t i = 0; i < COUNT_OF(noise); i++) {
        power += noise[i] * noise[i];
    }
    pulse_of(options, self->response, NEAR_SAMPLES, self->pulse_v);
    equaliser_init(&filter, options);
    equaliser_run(&filter, self->pulse_v, NEAR_SAMPLES, self->pulse_v);
    const double middle = pulse_middle(self->pulse_v, NEAR_SAMPLES);
    double worst_v = INFINITY;
    for (int side = -1; side <= 1; side += 2) {
        const double place = fmax(middle + 0.1 * side * SAMPLES_PER_BIT, 0);
        double eye_v =
            2 * pulse_at(self->pulse_v, place) -
            fabs(self->tail) * options->swing_mv / 2000 * pow(10, -options->pre_emphasis_db / 20);
        for (size_t bit = 0; bit + 1 < NEAR_SAMPLES / SAMPLES_PER_BIT; bit++) {
            eye_v -= fabs(pulse_at(self->pulse_v,
                                   fmod(place, SAMPLES_PER_BIT) + (double)bit * SAMPLES_PER_BIT));
        }
        worst_v = fmin(worst_v, eye_v);
    }
    return (worst_v - 7 * sqrt(power)) / fmax(pulse_at(self->pulse_v, middle), 1e-30);
}

/* Random steps that shrink, from the middle of each range. */
static double climb(search *self, const double given_db[SETTINGS], random_source *random,
                    double best_db[SETTINGS])
{
    enum {
        STEPS = 500
    };
    static const double ranges_db[SETTINGS][2] = {{0, 12}, {-66, -20}, {-40, 0}, {0, 20}, {0, 30}};
    double best = -INFINITY;
    for (int step = 0; step < STEPS; step++) {
        double trial_db[SETTINGS];
        for (size_t k = 0; k < SETTINGS; k++) {
            const double span_db = ranges_db[k][1] - ranges_db[k][0];
            const double from_db = step ? best_db[k] : ranges_db[k][0] + span_db / 2;
            const double moved_db =
                from_db + span_db * 0.3 * pow(0.01, (double)step / STEPS) * random_gaussian(random);
            trial_db[k] = isnan(given_db[k])
                              ? fmin(fmax(moved_db, ranges_db[k][0]), ranges_db[k][1])
                              : given_db[k];
        }
        const double found = merit(self, trial_db);
        if (found > best || step == 0) {
            best = found;
            memcpy(best_db, trial_db, sizeof trial_db);
        }
    }
    return best;
}

bp_status equaliser_search(bp_sdi_link_options *options, const float *response, size_t count,
                           bp_error *error)
{
    search *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the search");
    }
    self->options = *options;
    self->response = response;
    for (size_t i = NEAR_SAMPLES; i < count; i++) {
        self->tail += response[i];
    }
    const double given_db[SETTINGS] = {options->pre_emphasis_db,
                                       20 * log10(options->zero_hz[0] / options->rate_bps),
                                       20 * log10(options->zero_hz[1] / options->rate_bps),
                                       options->boost_db[0], options->boost_db[1]};
    random_source random = {0};
    double best = -INFINITY;
    for (int start = 0; start < 3; start++) {
        double found_db[SETTINGS];
        const double found = climb(self, given_db, &random, found_db);
        if (found > best || start == 0) {
            best = found;
            apply(options, found_db);
        }
    }
    free(self);
    return BP_OK;
}
