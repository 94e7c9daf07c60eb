#include <complex.h>

#include "analysis/video/burst_envelope.h"
#include "analysis/video/survey.h"

enum {
    SCANNED_LINES = 48,
    SCAN_STEPS = 76,
    ENVELOPE_LINES = 200,
};

static const double scan_from_hz = 3.25e6;
static const double scan_step_hz = 20e3;
static const double between_subcarriers_hz = 4e6;

/* The strongest tone on the back porch; 0 when there is none. */
static double scan_for_burst(survey *self)
{
    double power[SCAN_STEPS] = {0};
    double lines = 0;
    sync_tracker tracker = self->sync;
    for (video_line line; lines < SCANNED_LINES && survey_next_line(&tracker, &line);) {
        const double from_us = fmax(line.pulse[0].rise_us + 0.5, 5.3);
        for (size_t i = 0; !isnan(line.sync_mv) && i < SCAN_STEPS; i++) {
            const tone_fit fit =
                video_fit_tone(&line, from_us, 8.2, scan_from_hz + scan_step_hz * (double)i, 0);
            power[i] += fit.sine_mv * fit.sine_mv + fit.cosine_mv * fit.cosine_mv;
        }
        lines += !isnan(line.sync_mv);
    }
    size_t peak = 0;
    for (size_t i = 0; i < SCAN_STEPS; i++) {
        peak = power[i] > power[peak] ? i : peak;
    }
    /* The noise may be as narrow as the picture, whatever the rate. */
    const double noise_power = pow(self->facts.noise_mv, 2) * 4 / (2.9 * 12);
    const double amplitude_mv = sqrt(power[peak] / lines);
    if (peak == 0 || peak == SCAN_STEPS - 1 ||
        amplitude_mv * amplitude_mv < 8 * 8 + noise_power * (2 + 10 / sqrt(lines))) {
        return 0;
    }
    self->burst.least_burst_mv = 0.8 * amplitude_mv;
    return scan_from_hz + scan_step_hz * (double)peak;
}

/* Sums of each burst times the conjugate of the one before it, and of the one before that. */
typedef struct {
    double complex one_line;
    double complex two_lines;
    double triples;
    double complex first_step;
    uint64_t first_step_index;
} burst_steps;

static burst_steps compare_bursts(const survey *self)
{
    burst_steps steps = {0};
    double complex before[2] = {0};
    sync_tracker tracker = self->sync;
    for (video_line line; survey_next_line(&tracker, &line);) {
        burst_read(&self->facts, self->burst.least_burst_mv, &line);
        const double turns = remainder(self->facts.subcarrier_hz * line.zero_h_s, 1);
        const double complex now =
            line.has_burst ? cexp(I * (line.burst_rad - TURN_RAD * turns)) : 0;
        if (line.jumped) {
            before[0] = before[1] = 0;
        }
        if (now != 0 && before[0] != 0 && steps.first_step == 0) {
            steps.first_step = now * conj(before[0]);
            steps.first_step_index = line.index;
        }
        if (now != 0 && before[0] != 0 && before[1] != 0) {
            steps.one_line += (now * conj(before[0]) + before[0] * conj(before[1])) / 2;
            steps.two_lines += now * conj(before[1]);
            steps.triples++;
        }
        before[1] = before[0];
        before[0] = now;
    }
    return steps;
}

static const bp_standard *standard_with(int lines, bool high_subcarrier, bool v_switch)
{
    const bp_standard *found = NULL;
    for (size_t i = 0; bp_standard_at(i); i++) {
        const bp_standard *row = bp_standard_at(i);
        if (!found && row->raster->lines == lines &&
            (bp_standard_subcarrier_hz(row) > between_subcarriers_hz) == high_subcarrier &&
            (lines == 625 || (row->plus_v_parity >= 0) == v_switch)) {
            found = row;
        }
    }
    return found;
}

/* Bursts give the frequency only to a multiple of the line rate, or of half of it for PAL. A source
 * that is locked to its own line rate is the likelier reading, then one that is near nominal. */
static double resolve_frequency(const video_facts *facts, const burst_steps *steps, double rough_hz)
{
    const bp_standard *standard = facts->detected;
    const double nominal_hz = bp_standard_subcarrier_hz(standard);
    const double locked_hz = nominal_hz * standard->raster->line_clocks / 27.0 / facts->line_us;
    if (steps->triples == 0) {
        return nominal_hz;
    }
    const double spacing_hz = 1e6 / facts->line_us / (facts->v_switch ? 2 : 1);
    const double turns = carg(facts->v_switch ? steps->two_lines : steps->one_line) / TURN_RAD;
    const double alias_hz = facts->subcarrier_hz + turns * spacing_hz;
    const double near_hz = fabs(remainder(alias_hz - locked_hz, spacing_hz)) < 100 ? locked_hz
                           : fabs(rough_hz - nominal_hz) < 3 * scan_step_hz        ? nominal_hz
                                                                                   : rough_hz;
    return near_hz + remainder(alias_hz - near_hz, spacing_hz);
}

static void settle_subcarrier(survey *self, double rough_hz)
{
    video_facts *facts = &self->facts;
    const bool high = rough_hz > between_subcarriers_hz;
    const int lines = facts->detected ? facts->detected->raster->lines : high ? 625 : 525;
    const double reference_hz = bp_standard_subcarrier_hz(standard_with(lines, high, false));
    facts->subcarrier_hz = reference_hz;
    const burst_steps steps = compare_bursts(self);
    if (steps.triples > 0) {
        /* Steps of +-90 degrees cancel; steps of 0 add up. */
        facts->v_switch = cabs(steps.one_line) < 0.9 * cabs(steps.two_lines);
    } else {
        facts->v_switch = lines == 625 || (self->hint && self->hint->plus_v_parity >= 0);
        facts->doubt = facts->doubt || lines == 625 ? facts->doubt
                                                    : "it takes three bursts to tell PAL from NTSC";
    }
    facts->detected = standard_with(lines, high, facts->v_switch);
    facts->subcarrier_hz = resolve_frequency(facts, &steps, rough_hz);
    if (steps.first_step != 0) {
        const double turns = (facts->subcarrier_hz - reference_hz) * facts->line_us * 1e-6;
        const int sign = cimag(steps.first_step * cexp(-I * TURN_RAD * turns)) > 0 ? -1 : 1;
        self->burst.v_sign = steps.first_step_index % 2 ? -sign : sign;
    }
}

static void settle_burst_window(survey *self)
{
    video_facts *facts = &self->facts;
    burst_envelope envelope = {0};
    sync_tracker tracker = self->sync;
    for (video_line line; envelope.lines < ENVELOPE_LINES && survey_next_line(&tracker, &line);) {
        burst_read(facts, self->burst.least_burst_mv, &line);
        burst_envelope_add(&envelope, facts, &line);
    }
    burst_edge edges[2];
    burst_envelope_fit(&envelope, facts, edges);
    const double from_us = edges[0].middle_us.value + fmax(0.9 * edges[0].rise_us.value, 0.25);
    const double to_us = edges[1].middle_us.value - fmax(0.9 * edges[1].rise_us.value, 0.25);
    if (to_us - from_us > 0.55) {
        facts->burst_from_us = from_us;
        facts->burst_to_us = to_us;
    }
}

/* Only the picture can tell: with set-up, nothing flat in it lies at blanking level. */
static void settle_setup(survey *self)
{
    const bp_standard *with = self->facts.detected;
    const bp_standard *without = NULL;
    if (with != bp_standard_for_lines(525) || bp_standard_find("ntsc-j", &without, NULL) != BP_OK) {
        return;
    }
    const double setup_mv = with->setup_mv / with->sync_mv * self->depth_mv.value;
    double counts[3] = {0}; /* at blanking, at set-up, and all */
    sync_tracker tracker = self->sync;
    line_counter counter = self->counter;
    for (video_line line; survey_next_line(&tracker, &line);) {
        line_counter_take(&counter, &line);
        /* Rows of 480 leave the first lines of each field to captions and blanking. */
        const bool counted = line.in_picture && (line.number == 0 || (line.number - 1) % 263 >= 23);
        for (int us = 11; counted && us < 60; us += 2) {
            const double mv = video_mean_mv(&line, us, us + 1.6);
            counts[0] += fabs(mv) < setup_mv / 4;
            counts[1] += fabs(mv - setup_mv) < setup_mv / 4;
            counts[2]++;
        }
    }
    /* An unnumbered line at blanking level may be one of the vertical interval. */
    const bool blank = self->counter.number == 0 && counts[0] == counts[2] && counts[2] < 25 * 20;
    if (counts[0] > counts[2] / 200 && counts[0] > counts[1] / 4 && !blank) {
        self->facts.detected = without;
    } else if (counts[1] <= counts[2] / 200) {
        self->facts.detected = self->hint == without ? without : with;
        self->facts.doubt = self->facts.doubt || self->hint == self->facts.detected
                                ? self->facts.doubt
                                : "the picture has no black to tell ntsc from ntsc-j";
    }
}

void survey_colour(survey *self)
{
    video_facts *facts = &self->facts;
    /* Within the flat part of every standard's burst. */
    facts->burst_from_us = 5.95;
    facts->burst_to_us = 7.05;
    const double rough_hz = scan_for_burst(self);
    facts->has_burst = rough_hz > 0;
    if (facts->has_burst) {
        settle_subcarrier(self, rough_hz);
        facts->standard = facts->detected;
        settle_burst_window(self);
    } else if (self->hint && (!facts->detected || self->hint->raster == facts->detected->raster)) {
        facts->detected = self->hint;
    } else {
        facts->detected = facts->detected ? facts->detected : bp_standard_for_lines(625);
        facts->doubt = "with no burst, only the scanning shows";
    }
    if (!self->counter.raster) {
        self->counter.raster = facts->detected->raster;
        facts->line_us = self->sync.line_us = self->counter.raster->line_clocks / 27.0;
    }
    if (facts->has_burst || facts->detected != self->hint) {
        settle_setup(self);
    }
    facts->subcarrier_hz =
        facts->has_burst ? facts->subcarrier_hz : bp_standard_subcarrier_hz(facts->detected);
}
