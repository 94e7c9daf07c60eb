/* A picture as BT.656 lines. */
#ifndef VECTORS_STREAM_BUILDER_H
#define VECTORS_STREAM_BUILDER_H

#include <backporch/standard.h>

#include "encoder/kernels/kernels.h"
#include "formats/picture/picture.h"

/* Writes the 1440 picture words of `line` (from 1) in 10 bits. Video is kept clear of the timing
 * words, and is black where no row belongs. The picture has 576 rows for 625 lines, and 480 or 486
 * for 525. */
void stream_build_picture(const encoder_kernels *kernels, const picture *source, int line,
                          uint16_t *active);

/* The row of a top-field-first picture of 576 or 480 rows that a line carries; -1 for none. */
int stream_row_of_line(const bp_raster *raster, int line);

#endif
