#include "formats/picture/sprite.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/text.h"
#include "formats/byte_source.h"
#include "formats/late/cairo.h"

enum {
    LARGEST_FILE_BYTES = 64 << 20,
    LONGEST_SIDE = 4096,
    LONGEST_TEXT_BYTES = 200
};

static bp_status allocate(sprite *self, int width, int height, bp_error *error)
{
    *self = (sprite){width, height, malloc(4 * (size_t)width * (size_t)height)};
    return self->rgba ? BP_OK : FAIL_MEMORY(error, "a sprite");
}

static bp_status decode(byte_source *source, png_image *image, sprite *self, bp_error *error)
{
    const char *name = byte_source_name(source);
    const int64_t length = byte_source_size(source);
    const uint8_t *bytes = NULL;
    size_t size = 0;
    TRY(byte_source_peek(
        source, length >= 0 && length < LARGEST_FILE_BYTES ? (size_t)length : LARGEST_FILE_BYTES,
        &bytes, &size, error));
    if (!png_image_begin_read_from_memory(image, bytes, size)) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: an overlay is a PNG: %s", name, image->message);
    }
    if (image->width > LONGEST_SIDE || image->height > LONGEST_SIDE) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: an overlay has at most %d pixels a side", name,
                    LONGEST_SIDE);
    }
    TRY(allocate(self, (int)image->width, (int)image->height, error));
    image->format = PNG_FORMAT_RGBA;
    image->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    return png_image_finish_read(image, NULL, self->rgba, 0, NULL)
               ? BP_OK
               : FAIL(error, BP_ERROR_FORMAT, "%s: damaged PNG: %s", name, image->message);
}

bp_status sprite_read_png(const char *path, sprite *self, bp_error *error)
{
    byte_source *source = NULL;
    TRY(byte_source_open(path, &source, error));
    png_image image = {.version = PNG_IMAGE_VERSION};
    const bp_status status = decode(source, &image, self, error);
    png_image_free(&image);
    byte_source_close(source);
    return status;
}

/* Returns the width that it took. */
static int draw_text(const cairo_pen *pen, const char *text, int height, int most_width)
{
    cairo_text_extents_t extents;
    pen->select_font_face(pen->cairo, "DejaVu Sans Mono", CAIRO_FONT_SLANT_NORMAL,
                          CAIRO_FONT_WEIGHT_BOLD);
    pen->set_font_size(pen->cairo, 0.75 * height);
    pen->text_extents(pen->cairo, text, &extents);
    const double width = extents.x_advance + height / 2.0;
    pen->scale(pen->cairo, fmin(most_width / width, 1), 1);
    pen->move_to(pen->cairo, height / 4.0, 0.76 * height);
    pen->show_text(pen->cairo, text);
    return (int)fmin(ceil(width), most_width);
}

bp_status sprite_of_text(const char *text, int height, int most_width, sprite *self,
                         bp_error *error)
{
    char printable[LONGEST_TEXT_BYTES + 1];
    if (strlen(text) > LONGEST_TEXT_BYTES) {
        return FAIL(error, BP_ERROR_ARGUMENT, "a caption has at most %d bytes", LONGEST_TEXT_BYTES);
    }
    text_format(printable, sizeof printable, "%s", text);
    text_make_printable(printable);
    cairo_pen *pen = &(cairo_pen){0};
    TRY(load_cairo(pen, error));
    cairo_surface_t *surface = pen->image_surface_create(CAIRO_FORMAT_A8, most_width, height);
    pen->cairo = pen->create(surface);
    const int width = draw_text(pen, printable, height, most_width);
    pen->surface_flush(surface);
    const bp_status status = pen->status(pen->cairo)
                                 ? FAIL(error, BP_ERROR_ARGUMENT, "cannot draw the caption: %s",
                                        pen->status_to_string(pen->status(pen->cairo)))
                                 : allocate(self, width, height, error);
    for (int i = 0; status == BP_OK && i < width * height; i++) {
        memset(self->rgba + 4 * i,
               pen->image_surface_get_data(
                   surface)[i / width * pen->image_surface_get_stride(surface) + i % width],
               3);
        self->rgba[4 * i + 3] = UINT8_MAX;
    }
    pen->destroy(pen->cairo);
    pen->surface_destroy(surface);
    return status;
}
