/* A figure as a file. */
#include <stdlib.h>
#include <string.h>

#include "analysis/plot/canvas.h"
#include "core/error.h"
#include "core/names.h"
#include "formats/output/output_file.h"

enum {
    PNG_SCALE = 2
};

static bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && names_equal(dot, extension);
}

bp_status plot_check_path(const char *path, bp_error *error)
{
    if (has_extension(path, ".png") || has_extension(path, ".svg")) {
        return BP_OK;
    }
    return FAIL(error, BP_ERROR_ARGUMENT, "%s: a plot's name must end with .png or .svg", path);
}

static cairo_status_t keep_bytes(void *closure, const unsigned char *bytes, unsigned length)
{
    text_buffer *kept = closure;
    text_append(kept, (const char *)bytes, length);
    return kept->failed ? CAIRO_STATUS_NO_MEMORY : CAIRO_STATUS_SUCCESS;
}

static void prepare(const cairo_pen *pen)
{
    pen->set_source_rgb(pen->cairo, 1, 1, 1);
    pen->paint(pen->cairo);
    pen->set_line_join(pen->cairo, CAIRO_LINE_JOIN_ROUND);
    pen->set_line_cap(pen->cairo, CAIRO_LINE_CAP_ROUND);
    /* The desktop's font settings must not reach the picture. */
    cairo_font_options_t *options = pen->font_options_create();
    pen->font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pen->font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    pen->font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pen->set_font_options(pen->cairo, options);
    pen->font_options_destroy(options);
    pen->select_font_face(pen->cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                          CAIRO_FONT_WEIGHT_NORMAL);
    pen->set_font_size(pen->cairo, TEXT_PX);
}

bp_status plot_render(const plot_figure *figure, plot_format format, text_buffer *bytes,
                      bp_error *error)
{
    const size_t columns = figure->columns ? figure->columns : 1;
    const size_t rows = figure->panel_count ? (figure->panel_count - 1) / columns + 1 : 1;
    const int width = figure->width_px ? figure->width_px : 960;
    const int height = figure->height_px ? figure->height_px : 380 * (int)rows;
    cairo_pen *pen = &(cairo_pen){0};
    TRY(load_cairo(pen, error));
    cairo_surface_t *surface = NULL;
    if (format == PLOT_SVG) {
        surface = pen->svg_surface_create_for_stream(keep_bytes, bytes, width, height);
        pen->svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    } else {
        surface =
            pen->image_surface_create(CAIRO_FORMAT_RGB24, PNG_SCALE * width, PNG_SCALE * height);
        pen->surface_set_device_scale(surface, PNG_SCALE, PNG_SCALE);
    }
    pen->cairo = pen->create(surface);
    prepare(pen);
    const double panel_width = width / (double)columns;
    const double panel_height = height / (double)rows;
    for (size_t i = 0; i < figure->panel_count; i++) {
        const size_t row = i / columns;
        const double left = (double)(i % columns) * panel_width;
        const double top = (double)row * panel_height;
        panel_draw(pen, &figure->panels[i],
                   (canvas_area){left, top, left + panel_width, top + panel_height});
    }
    cairo_status_t status = pen->status(pen->cairo);
    pen->destroy(pen->cairo);
    if (status == CAIRO_STATUS_SUCCESS && format == PLOT_PNG) {
        status = pen->surface_write_to_png_stream(surface, keep_bytes, bytes);
    }
    pen->surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS) {
        status = pen->surface_status(surface);
    }
    pen->surface_destroy(surface);
    if (status == CAIRO_STATUS_NO_MEMORY || bytes->failed) {
        return FAIL_MEMORY(error, "a plot");
    }
    if (status != CAIRO_STATUS_SUCCESS) {
        return FAIL(error, BP_ERROR_IO, "cannot draw the plot: %s", pen->status_to_string(status));
    }
    return BP_OK;
}

bp_status plot_write(const plot_figure *figure, const char *path, bp_error *error)
{
    TRY(plot_check_path(path, error));
    text_buffer file = {0};
    bp_status status =
        plot_render(figure, has_extension(path, ".svg") ? PLOT_SVG : PLOT_PNG, &file, error);
    if (status == BP_OK) {
        status = output_write_whole(path, OUTPUT_BINARY, file.bytes, file.length, error);
    }
    free(file.bytes);
    return status;
}
