/* Chroma non-linearity and intermodulation, on three levels of chroma over grey (BT.1439). */
#include "analysis/picture/gauge.h"

enum {
    STEPS = 3
};

typedef struct {
    double deviation; /* of the smallest step, relative */
    double floor;
    series gain[STEPS];         /* against the middle step and the nominal ratio */
    series phase_rad[2][STEPS]; /* on +V and -V lines */
    series intermodulation;
} steps_bank;

/* J.63: 140, 420 and 700 mV, or 20, 40 and 80 IRE. */
static const double *nominal_ratios(const video_facts *facts)
{
    static const double ratios[2][STEPS] = {{1.0 / 3, 1, 5.0 / 3}, {0.5, 1, 2}};
    return ratios[facts->standard->raster->lines == 525];
}

static bool are_steps(const line_shape *shape, const flat *three)
{
    const double *ratios = nominal_ratios(shape->facts);
    for (size_t i = 0; i < STEPS; i++) {
        const double complex gain = three[i].level.chroma_mv / three[1].level.chroma_mv / ratios[i];
        if (flat_is_grey(three + i) || !(cabs(gain - 1) < 0.35) ||
            fabs(three[i].level.luma_mv / shape->white_mv - 0.5) > 0.15) {
            return false;
        }
    }
    return flats_adjoin(three, STEPS);
}

static bool take(void *bank, const line_shape *shape)
{
    steps_bank *self = bank;
    for (size_t first = 0; first + STEPS <= shape->flat_count; first++) {
        const flat *three = &shape->flats[first];
        if (!are_steps(shape, three)) {
            continue;
        }
        self->deviation = 2 * three->noise_mv / cabs(three->level.chroma_mv);
        self->floor = shape->facts->quantisation_mv / cabs(three->level.chroma_mv);
        for (size_t i = 0; i < STEPS; i++) {
            const double complex ratio = three[i].level.chroma_mv / three[1].level.chroma_mv;
            series_add(&self->gain[i], cabs(ratio) / nominal_ratios(shape->facts)[i] - 1);
            series_add(&self->phase_rad[shape->line->v_sign < 0][i], carg(ratio));
        }
        /* On 525 lines the grey after them is too short to count as a flat. */
        const bool is_long = first + STEPS < shape->flat_count && flat_is_grey(three + STEPS);
        const flat grey = is_long ? three[STEPS]
                                  : (flat){.level = line_shape_level(shape, three[2].to_us + 0.8,
                                                                     three[2].to_us + 1.6),
                                           .noise_mv = 2 * three->noise_mv};
        if (flat_is_grey(&grey) && fabs(grey.level.luma_mv / shape->white_mv - 0.5) < 0.15) {
            series_add(&self->intermodulation,
                       (three[2].level.luma_mv - grey.level.luma_mv) / shape->white_mv);
        }
        return true;
    }
    return false;
}

static estimate scaled(const steps_bank *self, double value, const series *spread, double scale)
{
    const double uncertainty = series_mean(spread, self->deviation).uncertainty;
    return (estimate){spread->count ? scale * value : NAN, scale * hypot(uncertainty, self->floor)};
}

static double widest_rad(const series phases[STEPS])
{
    return fmax(fabs(phases[0].mean - phases[2].mean),
                fmax(fabs(phases[0].mean), fabs(phases[2].mean)));
}

static void conclude(const void *bank, const video_facts *facts, const char *missing,
                     bp_report *report)
{
    (void)facts;
    const steps_bank *self = bank;
    const double gain = fmax(fabs(self->gain[0].mean), fabs(self->gain[2].mean));
    const series *phases =
        self->phase_rad[self->phase_rad[0]->count == 0 ||
                        widest_rad(self->phase_rad[1]) > widest_rad(self->phase_rad[0])];
    report_estimate(report, "chroma_nonlinearity_pct", scaled(self, gain, self->gain, 100),
                    unlimited(0), missing);
    report_estimate(report, "chroma_nonlinearity_deg",
                    scaled(self, widest_rad(phases), phases, 1 / DEGREE_RAD), unlimited(0),
                    missing);
    report_estimate(report, "chroma_luma_intermodulation_pct",
                    scaled(self, self->intermodulation.mean, &self->intermodulation, 100),
                    unlimited(0),
                    self->gain[0].count ? "no plain grey follows the chroma" : missing);
}

const gauge chroma_linearity_gauge = {"Non-linear distortion",
                                      "chroma_nonlinearity_source",
                                      "there is no three-level chroma signal",
                                      sizeof(steps_bank),
                                      take,
                                      conclude,
                                      NULL};
