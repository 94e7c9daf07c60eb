/* Cairo's functions, without their prefix, and a context for them to draw on. */
#ifndef FORMATS_LATE_CAIRO_H
#define FORMATS_LATE_CAIRO_H

#include <cairo-svg.h>

#include "formats/late/library.h"

/* clang-format off */
#define CAIRO_FUNCTIONS(EACH) \
    EACH(cairo_, arc) EACH(cairo_, clip) EACH(cairo_, close_path) EACH(cairo_, create) \
    EACH(cairo_, destroy) EACH(cairo_, fill) EACH(cairo_, fill_preserve) \
    EACH(cairo_, font_options_create) EACH(cairo_, font_options_destroy) \
    EACH(cairo_, font_options_set_antialias) EACH(cairo_, font_options_set_hint_metrics) \
    EACH(cairo_, font_options_set_hint_style) EACH(cairo_, image_surface_create) \
    EACH(cairo_, image_surface_get_data) EACH(cairo_, image_surface_get_stride) \
    EACH(cairo_, line_to) EACH(cairo_, move_to) EACH(cairo_, new_path) \
    EACH(cairo_, new_sub_path) EACH(cairo_, paint) EACH(cairo_, rectangle) \
    EACH(cairo_, rel_line_to) EACH(cairo_, restore) EACH(cairo_, rotate) EACH(cairo_, save) \
    EACH(cairo_, scale) EACH(cairo_, select_font_face) EACH(cairo_, set_dash) \
    EACH(cairo_, set_font_options) EACH(cairo_, set_font_size) EACH(cairo_, set_line_cap) \
    EACH(cairo_, set_line_join) EACH(cairo_, set_line_width) EACH(cairo_, set_source_rgb) \
    EACH(cairo_, set_source_rgba) EACH(cairo_, set_source_surface) EACH(cairo_, show_text) \
    EACH(cairo_, status) EACH(cairo_, status_to_string) EACH(cairo_, stroke) \
    EACH(cairo_, stroke_preserve) EACH(cairo_, surface_destroy) EACH(cairo_, surface_finish) \
    EACH(cairo_, surface_flush) EACH(cairo_, surface_mark_dirty) \
    EACH(cairo_, surface_set_device_scale) EACH(cairo_, surface_status) \
    EACH(cairo_, surface_write_to_png_stream) EACH(cairo_, svg_surface_create_for_stream) \
    EACH(cairo_, svg_surface_set_document_unit) EACH(cairo_, text_extents) \
    EACH(cairo_, translate)
/* clang-format on */

typedef struct {
    CAIRO_FUNCTIONS(LATE_MEMBER)
    cairo_t *cairo; /* the caller's to set */
} cairo_pen;

bp_status load_cairo(cairo_pen *functions, bp_error *error);

#endif
