#include "analysis/plot/canvas.h"

enum {
    LONGEST_TEXT = 256
};

void canvas_colour(const cairo_pen *pen, plot_colour colour, double opacity)
{
    static const uint8_t rgb[][3] = {
        [PLOT_AUTO] = {26, 26, 26},      [PLOT_BLUE] = {0, 114, 178},
        [PLOT_ORANGE] = {230, 159, 0},   [PLOT_GREEN] = {0, 158, 115},
        [PLOT_PURPLE] = {204, 121, 167}, [PLOT_SKY] = {86, 180, 233},
        [PLOT_RED] = {213, 94, 0},       [PLOT_GREY] = {120, 120, 120},
        [PLOT_BLACK] = {26, 26, 26},
    };
    pen->set_source_rgba(pen->cairo, rgb[colour][0] / 255.0, rgb[colour][1] / 255.0,
                         rgb[colour][2] / 255.0, opacity);
}

void canvas_stroke(const cairo_pen *pen, double width_px, bool dashed)
{
    static const double dash_px[] = {5, 4};
    pen->set_dash(pen->cairo, dash_px, dashed ? 2 : 0, 0);
    pen->set_line_width(pen->cairo, width_px);
    pen->stroke(pen->cairo);
}

void canvas_dot(const cairo_pen *pen, double x, double y, double radius_px)
{
    pen->new_sub_path(pen->cairo);
    pen->arc(pen->cairo, x, y, radius_px, 0, TURN_RAD);
    pen->fill(pen->cairo);
}

/* Cairo gives up the whole picture at the first byte that is not UTF-8. */
static const char *printable(const char *text, char copy[LONGEST_TEXT])
{
    text_format(copy, LONGEST_TEXT, "%s", text ? text : "");
    text_make_printable(copy);
    return copy;
}

double canvas_text_width(const cairo_pen *pen, const char *text)
{
    char copy[LONGEST_TEXT];
    cairo_text_extents_t extents;
    pen->text_extents(pen->cairo, printable(text, copy), &extents);
    return extents.x_advance;
}

void canvas_text(const cairo_pen *pen, double x, double y, double align, const char *text)
{
    char copy[LONGEST_TEXT];
    pen->move_to(pen->cairo, x - align * canvas_text_width(pen, text), y + 0.36 * TEXT_PX);
    pen->show_text(pen->cairo, printable(text, copy));
    pen->new_path(pen->cairo);
}
