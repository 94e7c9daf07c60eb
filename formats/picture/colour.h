/* From a source's codes to the 10-bit codes of BT.601, with one rounding. */
#ifndef FORMATS_PICTURE_COLOUR_H
#define FORMATS_PICTURE_COLOUR_H

#include "formats/picture/frame.h"

/* One of Y, Cb and Cr as a sum over the source's planes, left-aligned in 16 bits. A plane that
 * plays no part has a gain of exactly 0. */
typedef struct {
    double gains[3];
    double offset;
} colour_mix;

/* True when the source's codes are those of BT.601, but for their depth. */
bool colour_is_bt601(const frame_format *format);

/* `component` is 0 for Y, 1 for Cb and 2 for Cr. */
colour_mix colour_mix_for(const frame_format *format, int component);

/* Rounds halves up, and keeps clear of BT.656's timing codes. No row of `in` may be NULL. */
void colour_mix_row(const colour_mix *mix, const uint16_t *const in[3], uint16_t *out, int count);

/* The same for R, G or B, from 0 to 1023. */
colour_mix colour_mix_for_rgb(const frame_format *format, int component);

#endif
