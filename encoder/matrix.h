/* Takes Cb Y Cr Y apart, and scales them to the levels of Y, U and V (or Y, Q and I). */
#ifndef ENCODER_MATRIX_H
#define ENCODER_MATRIX_H

#include "encoder/fixed.h"

typedef struct {
    int16_t luma_factor;
    int16_t black_level; /* above blanking */
    int16_t u_from_cb;
    int16_t u_from_cr;
    int16_t v_from_cb;
    int16_t v_from_cr;
} matrix_factors;

/* Cb and Cr wait here for the last word of their group. */
typedef struct {
    uint16_t cb;
    uint16_t cr;
} matrix;

typedef struct {
    int16_t *y; /* one for each second word */
    int16_t *u; /* one for each fourth word */
    int16_t *v;
} matrix_outputs;

/* `chroma_gain` scales U and V, and `turn_deg` turns them anticlockwise. For `components` they are
 * Pb and Pr. */
matrix_factors matrix_design(double white_mv, double black_mv, double chroma_gain, double turn_deg,
                             bool components);

/* Scales whole groups of Cb Y Cr Y. */
typedef void matrix_kernel(const matrix_factors *factors, const uint16_t *words, size_t groups,
                           int16_t *y, int16_t *u, int16_t *v);
matrix_kernel matrix_scale_groups;

/* Takes `count` words, of which the first is number `place` (0 to 3) of its group. */
void matrix_run(matrix *self, matrix_kernel *kernel, const matrix_factors *factors,
                const uint16_t *words, size_t count, size_t place, matrix_outputs *out);

#endif
