/* Means and straight lines with their uncertainty, in constant memory. Start each from {0}. */
#ifndef ANALYSIS_STATISTICS_H
#define ANALYSIS_STATISTICS_H

#include "analysis/video/video.h"
#include "core/report/report.h"

/* The uncertainty is half the 95 % interval. */
typedef struct {
    double value;
    double uncertainty;
} estimate;

typedef struct {
    uint64_t count;
    double mean;
    double squares;      /* about the mean */
    double step_squares; /* of successive differences */
    double last;
    double lowest;
    double highest;
} series;

/* NaN is passed over. */
void series_add(series *self, double value);

/* NaN with fewer than two values. */
double series_deviation(const series *self);

/* NaN with no values. `expected_deviation` is that of one value as the noise predicts it, and
 * stands in while the values are too few to tell. Values that wander widen the interval. */
estimate series_mean(const series *self, double expected_deviation);

/* y against x. After trend_break the line may have a new offset, but keeps its slope. */
typedef struct {
    uint64_t count; /* since the last break */
    double mean_x;
    double mean_y;
    double xx;
    double xy;
    series residuals; /* recursive, so each has the variance of the noise */
} trend;

void trend_add(trend *self, double x, double y);
void trend_break(trend *self);

/* NaN with fewer than two points. `expected_deviation` is of one y. */
estimate trend_slope(const trend *self, double expected_deviation);

/* The rms about the line; NaN with fewer than four points. */
double trend_deviation(const trend *self);

/* Student's t for a 95 % interval. */
double student_95(double degrees_of_freedom);

/* What is left of the rms of `count` values when the rms of their noise is taken out. */
estimate without_noise(double deviation, double noise, double count);

/* Adds an independent uncertainty. */
estimate widened(estimate self, double uncertainty);

/* Adds what the capture's scale and quantisation leave open in a difference of two flat levels. */
estimate widened_as_level(estimate mv, const video_facts *facts);

/* NaN where there is none. */
typedef struct {
    double nominal;
    double low;
    double high;
} tolerance;

static inline tolerance around(double nominal, double margin)
{
    return (tolerance){nominal, nominal - margin, nominal + margin};
}

/* Unavailable, for the reason `missing`, when the value is NaN. Also unavailable, with the rough
 * value in the reason, when the uncertainty is wider than the limits and no verdict is safe. */
void report_estimate(bp_report *report, const char *name, estimate found, tolerance wanted,
                     const char *missing);

#endif
