/* The edges of line blanking, from the mean of the picture's ends. Chroma averages out over lines.
 */
#include "analysis/timing/meters.h"

#include "analysis/tolerances.h"

enum {
    PROFILE_POINTS = 120,
    SETTLING_POINTS = 22, /* from the foot of an edge to flat picture */
    FLAT_POINTS = 10,
    FEWEST_LINES = 8,
};

static const double profile_step_us = 0.025;
static const double least_picture_mv = 35;
static const double front_origin_us = 0.35; /* clear of the sync's edge */
static const double back_lead_us = 0.9;     /* before the nominal end of blanking */

/* Both run from the porch into the picture. */
typedef struct {
    double lines;
    double front_mv[PROFILE_POINTS];
    double back_mv[PROFILE_POINTS];
    series sync_width_us;
} porch_state;

static bp_status take(void *state, const video_facts *facts, const video_line *line,
                      bp_error *error)
{
    (void)error;
    porch_state *self = state;
    if (!line->in_picture || isnan(line->pulse[0].fall_us) ||
        line->captured_to_us < facts->line_us || line->index >= PICTURE_METER_LINES / 4) {
        return BP_OK;
    }
    const double back_origin_us = facts->standard->raster->blanking_end_us - back_lead_us;
    for (int i = 0; i < PROFILE_POINTS; i++) {
        self->front_mv[i] +=
            video_mv_at(line, facts->line_us - front_origin_us - i * profile_step_us);
        self->back_mv[i] += video_mv_at(line, back_origin_us + i * profile_step_us);
    }
    self->lines++;
    series_add(&self->sync_width_us, line->pulse[0].rise_us);
    return BP_OK;
}

/* From the profile's start to half amplitude; NaN unless the picture steps to a flat level. */
static estimate edge_us(const double *sums, double lines, const video_facts *facts)
{
    const estimate none = {NAN, NAN};
    int foot = 0;
    while (foot < PROFILE_POINTS && !(sums[foot] > least_picture_mv / 2 * lines)) {
        foot++;
    }
    if (lines < FEWEST_LINES || foot == 0 ||
        foot + SETTLING_POINTS + FLAT_POINTS > PROFILE_POINTS) {
        return none;
    }
    series flat = {0};
    for (int i = 0; i < FLAT_POINTS; i++) {
        series_add(&flat, sums[foot + SETTLING_POINTS + i] / lines);
    }
    const double noise_mv = facts->noise_mv / sqrt(lines);
    if (flat.mean < least_picture_mv ||
        flat.highest - flat.lowest > flat.mean / 20 + 5 * noise_mv) {
        return none;
    }
    int i = foot;
    while (sums[i] / lines < flat.mean / 2) {
        i++;
    }
    const double rise_mv = (sums[i] - sums[i - 1]) / lines;
    const double error_mv =
        2 * noise_mv + facts->quantisation_mv + (flat.highest - flat.lowest) / 2;
    const estimate found = {(i - (sums[i] / lines - flat.mean / 2) / rise_mv) * profile_step_us,
                            error_mv / rise_mv * profile_step_us};
    return widened(found, 0.001 + edge_floor_us(facts));
}

static bp_status conclude(void *state, const video_facts *facts, bp_report *report, bp_error *error)
{
    (void)error;
    const porch_state *self = state;
    const standard_limits limits = limits_of(facts->standard);
    const char *missing = self->lines < FEWEST_LINES ? "it takes eight picture lines"
                                                     : "the picture is dark or uneven at that edge";
    estimate front = edge_us(self->front_mv, self->lines, facts);
    estimate back = edge_us(self->back_mv, self->lines, facts);
    front.value += front_origin_us;
    back.value += limits.blanking_end_us.nominal - back_lead_us;
    report_group(report, "Blanking");
    report_estimate(report, "front_porch_us", front, limits.front_porch_us, missing);
    report_estimate(report, "blanking_end_us", back, limits.blanking_end_us, missing);
    back.value -= self->sync_width_us.mean;
    report_estimate(report, "back_porch_us", back,
                    unlimited(limits.blanking_end_us.nominal - limits.sync_width_us.nominal),
                    missing);
    return BP_OK;
}

const meter porch_meter = {sizeof(porch_state), take, conclude, NULL};
