/* K-2T and pulse-to-bar (BT.1439). */
#include "analysis/distortion/pulse_bar.h"

#include "analysis/picture/gauge.h"

enum {
    POINTS_PER_T = 5,
    REACH_T = 14, /* the 12.5T pulse of line 17 starts at 15 T */
    MIDDLE = REACH_T * POINTS_PER_T,
};

typedef struct {
    double deviation; /* of one point, against the bar */
    series width_ns;
    series points[2 * MIDDLE + 1]; /* against the bar */
} pulse_bank;

static double t_us(const video_facts *facts)
{
    return facts->standard->raster->lines == 525 ? 0.125 : 0.1;
}

double base_level_mv(const line_shape *shape, double us)
{
    const flat *nearest = NULL;
    double nearest_us = INFINITY;
    for (size_t i = 0; i < shape->flat_count; i++) {
        const flat *each = &shape->flats[i];
        /* Of two that touch the pulse, the longer wins. */
        const double distance_us =
            fmax(fmax(each->from_us - us, us - each->to_us), 3) - flat_width_us(each) / 100;
        if (flat_is_grey(each) && each->level.luma_mv < 0.15 * shape->white_mv &&
            distance_us < nearest_us) {
            nearest_us = distance_us;
            nearest = each;
        }
    }
    if (!nearest) {
        return NAN;
    }
    /* An echo under the K mask is no part of the base. */
    const double clear_us = (REACH_T + 1) * t_us(shape->facts);
    const bool before = flat_middle_us(nearest) < us;
    const double from_us = fmax(nearest->from_us + 0.5, before ? 0 : us + clear_us);
    const double to_us = fmin(nearest->to_us - 0.5, before ? us - clear_us : INFINITY);
    return to_us - from_us > 0.8 ? line_shape_level(shape, from_us, to_us).luma_mv
                                 : nearest->level.luma_mv;
}

static double crossing_us(const video_line *line, double inside_us, double outside_us, double mv)
{
    for (int i = 0; i < 12; i++) {
        const double us = (inside_us + outside_us) / 2;
        *(video_mv_at(line, us) > mv ? &inside_us : &outside_us) = us;
    }
    return (inside_us + outside_us) / 2;
}

static bool stands_alone(const video_line *line, double us, double base_mv, double height_mv)
{
    const size_t end = video_sample_at(line, us + 1.5);
    for (size_t i = video_sample_at(line, us - 1.5); i < end; i++) {
        if (fabs(video_sample_us(line, i) - us) > 0.45 &&
            fabs(line->mv[i] - base_mv) > 0.25 * height_mv) {
            return false;
        }
    }
    return true;
}

static bool find_pulse(const line_shape *shape, pulse_bar *found)
{
    const video_line *line = shape->line;
    const double least_mv = 0.4 * found->bar->level.luma_mv;
    const size_t end = video_sample_at(line, shape->facts->line_us - 3);
    for (size_t i = video_sample_at(line, 11); i < end; i++) {
        const float *at = &line->mv[i];
        if (*at < least_mv || *at <= at[-1] || *at < at[1]) {
            continue;
        }
        double us = video_sample_us(line, i);
        found->base_mv = base_level_mv(shape, us);
        if (isnan(found->base_mv) ||
            !stands_alone(line, us, found->base_mv, *at - found->base_mv)) {
            continue;
        }
        for (int round = 0; round < 2; round++) {
            const double half_mv = (video_mv_at(line, us) + found->base_mv) / 2;
            const double start_us = crossing_us(line, us, us - 0.45, half_mv);
            found->width_us = crossing_us(line, us, us + 0.45, half_mv) - start_us;
            found->pulse_us = us = start_us + found->width_us / 2;
        }
        return true;
    }
    return false;
}

bool pulse_bar_find(const line_shape *shape, pulse_bar *found)
{
    for (size_t i = 0; i < shape->flat_count; i++) {
        found->bar = &shape->flats[i];
        if (flat_is_grey(found->bar) && flat_width_us(found->bar) > 7 &&
            found->bar->level.luma_mv > 0.6 * shape->white_mv) {
            return find_pulse(shape, found);
        }
    }
    return false;
}

static bool take(void *bank, const line_shape *shape)
{
    pulse_bank *self = bank;
    pulse_bar found;
    if (!pulse_bar_find(shape, &found)) {
        return false;
    }
    const double bar_mv = found.bar->level.luma_mv - found.base_mv;
    self->deviation = shape->facts->noise_mv / bar_mv;
    series_add(&self->width_ns, 1000 * found.width_us);
    for (int i = 0; i <= 2 * MIDDLE; i++) {
        const double us = found.pulse_us + (i - MIDDLE) * t_us(shape->facts) / POINTS_PER_T;
        series_add(&self->points[i], (video_mv_at(shape->line, us) - found.base_mv) / bar_mv);
    }
    return true;
}

/* In units of K: 4 at 2T, 2 at 4T, 1 from 8T, with straight lines between. */
static double mask_at(double t)
{
    return t < 4 ? 6 - t : t < 8 ? 3 - t / 4 : 1;
}

static void conclude(const void *bank, const video_facts *facts, const char *missing,
                     bp_report *report)
{
    const pulse_bank *self = bank;
    /* The pulse reaches past half the sample rate, so the curve between samples is not exact. */
    const double aliasing = 0.1 / pow(facts->rate_hz * 1e-6 * t_us(facts) * 2, 3);
    const double floor = hypot(aliasing, facts->quantisation_mv / facts->standard->white_mv);
    estimate peak = series_mean(&self->points[MIDDLE], self->deviation);
    for (int i = MIDDLE - 2; i <= MIDDLE + 2; i++) {
        peak.value = self->points[i].mean > peak.value ? self->points[i].mean : peak.value;
    }
    double k = 0;
    for (int i = 0; i <= 2 * MIDDLE; i++) {
        const double t = fabs((double)(i - MIDDLE)) / POINTS_PER_T;
        k = t >= 2 ? fmax(k, fabs(self->points[i].mean) / mask_at(t)) : k;
    }
    /* The largest of many points is out by more than any one. */
    const double k_uncertainty = 1.5 * series_mean(&self->points[0], self->deviation).uncertainty;
    report_estimate(report, "k_2t_pct",
                    (estimate){100 * k / peak.value, 100 * hypot(k_uncertainty, floor)},
                    unlimited(0), missing);
    report_estimate(report, "pulse_to_bar_pct",
                    (estimate){100 * peak.value, 100 * hypot(peak.uncertainty, floor)},
                    unlimited(100), missing);
    const double width_ns = 2000 * t_us(facts);
    report_estimate(
        report, "pulse_width_ns",
        widened(series_mean(&self->width_ns, width_ns * self->deviation), 2 * width_ns * floor),
        unlimited(width_ns), missing);
}

const gauge two_t_gauge = {"Linear distortion",
                           "pulse_bar_source",
                           "there is no 2T pulse and bar",
                           sizeof(pulse_bank),
                           take,
                           conclude,
                           NULL};
