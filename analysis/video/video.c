#include "analysis/video/video.h"

#include "core/cpu.h"

#include <math.h>

enum {
    SINC_RADIUS = 24, /* flat to 0.43 of the sample rate */
    SINC_TAPS = 2 * SINC_RADIUS,
};

size_t video_sample_at(const video_line *line, double us)
{
    const double place = ceil((us - line->first_us) / line->sample_us);
    return place > 0 ? (size_t)fmin(place, (double)line->count) : 0;
}

/* Of the samples less `level`. The sine of sin x / x differs only in sign between taps, and cancels
 * in the normalisation. */
CPU_CLONES static double windowed_sinc(const float *mv, float level, float first, float fraction)
{
    float sums[SINC_TAPS];
    float totals[SINC_TAPS];
    for (int i = 0; i < SINC_TAPS; i++) {
        const float distance = ((float)i + first) - fraction;
        const float taper =
            1 - distance * distance * (1 / ((SINC_RADIUS + 0.5F) * (SINC_RADIUS + 0.5F)));
        const float cubed = taper * taper * taper;
        totals[i] = (float)(1 - 2 * (i & 1)) * cubed * cubed / distance;
        sums[i] = totals[i] * (mv[i] - level);
    }
    for (int i = 0; i < SINC_TAPS / 3; i++) {
        sums[i] += sums[i + SINC_TAPS / 3] + sums[i + 2 * SINC_TAPS / 3];
        totals[i] += totals[i + SINC_TAPS / 3] + totals[i + 2 * SINC_TAPS / 3];
    }
    float sum = 0;
    float total = 0;
    for (int i = 0; i < SINC_TAPS / 6; i++) {
        sum += sums[i] + sums[i + SINC_TAPS / 6];
        total += totals[i] + totals[i + SINC_TAPS / 6];
    }
    return sum / total;
}

double video_mv_at(const video_line *line, double us)
{
    const double last = (double)line->count - 1;
    const double place = fmin(fmax((us - line->first_us) / line->sample_us, 0), last);
    const int nearest = (int)(place + 0.5);
    const float fraction = (float)(place - nearest);
    if (fabsf(fraction) < 1e-6F) {
        return line->mv[nearest];
    }
    float edge[SINC_TAPS];
    const int first = nearest - SINC_RADIUS + (fraction > 0);
    const bool inside = first >= 0 && first + SINC_TAPS <= (int)line->count;
    for (int i = 0; !inside && i < SINC_TAPS; i++) {
        edge[i] = line->mv[clamp_int(first + i, 0, (int)last)];
    }
    return line->mv[nearest] + windowed_sinc(inside ? line->mv + first : edge, line->mv[nearest],
                                             (float)(first - nearest), fraction);
}

double video_mean_mv(const video_line *line, double from_us, double to_us)
{
    const size_t end = video_sample_at(line, to_us);
    const double middle_us = (from_us + to_us) / 2;
    const double per_us = 2 / (to_us - from_us);
    double sum = 0;
    double total = 0;
    for (size_t i = video_sample_at(line, from_us); i < end; i++) {
        const double x = (video_sample_us(line, i) - middle_us) * per_us;
        /* cos(pi x / 2) within 0.1 %, and exactly 0 at the ends. */
        const double root = (1 - x * x) * (1 - 0.2252 * x * x);
        sum += root * root * line->mv[i];
        total += root * root;
    }
    return total > 1e-9 ? sum / total : video_mv_at(line, middle_us);
}

typedef struct {
    double s, c, x, ss, sc, xs, xc, xx;
} tone_sums;

/* Sums up to sample `end`, from wherever it was started. */
typedef struct {
    tone_sums sum;
    size_t end;
    double s, c, step_sine, step_cosine;
} tone_walk;

static tone_walk start_walk(const video_line *line, size_t first, double hz, double start_rad)
{
    const double rad_per_us = TURN_RAD * hz * 1e-6;
    const double rad = start_rad + rad_per_us * video_sample_us(line, first);
    return (tone_walk){{0},
                       first,
                       sin(rad),
                       cos(rad),
                       sin(rad_per_us * line->sample_us),
                       cos(rad_per_us * line->sample_us)};
}

static inline void walk_to(tone_walk *self, const video_line *line, size_t end)
{
    for (tone_sums *sum = &self->sum; self->end < end; self->end++) {
        const double x = line->mv[self->end];
        const double s = self->s;
        const double c = self->c;
        sum->s += s, sum->c += c, sum->x += x;
        sum->ss += s * s, sum->sc += s * c;
        sum->xs += x * s, sum->xc += x * c, sum->xx += x * x;
        self->s = s * self->step_cosine + c * self->step_sine;
        self->c = c * self->step_cosine - s * self->step_sine;
    }
}

static tone_fit solve(tone_sums sum, size_t samples)
{
    if (samples < 4) {
        return (tone_fit){0};
    }
    const double n = (double)samples;
    const double ss = sum.ss - sum.s * sum.s / n;
    const double cc = n - sum.ss - sum.c * sum.c / n;
    const double sc = sum.sc - sum.s * sum.c / n;
    const double xs = sum.xs - sum.x * sum.s / n;
    const double xc = sum.xc - sum.x * sum.c / n;
    const double determinant = ss * cc - sc * sc;
    if (!(determinant > 1e-9 * n * n)) {
        return (tone_fit){0};
    }
    tone_fit fit = {.sine_mv = (xs * cc - xc * sc) / determinant,
                    .cosine_mv = (xc * ss - xs * sc) / determinant,
                    .samples = samples};
    fit.level_mv = (sum.x - fit.sine_mv * sum.s - fit.cosine_mv * sum.c) / n;
    const double left = sum.xx - sum.x * sum.x / n - fit.sine_mv * xs - fit.cosine_mv * xc;
    fit.residual_mv = sqrt(fmax(left, 0) / (n - 3));
    return fit;
}

tone_fit video_fit_tone(const video_line *line, double from_us, double to_us, double hz,
                        double start_rad)
{
    const size_t first = video_sample_at(line, from_us);
    tone_walk walk = start_walk(line, first, hz, start_rad);
    walk_to(&walk, line, video_sample_at(line, to_us));
    return solve(walk.sum, walk.end - first);
}

void video_fit_tones(const video_line *line, double from_us, double step_us, double hz,
                     double start_rad, tone_fit *fits, size_t count)
{
    tone_walk walk = start_walk(line, video_sample_at(line, from_us), hz, start_rad);
    tone_walk starts[FIT_STEPS];
    for (size_t i = 0; i < count + FIT_STEPS; i++) {
        walk_to(&walk, line, video_sample_at(line, from_us + (double)i * step_us));
        tone_walk *start = &starts[i % FIT_STEPS];
        if (i >= FIT_STEPS) {
            const tone_sums a = start->sum;
            const tone_sums b = walk.sum;
            fits[i - FIT_STEPS] =
                solve((tone_sums){b.s - a.s, b.c - a.c, b.x - a.x, b.ss - a.ss, b.sc - a.sc,
                                  b.xs - a.xs, b.xc - a.xc, b.xx - a.xx},
                      walk.end - start->end);
        }
        *start = walk;
    }
}
