#include "analysis/video/video.h"

#include <math.h>

enum {
    SINC_RADIUS = 24 /* flat to 0.43 of the sample rate */
};

size_t video_sample_at(const video_line *line, double us)
{
    const double place = ceil((us - line->first_us) / line->sample_us);
    return place > 0 ? (size_t)fmin(place, (double)line->count) : 0;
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
    /* The sine of sin x / x differs only in sign between taps, and cancels in the normalisation. */
    float weights[2 * SINC_RADIUS + 1];
    for (int i = 0; i <= 2 * SINC_RADIUS; i++) {
        const float distance = (float)(i - SINC_RADIUS) - fraction;
        const float taper = 1 - distance * distance / ((SINC_RADIUS + 0.5F) * (SINC_RADIUS + 0.5F));
        const float cubed = taper * taper * taper;
        weights[i] = (float)(1 - 2 * (i & 1)) * cubed * cubed / distance;
    }
    double sum = 0;
    double total = 0;
    for (int i = 0; i <= 2 * SINC_RADIUS; i++) {
        sum += weights[i] * line->mv[clamp_int(nearest + i - SINC_RADIUS, 0, (int)last)];
        total += weights[i];
    }
    return sum / total;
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

tone_fit video_fit_tone(const video_line *line, double from_us, double to_us, double hz,
                        double start_rad)
{
    const size_t first = video_sample_at(line, from_us);
    const size_t end = video_sample_at(line, to_us);
    if (end < first + 4) {
        return (tone_fit){0};
    }
    const double rad_per_us = TURN_RAD * hz * 1e-6;
    const double step_sine = sin(rad_per_us * line->sample_us);
    const double step_cosine = cos(rad_per_us * line->sample_us);
    double s = sin(start_rad + rad_per_us * video_sample_us(line, first));
    double c = cos(start_rad + rad_per_us * video_sample_us(line, first));
    struct {
        double s, c, x, ss, sc, xs, xc, xx;
    } sum = {0};
    for (size_t i = first; i < end; i++) {
        const double x = line->mv[i];
        sum.s += s, sum.c += c, sum.x += x;
        sum.ss += s * s, sum.sc += s * c;
        sum.xs += x * s, sum.xc += x * c, sum.xx += x * x;
        const double next_s = s * step_cosine + c * step_sine;
        c = c * step_cosine - s * step_sine;
        s = next_s;
    }
    const double n = (double)(end - first);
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
                    .samples = end - first};
    fit.level_mv = (sum.x - fit.sine_mv * sum.s - fit.cosine_mv * sum.c) / n;
    const double left = sum.xx - sum.x * sum.x / n - fit.sine_mv * xs - fit.cosine_mv * xc;
    fit.residual_mv = sqrt(fmax(left, 0) / (n - 3));
    return fit;
}
