/* Drawing the data. */
#include <math.h>

#include "analysis/plot/canvas.h"

#define COLUMNS_PER_PX 2.0

/* The points of a series that share a pixel column, in pixels. */
typedef struct {
    size_t count;
    bool after_gap;
    double first_x;
    double last_x;
    double first;
    double last;
    double top;
    double bottom;
} column;

static double finite_px(const plot_scale *scale, double value)
{
    return isfinite(value) ? scale_px(scale, value) : NAN;
}

/* Reads on from *next. The count is 0 at the end. */
static column next_column(const canvas *self, const plot_series *series, size_t *next)
{
    column found = {.after_gap = *next == 0, .top = INFINITY, .bottom = -INFINITY};
    for (; *next < series->count; ++*next) {
        const double x = finite_px(&self->x, series_x(series, *next));
        const double y = finite_px(&self->y, series->y[*next]);
        const double other = series->y_high ? finite_px(&self->y, series->y_high[*next]) : y;
        const bool gap = isnan(x + y + other);
        if (found.count > 0 &&
            (gap || floor(x * COLUMNS_PER_PX) != floor(found.first_x * COLUMNS_PER_PX))) {
            break;
        }
        if (gap) {
            found.after_gap = true;
            continue;
        }
        if (found.count++ == 0) {
            found.first_x = x;
            found.first = y;
        }
        found.last_x = x;
        found.last = y;
        found.top = fmin(found.top, fmin(y, other));
        found.bottom = fmax(found.bottom, fmax(y, other));
    }
    return found;
}

static void draw_line(const canvas *self, const plot_series *series)
{
    const cairo_pen *pen = self->pen;
    const bool dashed = series->style == PLOT_DASHES;
    const double width_px = series->count > 1000 ? 0.9 : 1.4;
    double held = 0;
    size_t next = 0;
    for (size_t drawn = 1;; drawn++) {
        const column now = next_column(self, series, &next);
        if (now.count == 0) {
            break;
        }
        if (now.after_gap) {
            pen->move_to(pen->cairo, now.first_x, now.first);
        } else if (series->style == PLOT_STEPS) {
            pen->line_to(pen->cairo, now.first_x, held);
        }
        pen->line_to(pen->cairo, now.first_x, now.first);
        if (now.count > 2) {
            pen->line_to(pen->cairo, now.first_x, now.top);
            pen->line_to(pen->cairo, now.last_x, now.bottom);
        }
        if (now.count > 1) {
            pen->line_to(pen->cairo, now.last_x, now.last);
        }
        held = now.last;
        /* The time to stroke a path grows faster than its length. */
        if (!dashed && drawn % 128 == 0) {
            canvas_stroke(pen, width_px, false);
            pen->move_to(pen->cairo, now.last_x, now.last);
        }
    }
    canvas_stroke(pen, width_px, dashed);
}

static void draw_points(const canvas *self, const plot_series *series)
{
    for (size_t i = 0; i < series->count; i++) {
        const double x = finite_px(&self->x, series_x(series, i));
        const double y = finite_px(&self->y, series->y[i]);
        if (!isnan(x + y)) {
            canvas_dot(self->pen, x, y, series->count > 200 ? 1.3 : 3);
        }
    }
}

static void draw_band(const canvas *self, const plot_series *series)
{
    const cairo_pen *pen = self->pen;
    size_t next = 0;
    column before = next_column(self, series, &next);
    for (column now; (now = next_column(self, series, &next)).count > 0; before = now) {
        if (!now.after_gap) {
            pen->move_to(pen->cairo, before.first_x, before.top);
            pen->line_to(pen->cairo, now.first_x, now.top);
            pen->line_to(pen->cairo, now.first_x, now.bottom);
            pen->line_to(pen->cairo, before.first_x, before.bottom);
            pen->close_path(pen->cairo);
        }
    }
    pen->fill(pen->cairo);
}

static void draw_bars(const canvas *self, const plot_series *series)
{
    const cairo_pen *pen = self->pen;
    const double span_px = fabs(scale_px(&self->x, series_x(series, series->count - 1)) -
                                scale_px(&self->x, series_x(series, 0)));
    const double pitch_px = series->count > 1 ? span_px / (double)(series->count - 1) : 40;
    const double width_px = fmax(1, pitch_px > 4 ? 0.85 * pitch_px : pitch_px);
    const double base = self->y.log ? self->area.bottom : scale_px(&self->y, 0);
    size_t next = 0;
    for (column now; (now = next_column(self, series, &next)).count > 0;) {
        const double top = fmin(base, now.top);
        pen->rectangle(pen->cairo, now.first_x - width_px / 2, top, width_px,
                       fmax(base, now.bottom) - top);
    }
    pen->fill(pen->cairo);
}

static void draw_error_bars(const canvas *self, const plot_series *series)
{
    const cairo_pen *pen = self->pen;
    size_t next = 0;
    for (column now; (now = next_column(self, series, &next)).count > 0;) {
        pen->move_to(pen->cairo, now.first_x, now.top);
        pen->line_to(pen->cairo, now.first_x, now.bottom);
        for (int end = 0; end < 2; end++) {
            pen->move_to(pen->cairo, now.first_x - 3, end ? now.top : now.bottom);
            pen->rel_line_to(pen->cairo, 6, 0);
        }
    }
    canvas_stroke(pen, 1.2, false);
}

plot_colour series_colour(const plot_panel *panel, size_t index)
{
    const plot_colour chosen = panel->series[index].colour;
    return chosen != PLOT_AUTO ? chosen : (plot_colour)(PLOT_BLUE + index % PLOT_RED);
}

void series_draw(const canvas *self, const plot_series *series, plot_colour colour)
{
    static void (*const draw[])(const canvas *, const plot_series *) = {
        [PLOT_LINE] = draw_line,
        [PLOT_DASHES] = draw_line,
        [PLOT_POINTS] = draw_points,
        [PLOT_STEPS] = draw_line,
        [PLOT_BARS] = draw_bars,
        [PLOT_BAND] = draw_band,
        [PLOT_ERROR_BARS] = draw_error_bars,
    };
    if (series->count > 0) {
        canvas_colour(self->pen, colour, series->style == PLOT_BAND ? 0.3 : 1);
        draw[series->style](self, series);
    }
}

/* From a thin light blue to an opaque navy; premultiplied. */
static uint32_t shade(double part)
{
    const double opacity = 0.2 + 0.8 * fmin(1, 1.5 * part);
    return (uint32_t)(255 * opacity) << 24 | (uint32_t)(opacity * (60 - 60 * part)) << 16 |
           (uint32_t)(opacity * (160 - 140 * part)) << 8 | (uint32_t)(opacity * (225 - 145 * part));
}

void density_draw(const canvas *self, const plot_density *density)
{
    const cairo_pen *pen = self->pen;
    const size_t columns = density->columns;
    const size_t rows = density->rows;
    if (!density->hits || columns == 0 || rows == 0) {
        return;
    }
    uint32_t most = 2;
    for (size_t i = 0; i < columns * rows; i++) {
        most = density->hits[i] > most ? density->hits[i] : most;
    }
    /* An image that could not be made passes its error on to the context. */
    cairo_surface_t *image =
        pen->image_surface_create(CAIRO_FORMAT_ARGB32, (int)columns, (int)rows);
    pen->surface_flush(image);
    uint32_t *pixels = (uint32_t *)pen->image_surface_get_data(image);
    const size_t stride = (size_t)pen->image_surface_get_stride(image) / sizeof *pixels;
    for (size_t i = 0; pixels && i < columns * rows; i++) {
        const uint32_t hits = density->hits[i];
        pixels[(rows - 1 - i / columns) * stride + i % columns] =
            hits ? shade(log(hits) / log(most)) : 0;
    }
    pen->surface_mark_dirty(image);
    pen->save(pen->cairo);
    pen->translate(pen->cairo, self->area.left, self->area.top);
    pen->scale(pen->cairo, (self->area.right - self->area.left) / (double)columns,
               (self->area.bottom - self->area.top) / (double)rows);
    pen->set_source_surface(pen->cairo, image, 0, 0);
    pen->paint(pen->cairo);
    pen->restore(pen->cairo);
    pen->surface_destroy(image);
}
