/* Signal-to-noise ratio on lines that are flat (ITU-R BT.1439). */
#include "analysis/picture/gauge.h"
#include "analysis/spectrum/spectrum.h"

enum {
    MOST_SAMPLES = 5120
};

static const double from_us = 15;
static const double to_us = 59;
static const double band_hz = 5e6;
static const double weighting_s = 245e-9;
static const double weighting_a = 4.5;
static const double least_noise_mv = 1e-3;

typedef struct {
    spectrum *transform;
    bool out_of_memory;
    series power[2]; /* flat, weighted; mV squared */
    float mv[MOST_SAMPLES];
} noise_bank;

/* Judged by its own noise, which may be more than that of a sync that was put in afresh. */
static bool is_flat(const line_shape *shape)
{
    series luma = {0};
    series residual = {0};
    double chroma_mv = 0;
    for (size_t i = 0; i < shape->cell_count; i++) {
        if (line_shape_cell_us(i) > from_us && line_shape_cell_us(i) < to_us) {
            series_add(&luma, shape->cells[i].luma_mv);
            series_add(&residual, shape->cells[i].residual_mv);
            chroma_mv = fmax(chroma_mv, cabs(shape->cells[i].chroma_mv));
        }
    }
    return luma.highest - luma.lowest < 12 + 3 * residual.mean && residual.mean < 100 &&
           chroma_mv < 12 + 3 * residual.mean && residual.highest < 2 + 3 * residual.mean &&
           (shape->line->in_picture || fabs(luma.mean) < 70);
}

/* Taking out level and tilt stands for the 10 kHz high-pass. */
static void copy_without_tilt(const float *mv, size_t count, float *out)
{
    trend tilt = {0};
    for (size_t i = 0; i < count; i++) {
        trend_add(&tilt, (double)i, mv[i]);
    }
    for (size_t i = 0; i < count; i++) {
        out[i] = (float)(mv[i] - tilt.mean_y - ((double)i - tilt.mean_x) * tilt.xy / tilt.xx);
    }
}

static double weighting(double hz)
{
    const double x = TURN_RAD * hz * weighting_s / weighting_a;
    return (1 + x * x) / (1 + x * x * (weighting_a + 1) * (weighting_a + 1));
}

static bool take(void *bank, const line_shape *shape)
{
    noise_bank *self = bank;
    if (!is_flat(shape)) {
        return false;
    }
    const size_t count = (size_t)((to_us - from_us) / shape->line->sample_us) / 32 * 32;
    if (!self->transform && spectrum_create(count, shape->facts->rate_hz, BP_WINDOW_HANN,
                                            &self->transform, NULL) != BP_OK) {
        self->out_of_memory = true;
        return false;
    }
    copy_without_tilt(shape->line->mv + video_sample_at(shape->line, from_us), count, self->mv);
    spectrum_reset(self->transform);
    spectrum_add(self->transform, self->mv, count);
    const spectrum_view view = spectrum_result(self->transform);
    double power[2] = {0};
    for (size_t i = 0; i < view.count && (double)i * view.step_hz <= band_hz; i++) {
        power[0] += view.power[i] / view.bandwidth_bins;
        power[1] += view.power[i] / view.bandwidth_bins * weighting((double)i * view.step_hz);
    }
    series_add(&self->power[0], power[0]);
    series_add(&self->power[1], power[1]);
    return true;
}

static void conclude(const void *bank, const video_facts *facts, const char *missing,
                     bp_report *report)
{
    static const char *const names[] = {"snr_db", "snr_weighted_db"};
    const noise_bank *self = bank;
    const double rms_mv = sqrt(self->power[0].mean);
    /* Noise well under one code does not get through to the codes in proportion. */
    const bool hidden = self->power[0].count && rms_mv < fmax(least_noise_mv, facts->step_mv / 8);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const estimate power = series_mean(&self->power[i], 0.2 * self->power[i].mean);
        const estimate db = {
            hidden ? NAN : 20 * log10(facts->standard->white_mv) - 10 * log10(power.value),
            10 * log10(1 + power.uncertainty / power.value)};
        report_estimate(report, names[i], widened(db, 0.05 + 8.7 * facts->scale_uncertainty),
                        unlimited(NAN),
                        self->out_of_memory ? "out of memory"
                        : hidden            ? "the noise is below what the samples resolve"
                                            : missing);
    }
}

static void release(void *bank)
{
    spectrum_destroy(((noise_bank *)bank)->transform);
}

const gauge noise_gauge = {
    "Noise",  "noise_source", "there is no flat field or quiet line", sizeof(noise_bank), take,
    conclude, release};
