#include "analysis/plot/canvas.h"

enum {
    LONGEST_TEXT = 256
};

void canvas_colour(cairo_t *cairo, plot_colour colour, double opacity)
{
    static const uint8_t rgb[][3] = {
        [PLOT_AUTO] = {26, 26, 26},      [PLOT_BLUE] = {0, 114, 178},
        [PLOT_ORANGE] = {230, 159, 0},   [PLOT_GREEN] = {0, 158, 115},
        [PLOT_PURPLE] = {204, 121, 167}, [PLOT_SKY] = {86, 180, 233},
        [PLOT_RED] = {213, 94, 0},       [PLOT_GREY] = {120, 120, 120},
        [PLOT_BLACK] = {26, 26, 26},
    };
    cairo_set_source_rgba(cairo, rgb[colour][0] / 255.0, rgb[colour][1] / 255.0,
                          rgb[colour][2] / 255.0, opacity);
}

void canvas_stroke(cairo_t *cairo, double width_px, bool dashed)
{
    static const double dash_px[] = {5, 4};
    cairo_set_dash(cairo, dash_px, dashed ? 2 : 0, 0);
    cairo_set_line_width(cairo, width_px);
    cairo_stroke(cairo);
}

void canvas_dot(cairo_t *cairo, double x, double y, double radius_px)
{
    cairo_new_sub_path(cairo);
    cairo_arc(cairo, x, y, radius_px, 0, TURN_RAD);
    cairo_fill(cairo);
}

/* Cairo gives up the whole picture at the first byte that is not UTF-8. */
static const char *printable(const char *text, char copy[LONGEST_TEXT])
{
    text_format(copy, LONGEST_TEXT, "%s", text ? text : "");
    text_make_printable(copy);
    return copy;
}

double canvas_text_width(cairo_t *cairo, const char *text)
{
    char copy[LONGEST_TEXT];
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, printable(text, copy), &extents);
    return extents.x_advance;
}

void canvas_text(cairo_t *cairo, double x, double y, double align, const char *text)
{
    char copy[LONGEST_TEXT];
    cairo_move_to(cairo, x - align * canvas_text_width(cairo, text), y + 0.36 * TEXT_PX);
    cairo_show_text(cairo, printable(text, copy));
    cairo_new_path(cairo);
}
