/* Chroma against luma in gain and delay, on the 20T or 12.5T pulse (BT.1439). Each part's height
 * and time come from its spectrum at 0 and at half its nominal bandwidth, where the other part has
 * nothing. */
#include "analysis/distortion/pulse_bar.h"
#include "analysis/picture/gauge.h"

typedef struct {
    double deviation; /* of one gain */
    series gain;
    series delay_us;
} colour_pulse_bank;

static double half_width_us(const video_facts *facts)
{
    return facts->standard->raster->lines == 525 ? 1.5625 : 2;
}

/* The middle of the pulse, roughly; NaN if there is none. */
static double find_pulse(const line_shape *shape)
{
    const size_t reach = (size_t)(4 * half_width_us(shape->facts)) + 2; /* cells */
    for (size_t i = reach; i + reach < shape->cell_count; i++) {
        const line_level *at = &shape->cells[i];
        const line_level *before = at - reach;
        const line_level *after = at + reach;
        const double height_mv = at->luma_mv - (before->luma_mv + after->luma_mv) / 2;
        if (height_mv > 0.25 * shape->white_mv && at->luma_mv > at[-1].luma_mv &&
            at->luma_mv >= at[1].luma_mv && cabs(at->chroma_mv) > 0.2 * height_mv &&
            fabs(before->luma_mv - after->luma_mv) < 0.2 * height_mv &&
            cabs(before->chroma_mv) + cabs(after->chroma_mv) < 0.3 * height_mv &&
            fabs((at[-4].luma_mv + at[4].luma_mv) / 2 / at->luma_mv - 0.45) < 0.25) {
            return line_shape_cell_us(i);
        }
    }
    return NAN;
}

static double complex component(const line_shape *shape, double middle_us, double base_mv,
                                double mhz)
{
    const video_line *line = shape->line;
    const double reach_us = half_width_us(shape->facts) + 0.7;
    const size_t first = video_sample_at(line, middle_us - reach_us);
    const size_t end = video_sample_at(line, middle_us + reach_us);
    const double complex step = cexp(-I * TURN_RAD * mhz * line->sample_us);
    double complex turn = cexp(-I * TURN_RAD * mhz * (video_sample_us(line, first) - middle_us));
    double complex sum = 0;
    for (size_t i = first; i < end; i++) {
        sum += (line->mv[i] - base_mv) * turn;
        turn *= step;
    }
    return sum;
}

/* The width, over the nominal one, of a sine-squared pulse whose spectrum has fallen to `ratio`. */
static double relative_width(double ratio)
{
    double low = 0.3;
    double high = 1.9;
    for (int i = 0; i < 24; i++) {
        const double x = (low + high) / 2;
        *(sin(M_PI * x) / (M_PI * x * (1 - x * x)) > ratio ? &low : &high) = x;
    }
    return (low + high) / 2;
}

static bool take(void *bank, const line_shape *shape)
{
    colour_pulse_bank *self = bank;
    const double middle_us = find_pulse(shape);
    const double base_mv = isnan(middle_us) ? NAN : base_level_mv(shape, middle_us);
    if (isnan(base_mv)) {
        return false;
    }
    const double width_us = half_width_us(shape->facts);
    const double side_mhz = 1 / (2 * width_us);
    const double carrier_mhz = shape->facts->subcarrier_hz * 1e-6;
    const double luma = creal(component(shape, middle_us, base_mv, 0));
    const double complex luma_side = component(shape, middle_us, base_mv, side_mhz);
    const double chroma = cabs(component(shape, middle_us, base_mv, carrier_mhz));
    const double complex upper = component(shape, middle_us, base_mv, carrier_mhz + side_mhz);
    const double complex lower = component(shape, middle_us, base_mv, carrier_mhz - side_mhz);
    const double luma_height = luma / relative_width(cabs(luma_side) / luma);
    const double chroma_height =
        2 * chroma / relative_width((cabs(upper) + cabs(lower)) / (2 * chroma));
    series_add(&self->gain, chroma_height / luma_height);
    series_add(&self->delay_us,
               carg(luma_side * luma_side * lower / upper) / (2 * TURN_RAD * side_mhz));
    self->deviation =
        4 * shape->facts->noise_mv * sqrt(3 * width_us / shape->line->sample_us) / luma;
    return true;
}

static void conclude(const void *bank, const video_facts *facts, const char *missing,
                     bp_report *report)
{
    const colour_pulse_bank *self = bank;
    const double floor = 1e-4 + 2 * facts->quantisation_mv / facts->standard->white_mv;
    const estimate gain = widened(series_mean(&self->gain, self->deviation), floor);
    const estimate delay = widened(series_mean(&self->delay_us, self->deviation / 2), floor);
    report_estimate(report, "chroma_luma_gain_pct",
                    (estimate){100 * gain.value, 100 * gain.uncertainty}, unlimited(100), missing);
    report_estimate(report, "chroma_luma_delay_ns",
                    (estimate){1000 * delay.value, 1000 * delay.uncertainty}, unlimited(0),
                    missing);
}

const gauge colour_pulse_gauge = {"Linear distortion",
                                  "colour_pulse_source",
                                  "there is no 20T or 12.5T pulse",
                                  sizeof(colour_pulse_bank),
                                  take,
                                  conclude,
                                  NULL};
