/* Colour bars and flat fields. */
#include "core/common.h"
#include "vectors/patterns/paint.h"

/* Twice 2T of 625 lines, since colour differences have half the sample rate. */
static const double CHROMA_EDGE_US = 0.4;

enum primaries {
    BLACK,
    BLUE,
    RED,
    MAGENTA,
    GREEN,
    CYAN,
    YELLOW,
    WHITE,
};

typedef struct {
    double start; /* in bar widths */
    colour fill;
} stripe;

static colour mix(enum primaries lit, double level)
{
    const double red = lit & RED ? level : 0;
    const double green = lit & GREEN ? level : 0;
    const double blue = lit & BLUE ? level : 0;
    const double luma = 0.299 * red + 0.587 * green + 0.114 * blue;
    return (colour){luma, (blue - luma) / 1.772, (red - luma) / 1.402};
}

/* `bars` is the number of bar widths in the active line. */
static colour paint_stripes(const place *at, const stripe *stripes, size_t count, double bars)
{
    colour sum = stripes[0].fill;
    for (size_t i = 1; i < count; i++) {
        const double offset_us = us_past(at, stripes[i].start / bars);
        const double luma_step = sine_squared_step(offset_us, two_t_us(at));
        const double chroma_step = sine_squared_step(offset_us, CHROMA_EDGE_US);
        sum.y += luma_step * (stripes[i].fill.y - stripes[i - 1].fill.y);
        sum.cb += chroma_step * (stripes[i].fill.cb - stripes[i - 1].fill.cb);
        sum.cr += chroma_step * (stripes[i].fill.cr - stripes[i - 1].fill.cr);
    }
    return sum;
}

static colour paint_eight_bars(const place *at, double level)
{
    stripe stripes[8] = {{0, grey(1)}};
    for (int i = 1; i < 8; i++) {
        stripes[i] = (stripe){i, mix((enum primaries)(WHITE - i), level)};
    }
    return paint_stripes(at, stripes, COUNT_OF(stripes), 8);
}

colour paint_bars75(const place *at)
{
    return paint_eight_bars(at, 0.75);
}

colour paint_bars100(const place *at)
{
    return paint_eight_bars(at, 1);
}

colour paint_smpte(const place *at)
{
    if (at->row >= at->rows * 3 / 4) {
        const stripe bottom[] = {
            {0, modulated(0, 0.2, 303)}, /* -I */
            {1.25, grey(1)},
            {2.5, modulated(0, 0.2, 33)}, /* +Q */
            {3.75, grey(0)},
            {5, grey(-0.04)},
            {5 + 1.0 / 3, grey(0)},
            {5 + 2.0 / 3, grey(0.04)},
            {6, grey(0)},
        };
        return paint_stripes(at, bottom, COUNT_OF(bottom), 7);
    }
    static const enum primaries BLUE_CHECK[7] = {BLUE, BLACK, MAGENTA, BLACK, CYAN, BLACK, WHITE};
    const bool top = at->row < at->rows * 2 / 3;
    stripe stripes[7];
    for (int i = 0; i < 7; i++) {
        stripes[i] = (stripe){i, mix(top ? (enum primaries)(WHITE - i) : BLUE_CHECK[i], 0.75)};
    }
    return paint_stripes(at, stripes, COUNT_OF(stripes), 7);
}

colour paint_black(const place *at)
{
    (void)at;
    return grey(0);
}

colour paint_white(const place *at)
{
    (void)at;
    return grey(1);
}

colour paint_red(const place *at)
{
    (void)at;
    return mix(RED, 0.75);
}
