/* Differential gain and phase, and luma non-linearity, on a staircase or a ramp (BT.1439). */
#include "analysis/picture/gauge.h"

enum {
    FEWEST_TREADS = 6,
    MOST_TREADS = 11,
};

/* The 95 % range of six or more values, over the 95 % interval of one difference. */
static const double range_factor = 1.45;
static const double least_chroma_mv = 25;

typedef struct {
    size_t count;
    double noise_mv;
    line_level treads[MOST_TREADS];
} stairs;

/* Each value is relative to the first tread or riser. */
typedef struct {
    size_t count;
    double deviation; /* of one value, as the noise predicts it */
    double floor;     /* what quantisation leaves open */
    series gain[MOST_TREADS];
    series phase_rad[2][MOST_TREADS]; /* on +V and -V lines, where a hue error is opposed */
} stairs_bank;

static bool find_staircase(const line_shape *shape, stairs *found)
{
    for (size_t first = 0; first + FEWEST_TREADS <= shape->flat_count; first++) {
        const flat *treads = &shape->flats[first];
        const double riser_mv = treads[1].level.luma_mv - treads[0].level.luma_mv;
        size_t count = 1;
        while (first + count < shape->flat_count && count < MOST_TREADS &&
               flats_adjoin(treads + count - 1, 2) &&
               fabs(log((treads[count].level.luma_mv - treads[count - 1].level.luma_mv) /
                        riser_mv)) < 0.7) {
            count++;
        }
        if ((count == FEWEST_TREADS || count == MOST_TREADS) &&
            treads[0].level.luma_mv < 0.15 * shape->white_mv &&
            treads[count - 1].level.luma_mv > 0.6 * shape->white_mv) {
            *found = (stairs){.count = count, .noise_mv = treads[1].noise_mv};
            for (size_t i = 0; i < count; i++) {
                found->treads[i] = treads[i].level;
            }
            return true;
        }
    }
    return false;
}

/* A Hann window keeps the slope out of the chroma. */
static line_level level_on_slope(const line_shape *shape, double middle_us, double width_us)
{
    const video_line *line = shape->line;
    const double from_us = middle_us - width_us / 2;
    const double luma_mv = video_mean_mv(line, from_us, from_us + width_us);
    double complex sum = 0;
    double total = 0;
    const size_t end = video_sample_at(line, from_us + width_us);
    for (size_t i = video_sample_at(line, from_us); i < end; i++) {
        const double us = video_sample_us(line, i);
        const double weight = 1 - cos(TURN_RAD * (us - from_us) / width_us);
        sum += weight * (line->mv[i] - luma_mv) *
               cexp(-I * TURN_RAD * shape->facts->subcarrier_hz * 1e-6 * us);
        total += weight;
    }
    return (line_level){luma_mv, 2 * sum / total, 0};
}

/* Eleven places, from `inset` of the ramp's length inside each end. */
static bool find_ramp(const line_shape *shape, double inset, stairs *found)
{
    static const double width_us = 2.5;
    for (size_t i = 0; i < shape->flat_count; i++) {
        const flat *ramp = &shape->flats[i];
        if (ramp->drift_mv > 0.6 * shape->white_mv && flat_width_us(ramp) > 30) {
            const double margin_us = width_us / 2 + 0.5 + inset * flat_width_us(ramp);
            const double step_us = (flat_width_us(ramp) - 2 * margin_us) / (MOST_TREADS - 1);
            found->count = MOST_TREADS;
            found->noise_mv =
                shape->facts->noise_mv * sqrt(1.5 * shape->line->sample_us / width_us);
            for (size_t k = 0; k < MOST_TREADS; k++) {
                found->treads[k] = level_on_slope(
                    shape, ramp->from_us + margin_us + (double)k * step_us, width_us);
            }
            return true;
        }
    }
    return false;
}

static bool take_differential(void *bank, const line_shape *shape)
{
    stairs_bank *self = bank;
    stairs found;
    if (!find_staircase(shape, &found) && !find_ramp(shape, 0, &found)) {
        return false;
    }
    const double first_mv = cabs(found.treads[0].chroma_mv);
    /* J.63 lets the subcarrier end before the top tread. */
    found.count -= cabs(found.treads[found.count - 1].chroma_mv) < 0.1 * first_mv;
    if (first_mv < least_chroma_mv + 6 * found.noise_mv ||
        (self->count && self->count != found.count)) {
        return false;
    }
    self->count = found.count;
    self->deviation = 2 * found.noise_mv / first_mv;
    self->floor = shape->facts->quantisation_mv / first_mv;
    for (size_t i = 0; i < found.count; i++) {
        const double complex ratio = found.treads[i].chroma_mv / found.treads[0].chroma_mv;
        series_add(&self->gain[i], cabs(ratio));
        series_add(&self->phase_rad[shape->line->v_sign < 0][i], carg(ratio));
    }
    return true;
}

static bool take_risers(void *bank, const line_shape *shape)
{
    stairs_bank *self = bank;
    stairs found;
    /* A ramp may have flat ends. */
    if ((!find_staircase(shape, &found) && !find_ramp(shape, 0.08, &found)) ||
        (self->count && self->count != found.count - 1)) {
        return false;
    }
    self->count = found.count - 1;
    const line_level *treads = found.treads;
    const double mean_mv = (treads[self->count].luma_mv - treads[0].luma_mv) / (double)self->count;
    self->deviation = 2 * found.noise_mv / mean_mv;
    self->floor = 2 * shape->facts->quantisation_mv / mean_mv;
    for (size_t i = 0; i < self->count; i++) {
        series_add(&self->gain[i], (treads[i + 1].luma_mv - treads[i].luma_mv) / mean_mv);
    }
    return true;
}

/* Largest less smallest, times `scale`. */
static estimate range_of(const stairs_bank *self, const series *values, double scale)
{
    series means = {0};
    double uncertainty = 0;
    for (size_t i = 0; i < self->count; i++) {
        const estimate each = series_mean(&values[i], self->deviation);
        series_add(&means, each.value);
        uncertainty = fmax(uncertainty, each.uncertainty);
    }
    return (estimate){means.count ? scale * (means.highest - means.lowest) : NAN,
                      scale * hypot(range_factor * uncertainty, self->floor)};
}

static void report_differential(const void *bank, const video_facts *facts, const char *missing,
                                bp_report *report)
{
    (void)facts;
    const stairs_bank *self = bank;
    report_estimate(report, "differential_gain_pct", range_of(self, self->gain, 100), unlimited(0),
                    missing);
    const estimate plus = range_of(self, self->phase_rad[0], 1 / DEGREE_RAD);
    const estimate minus = range_of(self, self->phase_rad[1], 1 / DEGREE_RAD);
    report_estimate(report, "differential_phase_deg",
                    minus.value > plus.value || isnan(plus.value) ? minus : plus, unlimited(0),
                    missing);
}

static void report_risers(const void *bank, const video_facts *facts, const char *missing,
                          bp_report *report)
{
    (void)facts;
    const stairs_bank *self = bank;
    double largest = 1;
    for (size_t i = 0; i < self->count; i++) {
        largest = fmax(largest, self->gain[i].mean);
    }
    estimate found = range_of(self, self->gain, 100 / largest);
    /* Neighbouring risers share a tread, so their errors are opposed. */
    found.uncertainty *= 1.5;
    report_estimate(report, "luma_nonlinearity_pct", found, unlimited(0), missing);
}

const gauge differential_gauge = {"Non-linear distortion",
                                  "differential_source",
                                  "there is no modulated staircase or ramp",
                                  sizeof(stairs_bank),
                                  take_differential,
                                  report_differential,
                                  NULL};
const gauge luma_linearity_gauge = {"Non-linear distortion",
                                    "luma_nonlinearity_source",
                                    "there is no staircase or ramp",
                                    sizeof(stairs_bank),
                                    take_risers,
                                    report_risers,
                                    NULL};
