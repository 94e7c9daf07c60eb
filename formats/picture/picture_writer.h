/* Pictures as PNG and Y4M. Each function appends a file's bytes. */
#ifndef BACKPORCH_FORMATS_PICTURE_PICTURE_WRITER_H
#define BACKPORCH_FORMATS_PICTURE_PICTURE_WRITER_H

#include "core/text.h"

/* BT.601: luma from 0 to 1, colour differences from -0.5 to 0.5. */
typedef struct {
    float y, cb, cr;
} plain_pixel;

typedef struct {
    int width;
    int height;
    plain_pixel *pixels; /* row by row, from the top */
} plain_picture;

bp_status picture_append_png(const plain_picture *picture, text_buffer *bytes, bp_error *error);

/* `rgb` has three bytes a pixel. */
bp_status rgb_append_png(const uint8_t *rgb, int width, int height, text_buffer *bytes,
                         bp_error *error);

/* 4:4:4 in 8 bits, limited range. `timing` is the header's F, I and A tags. */
void picture_append_y4m_header(const plain_picture *picture, const char *timing,
                               text_buffer *bytes);
void picture_append_y4m_frame(const plain_picture *picture, text_buffer *bytes);

#endif
