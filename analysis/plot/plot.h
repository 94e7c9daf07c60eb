/* Plots as plain data, drawn to PNG or SVG. Everything is borrowed, and 0 is every default. */
#ifndef ANALYSIS_PLOT_PLOT_H
#define ANALYSIS_PLOT_PLOT_H

#include "core/text.h"

/* Okabe and Ito's colours, which the colour-blind can tell apart. */
typedef enum {
    PLOT_AUTO, /* series take the next six in turn; boxes are red and marks black */
    PLOT_BLUE,
    PLOT_ORANGE,
    PLOT_GREEN,
    PLOT_PURPLE,
    PLOT_SKY,
    PLOT_RED,
    PLOT_GREY,
    PLOT_BLACK,
} plot_colour;

typedef struct {
    double at;
    const char *text;
} plot_tick;

typedef struct {
    const char *label;
    const char *unit; /* follows the label in brackets */
    bool log;         /* values of 0 and below count as NaN */
    double low;       /* unless low < high, the range is that of the data and the boxes */
    double high;
    const plot_tick *ticks; /* instead of round numbers */
    size_t tick_count;
} plot_axis;

typedef enum {
    PLOT_LINE,
    PLOT_DASHES,
    PLOT_POINTS,
    PLOT_STEPS,      /* each y holds until the next x */
    PLOT_BARS,       /* from 0, centred on evenly spaced x */
    PLOT_BAND,       /* filled from y to y_high */
    PLOT_ERROR_BARS, /* from y to y_high */
} plot_style;

/* A value that is not finite leaves a gap. Any length will do: of the points in one pixel column,
 * a line keeps the first, the lowest, the highest and the last. */
typedef struct {
    const char *name; /* NULL keeps it out of the legend */
    plot_style style;
    plot_colour colour;
    size_t count;
    const double *x; /* NULL for x_first + i x_step, where a step of 0 means 1 */
    double x_first;
    double x_step;
    const double *y;
    const double *y_high;
} plot_series;

/* A shaded box, or a dashed limit line if it has no width or no height. An infinite side reaches
 * the frame; with a NaN it is not drawn. */
typedef struct {
    double x_low;
    double x_high;
    double y_low;
    double y_high;
    const char *name; /* for the legend */
    plot_colour colour;
} plot_box;

/* Text above a place, kept inside the frame. A place outside the frame is not marked. */
typedef struct {
    double x;
    double y;
    const char *text;
    bool dot; /* without one, the text is centred on the place */
    plot_colour colour;
} plot_mark;

/* Hits in cells that fill the frame, shaded by their logarithm. Give both axes a range. */
typedef struct {
    const uint32_t *hits; /* row by row, from the bottom */
    size_t columns;
    size_t rows;
} plot_density;

typedef struct {
    const char *title;
    plot_axis x;
    plot_axis y;
    bool equal_aspect; /* a unit is as long on both axes */
    const plot_series *series;
    size_t series_count;
    const plot_box *boxes;
    size_t box_count;
    const plot_mark *marks;
    size_t mark_count;
    plot_density density;
} plot_panel;

/* Panels fill rows from the top left. */
typedef struct {
    const plot_panel *panels;
    size_t panel_count;
    size_t columns; /* 1 unless given */
    int width_px;   /* 960 unless given; a PNG has twice as many pixels each way */
    int height_px;  /* 380 a row unless given */
} plot_figure;

typedef enum {
    PLOT_PNG,
    PLOT_SVG,
} plot_format;

/* BP_ERROR_ARGUMENT unless `path` ends with .png or .svg, in any case. Ask before long work. */
bp_status plot_check_path(const char *path, bp_error *error);

bp_status plot_write(const plot_figure *figure, const char *path, bp_error *error);

/* Appends the file's bytes to `bytes`. */
bp_status plot_render(const plot_figure *figure, plot_format format, text_buffer *bytes,
                      bp_error *error);

#endif
