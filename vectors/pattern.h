/* Drawing a test pattern by name. */
#ifndef VECTORS_PATTERN_H
#define VECTORS_PATTERN_H

#include <backporch/pattern.h>
#include <backporch/standard.h>

#include "formats/picture/picture.h"

/* Fills `out`, which picture_allocate has made, with 576 or 486 rows of 10 bits. Fails only with
 * BP_ERROR_ARGUMENT for an unknown name, and then leaves `out` as it was. */
bp_status pattern_draw(const char *name, const bp_standard *standard, picture *out,
                       bp_error *error);

/* The 1440 words of an insertion test line; `index` counts them through the frame. */
void pattern_draw_test_line(const bp_raster *raster, size_t index, uint16_t *active);

#endif
