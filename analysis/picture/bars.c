/* Luma, chroma and hue of each colour bar. */
#include "analysis/picture/bars.h"

#include "analysis/picture/gauge.h"
#include "core/text.h"

static const struct {
    const char *name;
    double red, green, blue;
} colours[BAR_COLOURS] = {{"yellow", 1, 1, 0},  {"cyan", 0, 1, 1}, {"green", 0, 1, 0},
                          {"magenta", 1, 0, 1}, {"red", 1, 0, 0},  {"blue", 0, 0, 1}};

/* Common practice: the standards give bars no tolerance. */
static const double luma_margin_mv = 14;
static const double chroma_margin = 0.05;
static const double hue_margin_deg = 3;

typedef struct {
    bars_kind kind;
    double noise_mv;
    series luma_mv[BAR_COLOURS];
    series chroma_mv[BAR_COLOURS];
    series hue_error_deg[BAR_COLOURS];
} bars_bank;

/* SMPTE 170M, annex A; in fractions of white. */
static double luma_of(size_t bar)
{
    return 0.299 * colours[bar].red + 0.587 * colours[bar].green + 0.114 * colours[bar].blue;
}

static double complex chroma_of(size_t bar)
{
    return 0.492111 * (colours[bar].blue - luma_of(bar)) +
           0.877283 * (colours[bar].red - luma_of(bar)) * I;
}

/* The height of R, G and B; 0 if these six are no bars. */
static double primary_mv(const flat *six)
{
    const double height_mv =
        (six[0].level.luma_mv - six[BAR_COLOURS - 1].level.luma_mv) / (luma_of(0) - luma_of(5));
    const double pitch_us = (flat_middle_us(&six[4]) - flat_middle_us(&six[1])) / 3;
    if (height_mv < 150 || pitch_us < 4 || !flats_adjoin(six, BAR_COLOURS)) {
        return 0;
    }
    double worst_mv = 0;
    bool coloured = true;
    for (size_t i = 0; i < BAR_COLOURS; i++) {
        const double expected_mv = six[0].level.luma_mv + height_mv * (luma_of(i) - luma_of(0));
        worst_mv = fmax(worst_mv, fabs(six[i].level.luma_mv - expected_mv));
        coloured = coloured && !flat_is_grey(&six[i]);
        if (fabs(flat_width_us(&six[i]) / pitch_us - 0.9) > 0.35) {
            return 0;
        }
    }
    /* Without colour, only their uneven steps tell bars from a grey scale. */
    return worst_mv < (coloured ? 0.08 : 0.015) * height_mv ? height_mv : 0;
}

bars bars_find(const line_shape *shape)
{
    const double span_mv = shape->white_mv - shape->black_mv;
    for (size_t i = 0; i + BAR_COLOURS <= shape->flat_count; i++) {
        const flat *six = &shape->flats[i];
        const double height_mv = primary_mv(six);
        if (height_mv == 0) {
            continue;
        }
        const double zero_mv = six[5].level.luma_mv - height_mv * luma_of(5);
        const bool seven_bars = flat_middle_us(&six[4]) - flat_middle_us(&six[1]) > 3 * 7.1;
        bars found = {.kind = height_mv > 0.875 * span_mv ? BARS_100
                              : seven_bars                ? BARS_SMPTE
                                                          : BARS_75,
                      .colours = six};
        const double least_white_mv = zero_mv + (found.kind == BARS_100 ? 0.9 : 1.17) * height_mv;
        if (i > 0 && flat_is_grey(six - 1) && six[-1].level.luma_mv > least_white_mv) {
            found.white = six - 1;
        }
        const flat *next = six + BAR_COLOURS;
        if (i + BAR_COLOURS < shape->flat_count && flat_is_grey(next) && flat_width_us(next) > 4) {
            found.black = next;
        }
        return found;
    }
    return (bars){BARS_NONE, NULL, NULL, NULL};
}

double bars_hue_error_deg(const line_shape *shape, const bars *found, size_t bar)
{
    if (!shape->line->has_carrier || flat_is_grey(&found->colours[bar])) {
        return NAN;
    }
    const double complex chroma_mv = found->colours[bar].level.chroma_mv;
    return carg((shape->line->v_sign < 0 ? conj(chroma_mv) : chroma_mv) / chroma_of(bar)) /
           DEGREE_RAD;
}

static bool take(void *bank, const line_shape *shape)
{
    bars_bank *self = bank;
    const bars found = bars_find(shape);
    if (found.kind == BARS_NONE || (self->kind && found.kind != self->kind)) {
        return false;
    }
    self->kind = found.kind;
    self->noise_mv = found.colours->noise_mv;
    for (size_t i = 0; i < BAR_COLOURS; i++) {
        const line_level *level = &found.colours[i].level;
        series_add(&self->luma_mv[i], level->luma_mv);
        if (flat_is_grey(&found.colours[i]) && !shape->facts->has_burst) {
            continue;
        }
        series_add(&self->chroma_mv[i], 2 * cabs(level->chroma_mv));
        /* Unwrapped about the mean, which may lie near 180 degrees. */
        series *hue = &self->hue_error_deg[i];
        series_add(hue,
                   hue->mean + remainder(bars_hue_error_deg(shape, &found, i) - hue->mean, 360));
    }
    return true;
}

static void report_bar(const bars_bank *self, size_t bar, const video_facts *facts,
                       const char *missing, bp_report *report)
{
    const bp_standard *standard = facts->standard;
    const double height_mv =
        (standard->white_mv - standard->setup_mv) * (self->kind == BARS_100 ? 1 : 0.75);
    const double chroma_mv = 2 * height_mv * cabs(chroma_of(bar));
    const double hue_deg = fmod(carg(chroma_of(bar)) / DEGREE_RAD + 360, 360);
    char name[32];
    text_format(name, sizeof name, "%s_luma_mv", colours[bar].name);
    report_estimate(report, name,
                    widened_as_level(series_mean(&self->luma_mv[bar], 1.5 * self->noise_mv), facts),
                    around(standard->setup_mv + height_mv * luma_of(bar), luma_margin_mv), missing);
    text_format(name, sizeof name, "%s_chroma_mv", colours[bar].name);
    report_estimate(report, name,
                    widened_as_level(series_mean(&self->chroma_mv[bar], 3 * self->noise_mv), facts),
                    around(chroma_mv, chroma_margin * chroma_mv),
                    self->kind ? "the signal has no colour" : missing);
    /* Most of its noise is the burst's. */
    estimate hue = series_mean(&self->hue_error_deg[bar],
                               5 * self->noise_mv / standard->burst_mv / DEGREE_RAD);
    hue = widened(hue, 2 * facts->quantisation_mv / standard->burst_mv / DEGREE_RAD);
    hue.value = fmod(hue.value + hue_deg + 720, 360);
    text_format(name, sizeof name, "%s_hue_deg", colours[bar].name);
    report_estimate(report, name, hue, around(hue_deg, hue_margin_deg),
                    self->kind ? "it takes colour and a burst" : missing);
}

static void conclude(const void *bank, const video_facts *facts, const char *missing,
                     bp_report *report)
{
    static const char *const kinds[] = {NULL, "75%", "100%", "SMPTE"};
    const bars_bank *self = bank;
    if (self->kind) {
        report_text(report, "colour_bars", kinds[self->kind]);
    } else {
        report_unavailable(report, "colour_bars", "%s", missing);
    }
    for (size_t i = 0; i < BAR_COLOURS; i++) {
        report_bar(self, i, facts, missing, report);
    }
    if (fabs(self->hue_error_deg[0].mean) > 160 && fabs(self->hue_error_deg[1].mean) > 160) {
        report_note(report, "the hues are half a turn off: the burst is inverted against the bars");
    }
}

const gauge bars_gauge = {
    "Colour bars", "bars_source", "there are no colour bars", sizeof(bars_bank), take,
    conclude,      NULL};
