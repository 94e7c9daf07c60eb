/* Burst phase over time. */
#include <math.h>
#include <stdlib.h>

#include "analysis/page/kept.h"
#include "core/error.h"

typedef struct {
    double time[TRACE_POINTS];
    double mean_deg[TRACE_POINTS];
    double lowest_deg[TRACE_POINTS];
    double highest_deg[TRACE_POINTS];
    double rest_deg[TRACE_POINTS];
} phase_curves;

static void remove_drift(phase_curves *curves, size_t count)
{
    double middle = 0;
    double middle_deg = 0;
    for (size_t i = 0; i < count; i++) {
        middle += curves->time[i] / (double)count;
        middle_deg += curves->mean_deg[i] / (double)count;
    }
    double squares = 0;
    double products = 0;
    for (size_t i = 0; i < count; i++) {
        squares += (curves->time[i] - middle) * (curves->time[i] - middle);
        products += (curves->time[i] - middle) * (curves->mean_deg[i] - middle_deg);
    }
    for (size_t i = 0; i < count; i++) {
        curves->rest_deg[i] =
            curves->mean_deg[i] - middle_deg - products / squares * (curves->time[i] - middle);
    }
}

/* At least a degree high, so that rounding is not blown up to look like a fault. */
static plot_axis phase_axis(const double *low_deg, const double *high_deg, size_t count)
{
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        low = fmin(low, low_deg[i]);
        high = fmax(high, high_deg[i]);
    }
    const double half = fmax(0.5, 0.57 * (high - low));
    return (plot_axis){.label = "Phase",
                       .unit = "degrees",
                       .low = (low + high) / 2 - half,
                       .high = (low + high) / 2 + half};
}

bp_status view_burst_phase(page_view *view, bp_error *error)
{
    const burst_trace *trace = view->trace;
    if (!trace || trace->count < 3) {
        return view_lacks(view, "the capture holds fewer than three bursts");
    }
    phase_curves *curves = calloc(1, sizeof *curves);
    if (!curves) {
        return FAIL_MEMORY(error, "a plot");
    }
    const size_t count = trace->count;
    const double last_s = trace->points[count - 1].time_s;
    const double unit_s = last_s < 2 ? 1e-3 : last_s < 600 ? 1 : 60;
    for (size_t i = 0; i < count; i++) {
        curves->time[i] = trace->points[i].time_s / unit_s;
        curves->mean_deg[i] = trace->points[i].mean_deg;
        curves->lowest_deg[i] = trace->points[i].lowest_deg;
        curves->highest_deg[i] = trace->points[i].highest_deg;
    }
    remove_drift(curves, count);
    char name[48] = "Each burst";
    if (trace->span > 1) {
        text_format(name, sizeof name, "Mean of %.0f bursts", (double)trace->span);
    }
    const plot_series shown[] = {
        {.name = name,
         .style = PLOT_POINTS,
         .colour = PLOT_BLUE,
         .count = count,
         .x = curves->time,
         .y = curves->mean_deg},
        {.name = "Lowest to highest",
         .style = PLOT_BAND,
         .colour = PLOT_SKY,
         .count = count,
         .x = curves->time,
         .y = curves->lowest_deg,
         .y_high = curves->highest_deg},
        {.name = name,
         .style = PLOT_POINTS,
         .colour = PLOT_BLUE,
         .count = count,
         .x = curves->time,
         .y = curves->rest_deg},
    };
    const plot_axis time = {.label = "Time", .unit = unit_s < 1 ? "ms" : unit_s > 1 ? "min" : "s"};
    const plot_panel panels[] = {
        {.title = "Burst phase against the nominal subcarrier, by the sample clock",
         .x = time,
         .y = phase_axis(curves->lowest_deg, curves->highest_deg, count),
         .series = shown,
         .series_count = trace->span > 1 ? 2 : 1},
        {.title = "The same, less its steady drift",
         .x = time,
         .y = phase_axis(curves->rest_deg, curves->rest_deg, count),
         .series = &shown[2],
         .series_count = 1},
    };
    const plot_figure figure = {
        .panels = panels, .panel_count = COUNT_OF(panels), .height_px = 560};
    const bp_status status = view_draw(view, &figure, error);
    free(curves);
    return status;
}
