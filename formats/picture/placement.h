/* Where a source's picture lies in the raster's. */
#ifndef FORMATS_PICTURE_PLACEMENT_H
#define FORMATS_PICTURE_PLACEMENT_H

#include "formats/picture/frame.h"

/* In luma samples. Every member is even, which keeps chroma pairs and fields in step. */
typedef struct {
    int rows; /* of the whole picture */
    int left;
    int top;
    int width;
    int height;
    bool native; /* a BT.601 size that suits the raster, and so is never resampled */
} placement;

/* 625 or 525 for the heights of BT.601 pictures, else 0. */
int placement_lines_for_height(int height);

/* The picture's width over its height, as it is meant to be seen. */
double placement_display_aspect(const frame_format *format);

placement placement_find(const frame_format *format, const bp_raster *raster);

#endif
