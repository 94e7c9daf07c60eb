/* What the files that draw a plot share. */
#ifndef ANALYSIS_PLOT_CANVAS_H
#define ANALYSIS_PLOT_CANVAS_H

#include "analysis/plot/scale.h"
#include "formats/late/cairo.h"

enum {
    TEXT_PX = 12
};

typedef struct {
    double left;
    double top;
    double right;
    double bottom;
} canvas_area;

/* The inside of a panel's axes. */
typedef struct {
    const cairo_pen *pen;
    canvas_area area;
    plot_scale x;
    plot_scale y;
} canvas;

void canvas_colour(const cairo_pen *pen, plot_colour colour, double opacity);

/* Strokes the path. */
void canvas_stroke(const cairo_pen *pen, double width_px, bool dashed);

void canvas_dot(const cairo_pen *pen, double x, double y, double radius_px);

double canvas_text_width(const cairo_pen *pen, const char *text);

/* `y` is the text's middle; `align` is 0 to start at x, 0.5 to centre and 1 to end there. */
void canvas_text(const cairo_pen *pen, double x, double y, double align, const char *text);

plot_colour series_colour(const plot_panel *panel, size_t index);
void series_draw(const canvas *self, const plot_series *series, plot_colour colour);
void density_draw(const canvas *self, const plot_density *density);
void panel_draw(const cairo_pen *pen, const plot_panel *panel, canvas_area whole);

#endif
