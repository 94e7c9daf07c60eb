#include "encoder/line_tables.h"

#include <stdlib.h>

#include "encoder/interpolator.h"

enum {
    /* The open gate leaves levels below this as they are, so the kernels need not multiply. */
    UNCHANGED_LEVELS = FACTOR_ONE / 2,
    ROUNDING_LEVELS = 16, /* more than a filter's roundings come to */
};

/* The most that these taps can make of a swing of one. */
static double worst_gain(const int16_t *taps, size_t count)
{
    double sum = 0;
    for (size_t k = 0; k < count; k++) {
        sum += abs(taps[k]);
    }
    return sum / FACTOR_ONE;
}

/* Whether no picture at all can reach UNCHANGED_LEVELS, or the matrix's limit. */
static bool has_headroom(const matrix_factors *factors)
{
    int16_t y[2];
    int16_t u;
    int16_t v;
    matrix_scale_groups(factors, (uint16_t[]){BT656_NO_COLOUR, 0, BT656_NO_COLOUR, 0x3FF}, 1, y, &u,
                        &v);
    /* Luma lies within half its range of the middle, and each tap stands for two samples. */
    double most = abs(y[0] + y[1]) / 2.0 + abs(y[1] - y[0]) * worst_gain(luma_taps, LUMA_PAIRS);
    /* A colour difference at its end is a factor of one. */
    const double chroma = fmax(abs(factors->u_from_cb) + abs(factors->u_from_cr),
                               abs(factors->v_from_cb) + abs(factors->v_from_cr));
    for (size_t phase = 0; phase < CHROMA_PHASES; phase++) {
        most = fmax(most, chroma * worst_gain(chroma_taps[phase], CHROMA_TAPS));
    }
    return most + ROUNDING_LEVELS < UNCHANGED_LEVELS;
}

static void deal(dealt_envelope *self, const int16_t *factors, size_t groups)
{
    for (size_t group = 0; group < groups; group++) {
        bool is_shut = true;
        bool is_open = true;
        for (size_t clock = 0; clock < GROUP_CLOCKS; clock++) {
            const int16_t factor = factors[GROUP_CLOCKS * group + clock];
            self->factors[clock][group] = factor;
            is_shut = is_shut && factor == 0;
            is_open = is_open && factor == INT16_MAX;
        }
        if (!is_shut) {
            self->first = self->end ? self->first : group;
            self->end = group + 1;
        }
        if (is_open) {
            self->open_first = self->open_end == group ? self->open_first : group;
            self->open_end = group + 1;
        }
    }
}

void line_tables_fill(line_tables *self, const encoder_mode *mode)
{
    const size_t groups = (size_t)mode->standard->raster->line_clocks / GROUP_CLOCKS;
    self->is_possible = has_headroom(&mode->picture.matrix) && has_headroom(&mode->passed.matrix);
    for (size_t i = 0; i < COUNT_OF(self->gates); i++) {
        deal(&self->gates[i], mode->shapes.gate[i], groups);
    }
    deal(&self->burst, mode->shapes.burst, groups);
}
