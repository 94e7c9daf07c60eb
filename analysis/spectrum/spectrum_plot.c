#include "analysis/spectrum/spectrum_plot.h"

#include <math.h>
#include <stdlib.h>

#include "core/error.h"

enum {
    ZOOM_LINES = 8, /* each side */
    ZOOM_MARKS = 2 * ZOOM_LINES + 1,
};

double spectrum_db(double power)
{
    return 10 * log10(fmax(power, 1e-30));
}

void spectrum_span(const spectrum_picture *picture, bool zoom, size_t *first, size_t *end)
{
    const double reach_hz = ZOOM_LINES * picture->line_hz;
    const double step_hz = picture->view.step_hz;
    *end = picture->view.count;
    *first = 0;
    if (zoom) {
        *end = min_size((size_t)((picture->subcarrier_hz + reach_hz) / step_hz) + 1, *end);
        *first = min_size((size_t)(fmax(picture->subcarrier_hz - reach_hz, 0) / step_hz), *end - 1);
    }
}

static plot_panel panel_of(const spectrum_picture *picture, bool zoom, const double *db,
                           plot_series *curve)
{
    size_t first = 0;
    size_t end = 0;
    spectrum_span(picture, zoom, &first, &end);
    const double unit_hz = zoom ? 1e3 : 1e6;
    const double origin_hz = zoom ? picture->subcarrier_hz : 0;
    *curve = (plot_series){.count = end - first,
                           .x_first = ((double)first * picture->view.step_hz - origin_hz) / unit_hz,
                           .x_step = picture->view.step_hz / unit_hz,
                           .y = db + first};
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (size_t i = first; i < end; i++) {
        lowest = fmin(lowest, db[i]);
        highest = fmax(highest, db[i]);
    }
    const double top = 10 * ceil(highest / 10 + 0.3);
    return (plot_panel){.title =
                            zoom ? "Luma and chroma, interleaved at the line rate" : "Spectrum",
                        .x = {.label = zoom ? "Offset from the subcarrier" : "Frequency",
                              .unit = zoom ? "kHz" : "MHz",
                              .low = curve->x_first,
                              .high = curve->x_first + curve->x_step * (double)(curve->count - 1)},
                        .y = {.label = "Level",
                              .unit = picture->unit,
                              .low = fmax(10 * floor(lowest / 10), top - (zoom ? 100 : 140)),
                              .high = top},
                        .series = curve,
                        .series_count = 1};
}

bp_status spectrum_draw(const spectrum_picture *picture, const char *path, text_buffer *bytes,
                        bp_error *error)
{
    double *db = calloc(picture->view.count, sizeof *db);
    if (!db) {
        return FAIL_MEMORY(error, "the plot");
    }
    for (size_t i = 0; i < picture->view.count; i++) {
        db[i] = spectrum_db(picture->view.power[i]) + picture->offset_db;
    }
    plot_series curves[2];
    plot_panel panels[2];
    plot_box luma_lines[ZOOM_MARKS];
    const double mhz = picture->subcarrier_hz / 1e6;
    const plot_box subcarrier = {mhz, mhz, -INFINITY, INFINITY, "Subcarrier", PLOT_ORANGE};
    plot_figure figure = {.panels = panels};
    if (picture->whole) {
        panels[figure.panel_count] = panel_of(picture, false, db, &curves[0]);
        panels[figure.panel_count].boxes = &subcarrier;
        panels[figure.panel_count++].box_count = isnan(mhz) ? 0U : 1U;
    }
    if (picture->zoom) {
        const double nearest_hz = -remainder(picture->subcarrier_hz, picture->line_hz);
        for (int i = 0; i < ZOOM_MARKS; i++) {
            const double khz = (nearest_hz + (i - ZOOM_LINES) * picture->line_hz) / 1e3;
            luma_lines[i] = (plot_box){khz,
                                       khz,
                                       -INFINITY,
                                       INFINITY,
                                       i == ZOOM_LINES ? "Multiples of the line rate: luma" : NULL,
                                       PLOT_GREY};
        }
        panels[figure.panel_count] = panel_of(picture, true, db, &curves[1]);
        panels[figure.panel_count].boxes = luma_lines;
        panels[figure.panel_count++].box_count = COUNT_OF(luma_lines);
    }
    const bp_status status =
        path ? plot_write(&figure, path, error) : plot_render(&figure, PLOT_SVG, bytes, error);
    free(db);
    return status;
}
