#include "vectors/pattern.h"

#include <string.h>

#include "core/bt656.h"
#include "core/error.h"
#include "core/names.h"
#include "vectors/patterns/paint.h"

static const double CLOCKS_PER_US = BP_CLOCK_HZ / 1e6;

static const struct {
    bp_pattern about;
    painter *paint;
    bool rows_differ;
} PATTERNS[] = {
    {{"bars75", "75 % colour bars with a 100 % white bar"}, paint_bars75, false},
    {{"bars100", "100 % colour bars"}, paint_bars100, false},
    {{"smpte", "SMPTE bars with -I, +Q and PLUGE"}, paint_smpte, true},
    {{"black", "flat black"}, paint_black, false},
    {{"white", "flat 100 % white"}, paint_white, false},
    {{"red", "flat 75 % red"}, paint_red, false},
    {{"ramp", "luma ramp from black to white"}, paint_ramp, false},
    {{"staircase", "five risers from black to white"}, paint_staircase, false},
    {{"mod-ramp", "ramp with subcarrier"}, paint_mod_ramp, false},
    {{"mod-staircase", "staircase with subcarrier, for differential gain and phase"},
     paint_mod_staircase,
     false},
    {{"multiburst", "reference bar and six frequency packets"}, paint_multiburst, false},
    {{"sweep", "luma sweep from 0 to 6 MHz along each line"}, paint_sweep, false},
    {{"pulse-bar", "white bar, 2T pulse, and modulated 20T or 12.5T pulse"},
     paint_pulse_bar,
     false},
    {{"zone-plate", "circular zone plate, 6 MHz at the sides"}, paint_zone_plate, true},
    {{"crosshatch", "white grid of 16 by 12 squares"}, paint_crosshatch, true},
    {{"checkfield", "SDI's worst cases: for the equaliser above, and for the clock below"},
     paint_checkfield,
     true},
};

const bp_pattern *bp_pattern_at(size_t index)
{
    return index < COUNT_OF(PATTERNS) ? &PATTERNS[index].about : NULL;
}

static double pixel_time_us(const bp_raster *raster, int pixel)
{
    return (raster->active_word - raster->zero_h_word + 2 * pixel) / CLOCKS_PER_US;
}

static uint16_t luma_code(double level)
{
    return (uint16_t)lround(BT656_BLACK + (BT656_WHITE - BT656_BLACK) * level);
}

static uint16_t chroma_code(double difference)
{
    return (uint16_t)lround(BT656_NO_COLOUR + BT656_COLOUR_SPAN * difference);
}

static void paint_row(painter *paint, const bp_raster *raster, int row, picture *out)
{
    place at = {
        .is_625 = raster->lines == 625,
        .line_us = raster->line_clocks / CLOCKS_PER_US,
        .left_us = raster->blanking_end_us,
        .rows = out->rows,
        .row = row,
    };
    at.width_us = at.line_us - raster->front_porch_us - at.left_us;
    uint16_t *y = (uint16_t *)out->planes[0] + row * PICTURE_WIDTH;
    uint16_t *cb = (uint16_t *)out->planes[1] + row * PICTURE_CHROMA_WIDTH;
    uint16_t *cr = (uint16_t *)out->planes[2] + row * PICTURE_CHROMA_WIDTH;
    for (int pixel = 0; pixel < PICTURE_WIDTH; pixel++) {
        at.time_us = pixel_time_us(raster, pixel);
        const colour here = paint(&at);
        y[pixel] = luma_code(here.y);
        if (pixel % 2 == 0) {
            cb[pixel / 2] = chroma_code(here.cb);
            cr[pixel / 2] = chroma_code(here.cr);
        }
    }
}

static void copy_top_row(picture *out, int row)
{
    for (int plane = 0; plane < 3; plane++) {
        const size_t width = plane == 0 ? PICTURE_WIDTH : PICTURE_CHROMA_WIDTH;
        uint16_t *top = out->planes[plane];
        memcpy(top + (size_t)row * width, top, width * sizeof *top);
    }
}

bp_status pattern_draw(const char *name, const bp_standard *standard, picture *out, bp_error *error)
{
    const char *names[COUNT_OF(PATTERNS) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(PATTERNS); i++) {
        names[i] = PATTERNS[i].about.name;
    }
    size_t index = 0;
    TRY(names_find("pattern", name, names, &index, error));

    const bp_raster *raster = standard->raster;
    picture_set_shape(out, raster->lines == 625 ? PICTURE_ROWS_625 : PICTURE_ROWS_525_FULL, 10);
    out->bottom_field_first = false;
    for (int row = 0; row < out->rows; row++) {
        if (row == 0 || PATTERNS[index].rows_differ) {
            paint_row(PATTERNS[index].paint, raster, row, out);
        } else {
            copy_top_row(out, row);
        }
    }
    return BP_OK;
}

void pattern_draw_test_line(const bp_raster *raster, size_t index, uint16_t *active)
{
    place at = {.is_625 = raster->lines == 625, .line_us = raster->line_clocks / CLOCKS_PER_US};
    for (int pixel = 0; pixel < PICTURE_WIDTH; pixel++, active += 2) {
        at.time_us = pixel_time_us(raster, pixel);
        const colour here = paint_test_line(&at, index);
        active[1] = luma_code(here.y);
        if (pixel % 2 == 0) {
            active[0] = chroma_code(here.cb);
            active[2] = chroma_code(here.cr);
        }
    }
}
