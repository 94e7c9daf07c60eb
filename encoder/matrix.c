#include "encoder/matrix.h"

/* Words are moved up to fill 16 bits before they are scaled. */
enum {
    LUMA_WORD_GAIN = 32,
    CHROMA_WORD_GAIN = 64,
};

/* SMPTE 170M annex A: U = 0.492111 (B - Y), V = 0.877283 (R - Y).
 * BT.601: Cb = (B - Y) / 1.772, Cr = (R - Y) / 1.402. */
static const double u_per_cb = 0.492111 * 1.772;
static const double v_per_cr = 0.877283 * 1.402;

matrix_factors matrix_design(double white_mv, double black_mv, double chroma_gain, double turn_deg,
                             bool components)
{
    const double from_cb = components ? 1 : u_per_cb;
    const double from_cr = components ? 1 : v_per_cr;
    const double span = levels_of_mv(white_mv - black_mv);
    const double chroma = chroma_gain * span / BT656_COLOUR_SPAN / CHROMA_WORD_GAIN;
    const double along = chroma * cos(turn_deg * DEGREE_RAD);
    const double across = chroma * sin(turn_deg * DEGREE_RAD);
    return (matrix_factors){
        .luma_factor = to_factor(span / (BT656_WHITE - BT656_BLACK) / LUMA_WORD_GAIN),
        .black_level = to_level(levels_of_mv(black_mv)),
        .u_from_cb = to_factor(along * from_cb),
        .u_from_cr = to_factor(-across * from_cr),
        .v_from_cb = to_factor(across * from_cb),
        .v_from_cr = to_factor(along * from_cr),
    };
}

static int16_t scale_luma(const matrix_factors *factors, uint16_t word)
{
    const int16_t y = (int16_t)(((word & 0x3FF) - BT656_BLACK) * LUMA_WORD_GAIN);
    return (int16_t)(mul(y, factors->luma_factor) + factors->black_level);
}

static int16_t scale_chroma(uint16_t cb_word, uint16_t cr_word, int16_t from_cb, int16_t from_cr)
{
    const int16_t cb = (int16_t)(((cb_word & 0x3FF) - BT656_NO_COLOUR) * CHROMA_WORD_GAIN);
    const int16_t cr = (int16_t)(((cr_word & 0x3FF) - BT656_NO_COLOUR) * CHROMA_WORD_GAIN);
    const int16_t sum = (int16_t)(mul(cb, from_cb) + mul(cr, from_cr));
    return (int16_t)clamp_int(sum, -CHROMA_LIMIT, CHROMA_LIMIT);
}

void matrix_scale_groups(const matrix_factors *factors, const uint16_t *words, size_t groups,
                         int16_t *y, int16_t *u, int16_t *v)
{
    const matrix_factors own = *factors;
    for (size_t i = 0; i < 2 * groups; i++) {
        y[i] = scale_luma(&own, words[2 * i + 1]);
    }
    for (size_t i = 0; i < groups; i++) {
        u[i] = scale_chroma(words[4 * i], words[4 * i + 2], own.u_from_cb, own.u_from_cr);
        v[i] = scale_chroma(words[4 * i], words[4 * i + 2], own.v_from_cb, own.v_from_cr);
    }
}

static void take_singly(matrix *self, const matrix_factors *factors, const uint16_t *words,
                        size_t count, size_t place, matrix_outputs *out)
{
    for (size_t i = 0; i < count; i++, place = (place + 1) % 4) {
        if (place == 0) {
            self->cb = words[i];
        } else if (place == 2) {
            self->cr = words[i];
        } else {
            *out->y++ = scale_luma(factors, words[i]);
        }
        if (place == 3) {
            *out->u++ = scale_chroma(self->cb, self->cr, factors->u_from_cb, factors->u_from_cr);
            *out->v++ = scale_chroma(self->cb, self->cr, factors->v_from_cb, factors->v_from_cr);
        }
    }
}

void matrix_run(matrix *self, matrix_kernel *kernel, const matrix_factors *factors,
                const uint16_t *words, size_t count, size_t place, matrix_outputs *out)
{
    const size_t head = min_size((4 - place) % 4, count);
    const size_t groups = (count - head) / 4;
    take_singly(self, factors, words, head, place, out);
    kernel(factors, words + head, groups, out->y, out->u, out->v);
    *out = (matrix_outputs){out->y + 2 * groups, out->u + groups, out->v + groups};
    words += head + 4 * groups;
    if (groups) {
        *self = (matrix){words[-4], words[-2]};
    }
    take_singly(self, factors, words, (count - head) % 4, 0, out);
}
