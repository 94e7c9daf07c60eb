#include "formats/picture/colour.h"

#include <math.h>

#include "core/bt656.h"
#include "core/common.h"

/* Above the error of the sums, and below the least gap between a 16-bit colour and a half. */
#define NEGLIGIBLE_CODES 1e-10

enum {
    SPARE_BITS = 16 - 10
};

static const luma_weights bt601 = WEIGHTS_BT601;

bool colour_is_bt601(const frame_format *format)
{
    return format->family == FRAME_YCBCR && !format->full_range &&
           format->weights.red == bt601.red && format->weights.blue == bt601.blue;
}

/* The R'G'B' that one unit of a source's plane stands for. */
static void plane_as_rgb(const frame_format *format, int plane, double rgb[3])
{
    if (format->family == FRAME_RGB || plane == 0) {
        for (int i = 0; i < 3; i++) {
            rgb[i] = format->family != FRAME_RGB || i == plane;
        }
        return;
    }
    const luma_weights weights = format->weights;
    rgb[0] = plane == 2 ? 2 * (1 - weights.red) : 0;
    rgb[2] = plane == 1 ? 2 * (1 - weights.blue) : 0;
    rgb[1] = -(weights.red * rgb[0] + weights.blue * rgb[2]) / (1 - weights.red - weights.blue);
}

/* BT.601 sections 2.5.1 to 2.5.3, without the codes of black. */
static double rgb_as_codes(const double rgb[3], int component)
{
    const double luma =
        bt601.red * rgb[0] + (1 - bt601.red - bt601.blue) * rgb[1] + bt601.blue * rgb[2];
    if (component == 0) {
        return (BT656_WHITE - BT656_BLACK) * luma;
    }
    return component == 1 ? BT656_COLOUR_SPAN * (rgb[2] - luma) / (2 * (1 - bt601.blue))
                          : BT656_COLOUR_SPAN * (rgb[0] - luma) / (2 * (1 - bt601.red));
}

/* The left-aligned code of a plane's zero, and the codes in one unit (H.273 section 8.3). */
static void plane_levels(const frame_format *format, int plane, double *zero, double *span)
{
    const double alignment = 1 << (16 - format->bits);
    if (format->family == FRAME_RGB) {
        *zero = 0;
        *span = format->rgb_white * alignment;
    } else if (format->full_range) {
        *zero = plane ? BT656_NO_COLOUR << SPARE_BITS : 0;
        *span = ((1 << format->bits) - 1) * alignment;
    } else {
        *zero = (plane ? BT656_NO_COLOUR : BT656_BLACK) << SPARE_BITS;
        *span = (plane ? BT656_COLOUR_SPAN : BT656_WHITE - BT656_BLACK) << SPARE_BITS;
    }
}

static colour_mix mix_for(const frame_format *format, int component, bool as_rgb)
{
    colour_mix mix = {.offset = as_rgb ? 0 : component ? BT656_NO_COLOUR : BT656_BLACK};
    for (int plane = 0; plane < frame_plane_count(format); plane++) {
        double rgb[3];
        plane_as_rgb(format, plane, rgb);
        const double codes = as_rgb ? 1023 * rgb[component] : rgb_as_codes(rgb, component);
        if (fabs(codes) > NEGLIGIBLE_CODES) {
            double zero = 0;
            double span = 1;
            plane_levels(format, plane, &zero, &span);
            mix.gains[plane] = codes / span;
            mix.offset -= zero * mix.gains[plane];
        }
    }
    return mix;
}

colour_mix colour_mix_for(const frame_format *format, int component)
{
    return mix_for(format, component, false);
}

colour_mix colour_mix_for_rgb(const frame_format *format, int component)
{
    return mix_for(format, component, true);
}

static uint16_t video_code(int code)
{
    return (uint16_t)clamp_int(code, BT656_LOWEST_VIDEO, BT656_HIGHEST_VIDEO);
}

/* The one plane whose codes only lose their spare bits, or -1. */
static int copied_plane(const colour_mix *mix)
{
    for (int plane = 0; plane < 3; plane++) {
        if (mix->gains[(plane + 1) % 3] == 0 && mix->gains[(plane + 2) % 3] == 0 &&
            fabs(mix->gains[plane] * (1 << SPARE_BITS) - 1) < NEGLIGIBLE_CODES &&
            fabs(mix->offset) < NEGLIGIBLE_CODES) {
            return plane;
        }
    }
    return -1;
}

void colour_mix_row(const colour_mix *mix, const uint16_t *const in[3], uint16_t *out, int count)
{
    const int copied = copied_plane(mix);
    if (copied >= 0) {
        const uint16_t *codes = in[copied];
        for (int x = 0; x < count; x++) {
            out[x] = video_code((codes[x] + (1 << (SPARE_BITS - 1))) >> SPARE_BITS);
        }
        return;
    }
    const double offset = mix->offset + 0.5 + NEGLIGIBLE_CODES;
    for (int x = 0; x < count; x++) {
        out[x] = video_code((int)(offset + mix->gains[0] * in[0][x] + mix->gains[1] * in[1][x] +
                                  mix->gains[2] * in[2][x]));
    }
}
