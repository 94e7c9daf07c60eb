#include "vectors/stream_builder.h"

#include "core/bt656.h"
#include "core/cpu.h"

/* The row that `line` carries, or -1. */
static int row_of_line(const picture *source, int line)
{
    /* The lines of the top row and of the second row. */
    int first_lines[2] = {283, 21};
    if (source->rows != PICTURE_ROWS_525_FULL) {
        const int second_field = source->rows == PICTURE_ROWS_625 ? 336 : 286;
        first_lines[0] = source->bottom_field_first ? second_field - 1 : 23;
        first_lines[1] = source->bottom_field_first ? 23 : second_field;
    }
    for (int parity = 0; parity < 2; parity++) {
        const int row = 2 * (line - first_lines[parity]) + parity;
        if (row >= 0 && row < source->rows) {
            return row;
        }
    }
    return -1;
}

static uint16_t word_of_10_bits(uint16_t sample)
{
    const uint16_t not_low = sample < BT656_LOWEST_VIDEO ? BT656_LOWEST_VIDEO : sample;
    return not_low > BT656_HIGHEST_VIDEO ? BT656_HIGHEST_VIDEO : not_low;
}

CPU_CLONES static void weave_10_bits(const uint16_t *restrict y, const uint16_t *restrict cb,
                                     const uint16_t *restrict cr, uint16_t *restrict words)
{
    for (size_t pair = 0; pair < PICTURE_CHROMA_WIDTH; pair++, y += 2, words += 4) {
        words[0] = word_of_10_bits(cb[pair]);
        words[1] = word_of_10_bits(y[0]);
        words[2] = word_of_10_bits(cr[pair]);
        words[3] = word_of_10_bits(y[1]);
    }
}

void stream_build_picture(const encoder_kernels *kernels, const picture *source, int line,
                          uint16_t *active)
{
    const int row = row_of_line(source, line);
    if (row < 0) {
        bt656_fill_black(active, BT656_ACTIVE_WORDS);
        return;
    }
    const size_t luma_start = (size_t)row * PICTURE_WIDTH;
    const size_t chroma_start = (size_t)row * PICTURE_CHROMA_WIDTH;
    if (source->bits == 8) {
        kernels->weave((const uint8_t *)source->planes[0] + luma_start,
                       (const uint8_t *)source->planes[1] + chroma_start,
                       (const uint8_t *)source->planes[2] + chroma_start, active);
    } else {
        weave_10_bits((const uint16_t *)source->planes[0] + luma_start,
                      (const uint16_t *)source->planes[1] + chroma_start,
                      (const uint16_t *)source->planes[2] + chroma_start, active);
    }
}

int stream_row_of_line(const bp_raster *raster, int line)
{
    return row_of_line(
        &(picture){.rows = raster->lines == 625 ? PICTURE_ROWS_625 : PICTURE_ROWS_525}, line);
}
