/* Makes 10-bit pictures from frames of any size and colour: scales, mixes, and adds black bars. */
#ifndef FORMATS_PICTURE_CONVERTER_H
#define FORMATS_PICTURE_CONVERTER_H

#include "formats/picture/colour.h"
#include "formats/picture/scaler.h"

/* Start from {0}. */
typedef struct {
    placement place;
    colour_mix mixes[3];
    scaler *scalers[2][3]; /* for luma and for chroma, each source plane that it needs */
} converter;

/* `format` has its weights. May be called again, for another format. Free also on failure. */
bp_status converter_prepare(converter *self, const frame_format *format, const placement *place,
                            bp_error *error);

/* `in` comes from frame_allocate. */
bp_status converter_run(converter *self, const frame *in, picture *out, bp_error *error);

void converter_free(converter *self);

#endif
