/* Makes full-range R'G'B' of a given size from frames of any size and colour. */
#ifndef FORMATS_PICTURE_RGB_CONVERTER_H
#define FORMATS_PICTURE_RGB_CONVERTER_H

#include "formats/picture/colour.h"
#include "formats/picture/scaler.h"

/* Start from {0}, and free it also after a failure. */
typedef struct {
    placement place;
    int width;
    colour_mix mixes[3];
    scaler *scalers[3];
} rgb_converter;

/* The picture keeps its shape between black bars, unless it `fills` the screen. */
bp_status rgb_converter_prepare(rgb_converter *self, const frame_format *format, int width,
                                int height, bool fills, bp_error *error);

/* `in` comes from frame_allocate. A pixel has 10 bits each of R, G and B, from the top down. */
bp_status rgb_converter_run(rgb_converter *self, const frame *in, uint32_t *pixels,
                            bp_error *error);

void rgb_converter_free(rgb_converter *self);

#endif
