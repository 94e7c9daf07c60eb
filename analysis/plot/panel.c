/* One panel: title, legend, axes, limits and marks. */
#include <math.h>

#include "analysis/plot/canvas.h"

enum {
    ROW_PX = 18,
    KEY_PX = 20,
    LEFT_PX = 72,
    RIGHT_PX = 24,
    BOTTOM_PX = 48,
};

static void paint_box(const cairo_pen *pen, canvas_area box, plot_colour colour)
{
    if (box.left == box.right || box.top == box.bottom) {
        pen->move_to(pen->cairo, box.left, box.top);
        pen->line_to(pen->cairo, box.right, box.bottom);
        canvas_colour(pen, colour, 1);
        canvas_stroke(pen, 1.1, true);
        return;
    }
    pen->rectangle(pen->cairo, box.left, box.top, box.right - box.left, box.bottom - box.top);
    canvas_colour(pen, colour, 0.2);
    pen->fill_preserve(pen->cairo);
    canvas_colour(pen, colour, 0.7);
    canvas_stroke(pen, 0.6, false);
}

static plot_colour box_colour(const plot_box *box)
{
    return box->colour != PLOT_AUTO ? box->colour : PLOT_RED;
}

static double side_px(const plot_scale *scale, double value)
{
    return value == -INFINITY  ? scale->low_px
           : value == INFINITY ? scale->high_px
                               : scale_px(scale, value);
}

static void draw_box(const canvas *self, const plot_box *box)
{
    const canvas_area area = {side_px(&self->x, box->x_low), side_px(&self->y, box->y_high),
                              side_px(&self->x, box->x_high), side_px(&self->y, box->y_low)};
    if (!isnan(area.left + area.top + area.right + area.bottom)) {
        paint_box(self->pen, area, box_colour(box));
    }
}

/* The legend stands above the frame, where it hides no data. */
typedef struct {
    const cairo_pen *pen;
    canvas_area room;
    double x;
    double y;
} legend;

/* Writes the name, and returns the place of its key. */
static canvas_area legend_entry(legend *self, const char *name)
{
    const double width = KEY_PX + 6 + canvas_text_width(self->pen, name);
    if (self->x + width > self->room.right) {
        self->x = self->room.left;
        self->y += ROW_PX;
    }
    const canvas_area key = {self->x, self->y - 5, self->x + KEY_PX, self->y + 5};
    canvas_colour(self->pen, PLOT_BLACK, 1);
    canvas_text(self->pen, key.right + 6, self->y, 0, name);
    self->x += width + 16;
    return key;
}

static void draw_key(const cairo_pen *pen, canvas_area key, plot_style style, plot_colour colour)
{
    const double middle = (key.top + key.bottom) / 2;
    canvas_colour(pen, colour, 1);
    if (style == PLOT_POINTS) {
        canvas_dot(pen, (key.left + key.right) / 2, middle, 3);
    } else if (style == PLOT_BAND) {
        paint_box(pen, key, colour);
    } else {
        pen->move_to(pen->cairo, key.left, middle);
        pen->line_to(pen->cairo, key.right, middle);
        canvas_stroke(pen, style == PLOT_BARS ? 5 : 1.6, style == PLOT_DASHES);
    }
}

/* Returns the top of the frame. */
static double draw_heading(const cairo_pen *pen, const plot_panel *panel, canvas_area room)
{
    legend keys = {pen, room, INFINITY, room.top};
    if (panel->title) {
        keys.y += ROW_PX;
        pen->save(pen->cairo);
        pen->select_font_face(pen->cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                              CAIRO_FONT_WEIGHT_BOLD);
        const double fit = (room.right - room.left) / fmax(1, canvas_text_width(pen, panel->title));
        pen->set_font_size(pen->cairo, TEXT_PX * fmax(0.7, fmin(1.1, fit)));
        canvas_colour(pen, PLOT_BLACK, 1);
        canvas_text(pen, room.left, keys.y - 2, 0, panel->title);
        pen->restore(pen->cairo);
    }
    for (size_t i = 0; i < panel->series_count; i++) {
        const plot_series *series = &panel->series[i];
        if (series->name) {
            draw_key(pen, legend_entry(&keys, series->name), series->style,
                     series_colour(panel, i));
        }
    }
    for (size_t i = 0; i < panel->box_count; i++) {
        const plot_box *box = &panel->boxes[i];
        const bool line = box->x_low == box->x_high || box->y_low == box->y_high;
        if (box->name && !isnan(box->x_low) && !isnan(box->x_high) && !isnan(box->y_low) &&
            !isnan(box->y_high)) {
            draw_key(pen, legend_entry(&keys, box->name), line ? PLOT_DASHES : PLOT_BAND,
                     box_colour(box));
        }
    }
    return keys.y + 13;
}

static void draw_label(const cairo_pen *pen, const plot_axis *axis, double x, double y,
                       double turn_rad)
{
    char text[160];
    text_format(text, sizeof text, "%s%s%s%s", axis->label ? axis->label : "",
                axis->unit ? " (" : "", axis->unit ? axis->unit : "", axis->unit ? ")" : "");
    pen->save(pen->cairo);
    pen->translate(pen->cairo, x, y);
    pen->rotate(pen->cairo, turn_rad);
    canvas_colour(pen, PLOT_BLACK, 1);
    canvas_text(pen, 0, 0, 0.5, text);
    pen->restore(pen->cairo);
}

static void draw_grid_line(const cairo_pen *pen, canvas_area line, bool major)
{
    pen->move_to(pen->cairo, line.left, line.top);
    pen->line_to(pen->cairo, line.right, line.bottom);
    canvas_colour(pen, PLOT_GREY, major ? 0.3 : 0.12);
    canvas_stroke(pen, 0.7, false);
    canvas_colour(pen, PLOT_BLACK, 1);
}

/* Places the frame within `whole`, and draws its grid and labels. */
static void draw_axes(canvas *self, const plot_panel *panel, canvas_area whole)
{
    const cairo_pen *pen = self->pen;
    canvas_area *area = &self->area;
    scale_ticks ticks;
    if (panel->equal_aspect) {
        const double aspect = (self->x.high - self->x.low) / (self->y.high - self->y.low);
        const double width = fmin(area->right - area->left, (area->bottom - area->top) * aspect);
        area->right = area->left + width;
        area->bottom = area->top + width / aspect;
    }
    self->y.low_px = area->bottom;
    self->y.high_px = area->top;
    scale_find_ticks(&self->y, &panel->y, panel->equal_aspect ? 80 : 42, &ticks);
    for (size_t i = 0; i < ticks.count && !panel->equal_aspect; i++) {
        area->left = fmax(area->left, whole.left + 32 + canvas_text_width(pen, ticks.tick[i].text));
    }
    for (size_t i = 0; i < ticks.count; i++) {
        const double y = scale_px(&self->y, ticks.tick[i].at);
        draw_grid_line(pen, (canvas_area){area->left, y, area->right, y}, ticks.tick[i].text[0]);
        canvas_text(pen, area->left - 6, y, 1, ticks.tick[i].text);
    }
    self->x.low_px = area->left;
    self->x.high_px = area->right;
    scale_find_ticks(&self->x, &panel->x, 80, &ticks);
    double free_from = -INFINITY;
    for (size_t i = 0; i < ticks.count; i++) {
        const double x = scale_px(&self->x, ticks.tick[i].at);
        const double half = canvas_text_width(pen, ticks.tick[i].text) / 2;
        draw_grid_line(pen, (canvas_area){x, area->top, x, area->bottom}, half > 0);
        if (half > 0 && x - half >= free_from) {
            canvas_text(pen, x, area->bottom + 13, 0.5, ticks.tick[i].text);
            free_from = x + half + 5;
        }
    }
    draw_label(pen, &panel->x, (area->left + area->right) / 2, area->bottom + 32, 0);
    draw_label(pen, &panel->y, whole.left + 15, (area->top + area->bottom) / 2, -TURN_RAD / 4);
}

static void draw_mark(const canvas *self, const plot_mark *mark)
{
    const canvas_area area = self->area;
    double x = scale_px(&self->x, mark->x);
    double y = scale_px(&self->y, mark->y);
    if (!(x >= area.left && x <= area.right && y >= area.top && y <= area.bottom)) {
        return;
    }
    if (mark->dot) {
        canvas_colour(self->pen, mark->colour, 1);
        canvas_dot(self->pen, x, y, 2.5);
        y -= TEXT_PX;
    }
    const double half = canvas_text_width(self->pen, mark->text) / 2;
    x = fmax(area.left + half + 4, fmin(area.right - half - 4, x));
    y = fmax(area.top + 9, fmin(area.bottom - 9, y));
    self->pen->set_source_rgba(self->pen->cairo, 1, 1, 1, 0.75);
    self->pen->rectangle(self->pen->cairo, x - half, y - 7, 2 * half, 14);
    self->pen->fill(self->pen->cairo);
    canvas_colour(self->pen, mark->colour, 1);
    canvas_text(self->pen, x, y, 0.5, mark->text);
}

void panel_draw(const cairo_pen *pen, const plot_panel *panel, canvas_area whole)
{
    canvas self = {.pen = pen,
                   .area = {whole.left + LEFT_PX, whole.top, whole.right - RIGHT_PX,
                            whole.bottom - BOTTOM_PX}};
    self.area.top = fmin(draw_heading(pen, panel, self.area), self.area.bottom - ROW_PX);
    scale_fit(panel, &self.x, &self.y);
    draw_axes(&self, panel, whole);

    const canvas_area area = self.area;
    pen->save(pen->cairo);
    pen->rectangle(pen->cairo, area.left, area.top, area.right - area.left, area.bottom - area.top);
    canvas_colour(pen, PLOT_GREY, 1);
    pen->set_dash(pen->cairo, NULL, 0, 0);
    pen->set_line_width(pen->cairo, 1);
    pen->stroke_preserve(pen->cairo);
    pen->clip(pen->cairo);
    density_draw(&self, &panel->density);
    for (size_t i = 0; i < panel->box_count; i++) {
        draw_box(&self, &panel->boxes[i]);
    }
    for (size_t i = 0; i < panel->series_count; i++) {
        series_draw(&self, &panel->series[i], series_colour(panel, i));
    }
    pen->restore(pen->cairo);
    for (size_t i = 0; i < panel->mark_count; i++) {
        draw_mark(&self, &panel->marks[i]);
    }
}
