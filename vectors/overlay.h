/* A caption and a moving sprite, laid over a picture row by row. */
#ifndef VECTORS_OVERLAY_H
#define VECTORS_OVERLAY_H

#include <backporch/input.h>

#include "formats/picture/sprite.h"

/* Start from {0}, and free it also after a failure. */
typedef struct {
    const bp_overlay *options; /* NULL when there is nothing to lay */
    int width;                 /* of the picture */
    int height;
    sprite layers[2]; /* the sprite, and over it the caption */
} overlay;

bp_status overlay_open(overlay *self, const bp_overlay *options, int width, int height,
                       bp_error *error);
void overlay_free(overlay *self);

/* `field` counts from 0. The row is the words of a BT.656 line, or pixels of 10-bit R, G and B. */
void overlay_words(const overlay *self, uint64_t field, int row, uint16_t *active);
void overlay_pixels(const overlay *self, uint64_t field, int row, uint32_t *pixels);

#endif
