/* One line's sync and burst, against the limits that the report was judged by. */
#include <math.h>

#include "analysis/page/kept.h"

enum {
    CURVE_POINTS = 900,
    EDGE_SAMPLES = 256,
    PANELS = 4,
};

typedef struct {
    double low;
    double high;
} span;

/* offset + factor times each limit. A lone limit gives a line, and none gives NaN. */
static span limits_of(const bp_report *report, const char *name, double factor, double offset)
{
    const bp_measurement *found = bp_report_find(report, name);
    if (!found) {
        return (span){NAN, NAN};
    }
    const double a = offset + factor * found->low;
    const double b = offset + factor * found->high;
    return (span){fmin(a, b), fmax(a, b)};
}

static double value_of(const bp_report *report, const char *name, double otherwise)
{
    const bp_measurement *found = bp_report_find(report, name);
    return found && isfinite(found->value) ? found->value : otherwise;
}

static plot_box box_of(span us, span mv, const char *name, plot_colour colour)
{
    return (plot_box){us.low, us.high, mv.low, mv.high, name, colour};
}

/* Six boxes: the first two are the sync's, and the rest the burst's. */
static void place_limits(const page_view *view, double sync_mv, plot_box *boxes)
{
    const bp_report *report = view->report;
    const bp_standard *standard = view->facts->standard;
    const double cycle_us = 1e6 / view->facts->subcarrier_hz;
    const double start_us = value_of(report, "burst_start_us", standard->burst_start_us);
    const span tip_us = {0.4, standard->raster->sync_width_us - 0.4};
    const span flat_us = {start_us + cycle_us, start_us + (standard->burst_cycles - 1) * cycle_us};
    const span middle_mv = {-standard->burst_mv / 4, standard->burst_mv / 4};
    boxes[0] =
        box_of(tip_us, limits_of(report, "sync_amplitude_mv", -1, 0), "Level limits", PLOT_GREEN);
    boxes[1] = box_of(limits_of(report, "sync_width_us", 1, 0),
                      (span){-0.6 * sync_mv, -0.4 * sync_mv}, "Time limits", PLOT_RED);
    boxes[2] = box_of(flat_us, limits_of(report, "burst_amplitude_mv", 0.5, 0), NULL, PLOT_GREEN);
    boxes[3] = box_of(flat_us, limits_of(report, "burst_amplitude_mv", -0.5, 0), NULL, PLOT_GREEN);
    boxes[4] = box_of(limits_of(report, "burst_start_us", 1, 0), middle_mv, NULL, PLOT_RED);
    boxes[5] = box_of(limits_of(report, "burst_length_cycles", cycle_us, start_us), middle_mv, NULL,
                      PLOT_RED);
}

static plot_series samples_of(const video_line *line, span us, double mv[EDGE_SAMPLES])
{
    const size_t from = video_sample_at(line, fmax(us.low, line->captured_from_us));
    const size_t to = video_sample_at(line, fmin(us.high, line->captured_to_us));
    const size_t count = to > from ? min_size(to - from, EDGE_SAMPLES) : 0;
    for (size_t i = 0; i < count; i++) {
        mv[i] = line->mv[from + i];
    }
    return (plot_series){.name = "Samples",
                         .style = PLOT_POINTS,
                         .colour = PLOT_BLUE,
                         .count = count,
                         .x_first = video_sample_us(line, from),
                         .x_step = line->sample_us,
                         .y = mv};
}

bp_status view_sync(page_view *view, bp_error *error)
{
    const video_line *line = &view->lines->sync.line;
    if (line->count == 0) {
        return view_lacks(view, "the capture holds no line sync");
    }
    const bp_standard *standard = view->facts->standard;
    const double sync_mv = isfinite(line->sync_mv) ? line->sync_mv : view->facts->sync_mv;
    plot_box whole[6];
    place_limits(view, sync_mv, whole);
    const plot_box leading[] = {
        box_of(limits_of(view->report, "sync_rise_ns", -0.5e-3, 0),
               (span){-0.13 * sync_mv, -0.07 * sync_mv}, "10 % and 90 % points of an even edge",
               PLOT_RED),
        box_of(limits_of(view->report, "sync_rise_ns", 0.5e-3, 0),
               (span){-0.93 * sync_mv, -0.87 * sync_mv}, NULL, PLOT_RED),
    };
    plot_box trailing = whole[1];
    trailing.name = "Width limits, at half amplitude";
    plot_box burst[] = {whole[2], whole[3], whole[4], whole[5]};
    burst[0].name = "Amplitude limits";
    burst[2].name = "Start and length limits";

    const double width_us = standard->raster->sync_width_us;
    const double rise_us = line->pulse[0].rise_us;
    const span spans[PANELS] = {
        {-2, 11},
        {standard->burst_start_us - 0.5, standard->burst_start_us + 3.5},
        {-0.5, 0.5},
        {fmin(width_us, rise_us) - 0.5, fmax(width_us, rise_us) + 0.5},
    };
    char title[40];
    line_name(line, title, sizeof title);
    plot_panel panels[PANELS] = {
        {.title = title, .boxes = whole, .box_count = COUNT_OF(whole)},
        {.title = line->has_burst ? "Burst" : "No burst",
         .boxes = burst,
         .box_count = COUNT_OF(burst)},
        {.title = "Leading edge of sync", .boxes = leading, .box_count = COUNT_OF(leading)},
        {.title = "Trailing edge of sync", .boxes = &trailing, .box_count = 1},
    };
    double curve_mv[PANELS][CURVE_POINTS];
    double sample_mv[2][EDGE_SAMPLES];
    plot_series curves[PANELS][2];
    for (int i = 0; i < PANELS; i++) {
        const bool edge = i >= 2;
        curves[i][0] = line_curve(line, spans[i].low, spans[i].high, curve_mv[i], CURVE_POINTS);
        if (edge) {
            curves[i][1] = samples_of(line, spans[i], sample_mv[i - 2]);
        }
        panels[i].x = (plot_axis){
            .label = "Time from 0H", .unit = "µs", .low = spans[i].low, .high = spans[i].high};
        panels[i].y = view_level_axis(view);
        panels[i].series = curves[i];
        panels[i].series_count = edge ? 2 : 1;
    }
    const plot_figure figure = {
        .panels = panels, .panel_count = PANELS, .columns = 2, .height_px = 680};
    return view_draw(view, &figure, error);
}
