#include "analysis/statistics.h"

enum {
    ENOUGH_VALUES = 8 /* for their own spread to be trusted alone */
};

void series_add(series *self, double value)
{
    if (isnan(value)) {
        return;
    }
    if (self->count++ == 0) {
        self->lowest = self->highest = self->last = value;
    }
    const double offset = value - self->mean;
    self->mean += offset / (double)self->count;
    self->squares += offset * (value - self->mean);
    self->step_squares += (value - self->last) * (value - self->last);
    self->last = value;
    self->lowest = value < self->lowest ? value : self->lowest;
    self->highest = value > self->highest ? value : self->highest;
}

double series_deviation(const series *self)
{
    return self->count < 2 ? NAN : sqrt(self->squares / (double)(self->count - 1));
}

double student_95(double degrees_of_freedom)
{
    /* Within 1 % of the table from two degrees up. */
    const double n = degrees_of_freedom;
    return n < 2 ? 12.71 : 1.96 + 2.37 / n + 2.82 / (n * n) + 3.6 / (n * n * n);
}

/* How much less than independent values these are worth, from von Neumann's ratio. */
static double wander_factor(const series *self)
{
    const double count = (double)self->count;
    const double correlation = self->squares > 0 ? 1 - self->step_squares / (2 * self->squares) : 0;
    if (correlation < 2 / sqrt(count)) {
        return 1;
    }
    return sqrt(fmin((1 + correlation) / (1 - correlation), count));
}

/* The 95 % interval of one value. */
static double spread_95(const series *self, double deviation, double expected_deviation)
{
    if (self->count >= ENOUGH_VALUES) {
        return student_95((double)self->count - 1) * deviation * wander_factor(self);
    }
    return 2 * fmax(deviation, expected_deviation);
}

estimate series_mean(const series *self, double expected_deviation)
{
    if (self->count == 0) {
        return (estimate){NAN, NAN};
    }
    return (estimate){self->mean, spread_95(self, series_deviation(self), expected_deviation) /
                                      sqrt((double)self->count)};
}

void trend_add(trend *self, double x, double y)
{
    const double dx = x - self->mean_x;
    const double dy = y - self->mean_y;
    /* Summing these, not the squares of y, keeps the noise of a ramp that runs for hours. */
    if (self->count > 0 && self->xx > 0) {
        const double leverage = 1 / (double)self->count + dx * dx / self->xx;
        series_add(&self->residuals, (dy - dx * self->xy / self->xx) / sqrt(1 + leverage));
    }
    const double count = (double)++self->count;
    self->mean_x += dx / count;
    self->mean_y += dy / count;
    self->xx += dx * dx * (count - 1) / count;
    self->xy += dx * dy * (count - 1) / count;
}

void trend_break(trend *self)
{
    self->count = 0;
}

double trend_deviation(const trend *self)
{
    const series *residuals = &self->residuals;
    const double count = (double)residuals->count;
    return count < 2 ? NAN : sqrt(residuals->squares / count + residuals->mean * residuals->mean);
}

estimate trend_slope(const trend *self, double expected_deviation)
{
    if (!(self->xx > 0)) {
        return (estimate){NAN, NAN};
    }
    return (estimate){self->xy / self->xx,
                      spread_95(&self->residuals, trend_deviation(self), expected_deviation) /
                          sqrt(self->xx)};
}

estimate without_noise(double deviation, double noise, double count)
{
    const double variance = deviation * deviation - noise * noise;
    /* The noise's own share is a prediction, good to a tenth or so. */
    const double doubt = hypot(2 * sqrt(2 / count) * deviation * deviation, 0.2 * noise * noise);
    const double value = isnan(variance) ? NAN : sqrt(fmax(variance, 0));
    return (estimate){
        value, fmax(sqrt(value * value + doubt) - value, value - sqrt(fmax(variance - doubt, 0)))};
}

estimate widened(estimate self, double uncertainty)
{
    return (estimate){self.value, hypot(self.uncertainty, uncertainty)};
}

estimate widened_as_level(estimate mv, const video_facts *facts)
{
    return widened(mv,
                   hypot(mv.value * facts->scale_uncertainty, sqrt(2) * facts->quantisation_mv));
}

void report_estimate(bp_report *report, const char *name, estimate found, tolerance wanted,
                     const char *missing)
{
    const double room = isnan(wanted.low)    ? wanted.high - wanted.nominal
                        : isnan(wanted.high) ? wanted.nominal - wanted.low
                                             : (wanted.high - wanted.low) / 2;
    /* At once the uncertainty, one good signal in twenty would fail. */
    const bool surely_out = found.value - 2 * found.uncertainty > wanted.high ||
                            found.value + 2 * found.uncertainty < wanted.low;
    if (!isfinite(found.value)) {
        report_unavailable(report, name, "%s", missing);
    } else if (found.uncertainty > room && !surely_out) {
        report_unavailable(report, name,
                           "the capture is too short or too noisy to judge it: %.7g +- %.2g",
                           found.value, found.uncertainty);
    } else {
        report_add(report, (bp_measurement){.name = name,
                                            .value = found.value,
                                            .uncertainty = found.uncertainty,
                                            .nominal = wanted.nominal,
                                            .low = wanted.low,
                                            .high = wanted.high});
    }
}
