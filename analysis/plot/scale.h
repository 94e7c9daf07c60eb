/* An axis: its range, its ticks, and where a value falls. */
#ifndef ANALYSIS_PLOT_SCALE_H
#define ANALYSIS_PLOT_SCALE_H

#include "analysis/plot/plot.h"

enum {
    SCALE_TICKS = 128
};

typedef struct {
    bool log;
    double low; /* the logarithm, on a log axis */
    double high;
    double low_px;
    double high_px;
} plot_scale;

typedef struct {
    size_t count;
    struct {
        double at;
        char text[32]; /* empty for a minor tick */
    } tick[SCALE_TICKS];
} scale_ticks;

static inline double series_x(const plot_series *series, size_t index)
{
    const double step = series->x_step != 0 ? series->x_step : 1;
    return series->x ? series->x[index] : series->x_first + (double)index * step;
}

/* Sets the ranges, and leaves the pixels to the caller. */
void scale_fit(const plot_panel *panel, plot_scale *x, plot_scale *y);

/* NaN for a value that has no place; never further than Cairo's coordinates reach. */
double scale_px(const plot_scale *self, double value);

void scale_find_ticks(const plot_scale *self, const plot_axis *axis, double spacing_px,
                      scale_ticks *ticks);

#endif
