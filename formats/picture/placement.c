#include "formats/picture/placement.h"

#include <math.h>

#include "core/common.h"

/* The width of a 4:3 picture at 13.5 MHz: pixels of 12:11 and 10:11, as in H.264 table E-1. */
enum {
    WIDTH_4_3 = 704
};

int placement_lines_for_height(int height)
{
    if (height == PICTURE_ROWS_625) {
        return 625;
    }
    return height == PICTURE_ROWS_525 || height == PICTURE_ROWS_525_FULL ? 525 : 0;
}

static int rows_of(int lines)
{
    return lines == 625 ? PICTURE_ROWS_625 : PICTURE_ROWS_525;
}

static double bt601_pixel_aspect(int lines)
{
    return 4.0 / 3.0 * rows_of(lines) / WIDTH_4_3;
}

/* The raster that pictures of this size are made for, or 0. */
static int native_lines(const frame_format *format)
{
    const bool bt601_width = format->width == PICTURE_WIDTH || format->width == WIDTH_4_3;
    return bt601_width ? placement_lines_for_height(format->height) : 0;
}

double placement_display_aspect(const frame_format *format)
{
    double pixel_aspect = frame_ratio_value(format->pixel_aspect);
    if (pixel_aspect == 0) {
        pixel_aspect = native_lines(format) ? bt601_pixel_aspect(native_lines(format)) : 1;
    }
    return pixel_aspect * format->width / format->height;
}

static int nearest_even(double length, int most)
{
    return clamp_int(2 * (int)lround(fmin(length, most) / 2), 2, most);
}

placement placement_find(const frame_format *format, const bp_raster *raster)
{
    placement found = {
        .rows = format->height, .width = format->width, .height = format->height, .native = true};
    if (native_lines(format) != raster->lines) {
        const int rows = rows_of(raster->lines);
        const double width =
            placement_display_aspect(format) * rows / bt601_pixel_aspect(raster->lines);
        found =
            (placement){.rows = rows, .width = nearest_even(width, PICTURE_WIDTH), .height = rows};
        /* Up to 720 wide it is a 4:3 picture with its margins; wider ones are letterboxed. */
        if (width >= PICTURE_WIDTH + 1) {
            found.width = WIDTH_4_3;
            found.height = nearest_even(rows * WIDTH_4_3 / width, rows);
        }
    }
    found.left = (PICTURE_WIDTH - found.width) / 4 * 2;
    found.top = (found.rows - found.height) / 4 * 2;
    return found;
}
