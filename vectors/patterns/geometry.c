/* Patterns whose shapes are round or square on a 4:3 screen. */
#include "vectors/patterns/paint.h"

static const double ZONE_PLATE_EDGE_MHZ = 6;

enum {
    CELLS_ACROSS = 16,
    CELLS_DOWN = 12,
};

colour paint_zone_plate(const place *at)
{
    /* From the centre, in picture widths. */
    const double x = across(at) - 0.5;
    const double y = 0.75 * ((at->row + 0.5) / at->rows - 0.5);
    const double cycles = ZONE_PLATE_EDGE_MHZ * at->width_us * (x * x + y * y);
    return grey(0.5 + 0.5 * cos(2 * M_PI * cycles));
}

colour paint_crosshatch(const place *at)
{
    /* A level line is two rows, one in each field, so that it does not flicker. */
    for (int line = 1; line < CELLS_DOWN; line++) {
        const int lower_row = (line * at->rows + CELLS_DOWN / 2) / CELLS_DOWN;
        if (at->row == lower_row || at->row == lower_row - 1) {
            return grey(1);
        }
    }
    const double nearest = fmin(fmax(round(across(at) * CELLS_ACROSS), 1), CELLS_ACROSS - 1);
    return grey(sine_squared_pulse(us_past(at, nearest / CELLS_ACROSS), two_t_us(at)));
}

/* SMPTE RP 178: C 300 and Y 198, then C 200 and Y 110. */
colour paint_checkfield(const place *at)
{
    const bool upper = at->row < at->rows / 2;
    const double chroma = upper ? (0x300 - 512) / 896.0 : 0;
    return (colour){((upper ? 0x198 : 0x110) - 64) / 876.0, chroma, chroma};
}
