/* White and black, from the signals that are known to hold them. */
#include "analysis/distortion/pulse_bar.h"
#include "analysis/picture/bars.h"
#include "analysis/picture/gauge.h"

typedef struct {
    double noise_mv;
    series level_mv;
} level_bank;

static bool add(level_bank *self, const flat *found)
{
    if (found) {
        series_add(&self->level_mv, found->level.luma_mv);
        self->noise_mv = found->noise_mv;
    }
    return found != NULL;
}

/* The bottom of SMPTE bars: -I, white, +Q, black. Returns the white. */
static const flat *smpte_white(const line_shape *shape)
{
    for (size_t i = 0; i + 4 <= shape->flat_count; i++) {
        const flat *four = &shape->flats[i];
        if (!flat_is_grey(four) && flat_is_grey(four + 1) && !flat_is_grey(four + 2) &&
            flat_is_grey(four + 3) && flats_adjoin(four, 4) &&
            fabs(flat_width_us(four + 1) - 9) < 1.5 && fabs(flat_width_us(four + 2) - 9) < 1.5 &&
            four[1].level.luma_mv > 0.7 * shape->white_mv &&
            fmax(four[2].level.luma_mv, four[3].level.luma_mv) < 0.3 * shape->white_mv) {
            return four + 1;
        }
    }
    return NULL;
}

/* A grey that fills a picture line, between two fractions of white. */
static const flat *flat_field(const line_shape *shape, double low, double high)
{
    for (size_t i = 0; i < shape->flat_count && shape->line->in_picture; i++) {
        const flat *each = &shape->flats[i];
        const double fraction = each->level.luma_mv / shape->white_mv;
        if (flat_width_us(each) > 48 && flat_is_grey(each) && fraction > low && fraction < high) {
            return each;
        }
    }
    return NULL;
}

static bool take_white(void *bank, const line_shape *shape)
{
    pulse_bar pulse;
    return add(bank, bars_find(shape).white) || add(bank, smpte_white(shape)) ||
           add(bank, flat_field(shape, 0.92, 1.3)) ||
           (pulse_bar_find(shape, &pulse) && add(bank, pulse.bar));
}

static bool take_black(void *bank, const line_shape *shape)
{
    const flat *white = smpte_white(shape);
    if (white) {
        /* The PLUGE may run on from this black without an edge that shows. */
        flat black = white[2];
        black.level = line_shape_level(shape, black.from_us + 2, black.from_us + 7);
        return add(bank, &black);
    }
    return shape->line->in_picture &&
           (add(bank, bars_find(shape).black) || add(bank, flat_field(shape, -0.1, 0.095)));
}

/* SMPTE 170M gives 1 IRE. For 625 lines, 2 % of white is common practice. */
static void report_level(const level_bank *self, const char *name, double nominal_mv,
                         const video_facts *facts, const char *missing, bp_report *report)
{
    const double margin_mv = facts->standard->raster->lines == 525 ? 1000.0 / 140 : 14;
    const estimate found = series_mean(&self->level_mv, 2 * self->noise_mv);
    report_estimate(report, name, widened_as_level(found, facts), around(nominal_mv, margin_mv),
                    missing);
}

static void report_white(const void *bank, const video_facts *facts, const char *missing,
                         bp_report *report)
{
    report_level(bank, "white_level_mv", facts->standard->white_mv, facts, missing, report);
}

static void report_black(const void *bank, const video_facts *facts, const char *missing,
                         bp_report *report)
{
    report_level(bank, "black_level_mv", facts->standard->setup_mv, facts, missing, report);
}

const gauge white_gauge = {"Levels",
                           "white_source",
                           "there is no white bar or white field",
                           sizeof(level_bank),
                           take_white,
                           report_white,
                           NULL};
const gauge black_gauge = {"Levels",
                           "black_source",
                           "there is no black bar or black field",
                           sizeof(level_bank),
                           take_black,
                           report_black,
                           NULL};
