#include "analysis/video/burst_envelope.h"

static const double first_bin_us = 4.5;
static const double bin_us = 0.01;
static const double rise_per_edge = 0.5903; /* 10-90 % of a raised cosine */

void burst_envelope_add(burst_envelope *self, const video_facts *facts, const video_line *line)
{
    const sync_pulse *sync = &line->pulse[0];
    const double to_us = fmin(facts->standard->raster->blanking_end_us - 0.3, 9.45);
    if (!line->has_burst || sync->kind != SYNC_LINE || isnan(sync->fall_us) ||
        line->captured_to_us < to_us) {
        return;
    }
    const size_t end = video_sample_at(line, to_us);
    for (size_t i = video_sample_at(line, fmax(sync->rise_us + 0.2, first_bin_us + bin_us));
         i < end; i++) {
        const double us = video_sample_us(line, i);
        const double s = sin(line->burst_rad + TURN_RAD * facts->subcarrier_hz * 1e-6 * us);
        const size_t bin = (size_t)((us - first_bin_us) / bin_us);
        self->xs[bin] += line->mv[i] * s;
        self->ss[bin] += s * s;
        self->ss_us[bin] += s * s * us;
    }
    self->lines++;
    self->amplitude_sum_mv += line->burst_mv / 2;
}

/* One edge, and the bins that it is fitted to. */
typedef struct {
    const burst_envelope *sums;
    size_t first;
    size_t end;
    double direction; /* +1 rises */
    double amplitude_mv;
} edge_data;

static double model_mv(const edge_data *edge, size_t bin, double middle_us, double length_us)
{
    const double us = edge->sums->ss_us[bin] / edge->sums->ss[bin];
    const double part = fmin(fmax(edge->direction * (us - middle_us) / length_us, -0.5), 0.5);
    return edge->amplitude_mv * (0.5 + 0.5 * sin(TURN_RAD / 2 * part));
}

/* The sum of squared errors, but for a constant. */
static double misfit(const edge_data *edge, double middle_us, double length_us)
{
    double sum = 0;
    for (size_t bin = edge->first; bin < edge->end; bin++) {
        if (edge->sums->ss[bin] > 1e-9) {
            const double mv = model_mv(edge, bin, middle_us, length_us);
            sum += mv * (mv * edge->sums->ss[bin] - 2 * edge->sums->xs[bin]);
        }
    }
    return sum;
}

/* The rms error of a parameter per mV of noise, from how a small change in it shows. */
static double sensitivity_us(const edge_data *edge, const double fit_us[2], int parameter)
{
    const double change_us = fit_us[1] / 16;
    double sum = 0;
    for (size_t bin = edge->first; bin < edge->end; bin++) {
        if (edge->sums->ss[bin] > 1e-9) {
            const double moved_mv = model_mv(edge, bin, fit_us[0] + change_us * (parameter == 0),
                                             fit_us[1] + change_us * (parameter == 1)) -
                                    model_mv(edge, bin, fit_us[0], fit_us[1]);
            sum += edge->sums->ss[bin] * moved_mv * moved_mv;
        }
    }
    return sum > 0 ? change_us / sqrt(sum) : 0;
}

static burst_edge fit_edge(const edge_data *edge, const video_facts *facts, double rough_us)
{
    double fit_us[2] = {rough_us, 0.5}; /* the middle, and the whole length */
    double least = misfit(edge, fit_us[0], fit_us[1]);
    double step_us = 0.08;
    for (int round = 0; round < 200 && step_us > 2e-5; round++) {
        bool improved = false;
        for (int move = 0; move < 4; move++) {
            double trial_us[2] = {fit_us[0], fit_us[1]};
            trial_us[move / 2] += move % 2 ? step_us : -step_us;
            const double cost =
                trial_us[1] > bin_us ? misfit(edge, trial_us[0], trial_us[1]) : least;
            if (cost < least) {
                least = cost;
                fit_us[0] = trial_us[0];
                fit_us[1] = trial_us[1];
                improved = true;
            }
        }
        step_us /= improved ? 1 : 2;
    }
    /* Rounding repeats from line to line, and a real edge is only nearly a raised cosine. */
    const double error_mv =
        2 * hypot(facts->noise_mv, facts->quantisation_mv * sqrt((double)edge->sums->lines) / 3);
    const double sample_us = 1e6 / facts->rate_hz;
    const double unresolved_us = fit_us[1] < 3 * sample_us ? sample_us : 0;
    const estimate middle = {fit_us[0], error_mv * sensitivity_us(edge, fit_us, 0)};
    const estimate rise = {rise_per_edge * fit_us[1],
                           rise_per_edge * error_mv * sensitivity_us(edge, fit_us, 1)};
    return (burst_edge){widened(middle, 0.001 + unresolved_us / 2),
                        widened(rise, 0.02 * rise.value + unresolved_us)};
}

void burst_envelope_fit(const burst_envelope *self, const video_facts *facts, burst_edge edges[2])
{
    const double amplitude_mv = self->amplitude_sum_mv / fmax((double)self->lines, 1);
    /* The run of bins that stands furthest above half amplitude. */
    size_t run[2] = {0};
    size_t filled[2] = {ENVELOPE_BINS, 0};
    size_t start = 0;
    double excess = 0;
    double most = 0;
    for (size_t bin = 0; bin < ENVELOPE_BINS; bin++) {
        if (self->ss[bin] > 0) {
            filled[0] = min_size(filled[0], bin);
            filled[1] = bin;
        }
        start = excess > 0 ? start : bin;
        excess = fmax(excess, 0) + self->xs[bin] - amplitude_mv / 2 * self->ss[bin];
        if (excess > most) {
            most = excess;
            run[0] = start;
            run[1] = bin;
        }
    }
    const size_t middle = (run[0] + run[1]) / 2;
    for (size_t i = 0; i < 2; i++) {
        const edge_data edge = {self, i ? middle : 0, i ? ENVELOPE_BINS : middle, i ? -1 : 1,
                                amplitude_mv};
        const bool seen = most > 0 && (i ? run[1] + 5 < filled[1] : run[0] > filled[0] + 5);
        edges[i] = seen ? fit_edge(&edge, facts, first_bin_us + bin_us * (double)run[i])
                        : (burst_edge){{NAN, NAN}, {NAN, NAN}};
    }
}
