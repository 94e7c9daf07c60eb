/* Frequency response, on the multiburst of J.63, against its reference bar. */
#include "analysis/picture/gauge.h"
#include "core/text.h"

enum {
    PACKETS = 6
};

static const double settling_us = 0.5;

/* Instants are in H/128 after 0H. */
typedef struct {
    double high[2]; /* the reference bar */
    double low[2];  /* its lower half; {0, 0} where the pedestal serves */
    double start[PACKETS];
    double length_us[PACKETS]; /* that every generator fills */
    double mhz[PACKETS];
} layout;

typedef struct {
    double deviation;
    series gain[PACKETS];
} multiburst_bank;

static const layout *layout_of(const video_facts *facts)
{
    static const layout layouts[2] = {
        {{24, 32},
         {32, 40},
         {48, 60, 72, 84, 96, 108},
         {4, 4, 4, 4, 4, 4},
         {0.5, 1, 2, 4, 4.8, 5.8}},
        {{24, 32}, {0, 0}, {36, 48, 56, 64, 72, 80}, {4, 3, 3, 3, 3, 3}, {0.5, 1, 2, 3, 3.58, 4.2}},
    };
    return &layouts[facts->standard->raster->lines == 525];
}

/* Generators are a little off frequency, so this looks for the least residual near the nominal. */
static tone_fit fit_packet(const line_shape *shape, size_t packet)
{
    const layout *places = layout_of(shape->facts);
    const double start_us = places->start[packet] * shape->facts->line_us / 128;
    const double from_us = start_us + settling_us;
    const double to_us = start_us + places->length_us[packet] - settling_us;
    double hz = 1e6 * places->mhz[packet];
    for (int round = 0; round < 2; round++) {
        const double step_hz = (round ? 0.02e6 : 0.15e6) / (to_us - from_us);
        double squares[3];
        for (int i = 0; i < 3; i++) {
            squares[i] = pow(
                video_fit_tone(shape->line, from_us, to_us, hz + (i - 1) * step_hz, 0).residual_mv,
                2);
        }
        const double bend = squares[0] - 2 * squares[1] + squares[2];
        hz += bend > 0 ? step_hz * fmax(fmin((squares[0] - squares[2]) / (2 * bend), 3), -3) : 0;
    }
    return video_fit_tone(shape->line, from_us, to_us, hz, 0);
}

static double amplitude_mv(tone_fit fit)
{
    return hypot(fit.sine_mv, fit.cosine_mv);
}

static double level_between(const line_shape *shape, const double instants[2])
{
    const double unit_us = shape->facts->line_us / 128;
    return video_mean_mv(shape->line, instants[0] * unit_us + 0.7, instants[1] * unit_us - 0.7);
}

static bool take(void *bank, const line_shape *shape)
{
    multiburst_bank *self = bank;
    const layout *places = layout_of(shape->facts);
    tone_fit fits[PACKETS];
    for (size_t i = 0; i < PACKETS; i++) {
        fits[i] = fit_packet(shape, i);
        if (i < 3 &&
            (amplitude_mv(fits[i]) < 0.08 * shape->white_mv ||
             fits[i].residual_mv > 0.15 * amplitude_mv(fits[i]) + 2 * shape->facts->noise_mv)) {
            return false;
        }
    }
    const double reference_mv =
        level_between(shape, places->high) -
        (places->low[0] > 0 ? level_between(shape, places->low) : fits[0].level_mv);
    if (reference_mv < 0.2 * shape->white_mv) {
        return false;
    }
    self->deviation = 2.5 * shape->facts->noise_mv * sqrt(shape->line->sample_us) / reference_mv;
    for (size_t i = 0; i < PACKETS; i++) {
        series_add(&self->gain[i], 2 * amplitude_mv(fits[i]) / reference_mv);
    }
    return true;
}

static void conclude(const void *bank, const video_facts *facts, const char *missing,
                     bp_report *report)
{
    const multiburst_bank *self = bank;
    const double floor = 2e-4 + 3 * facts->quantisation_mv / facts->standard->white_mv;
    for (size_t i = 0; i < PACKETS; i++) {
        const double mhz = layout_of(facts)->mhz[i];
        const estimate gain = widened(series_mean(&self->gain[i], self->deviation), floor);
        const char *lack = mhz * 1e6 > 0.45 * facts->rate_hz  ? "the sample rate is too low"
                           : gain.value < 3 * self->deviation ? "the packet is lost in the noise"
                                                              : NULL;
        char name[32];
        text_format(name, sizeof name, "multiburst_%.0fkhz_db", 1000 * mhz);
        report_estimate(report, name,
                        (estimate){lack ? NAN : 20 * log10(gain.value),
                                   20 * log10(1 + gain.uncertainty / gain.value)},
                        unlimited(0), lack && self->gain[i].count ? lack : missing);
    }
}

const gauge multiburst_gauge = {"Frequency response",
                                "multiburst_source",
                                "there is no multiburst as in J.63",
                                sizeof(multiburst_bank),
                                take,
                                conclude,
                                NULL};
