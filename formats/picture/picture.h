/* One frame as BT.601 samples: 720 wide, 4:2:2, limited range, chroma co-sited. */
#ifndef FORMATS_PICTURE_PICTURE_H
#define FORMATS_PICTURE_PICTURE_H

#include <backporch/base.h>

enum {
    PICTURE_WIDTH = 720,
    PICTURE_CHROMA_WIDTH = PICTURE_WIDTH / 2,
    PICTURE_ROWS_625 = 576,
    PICTURE_ROWS_525 = 480,
    PICTURE_ROWS_525_FULL = 486,
};

/* Samples are as the source had them: they may hold the codes that BT.656 keeps for timing. */
typedef struct {
    int rows; /* 576, 480 or 486 */
    bool bottom_field_first;
    int bits;        /* 8: planes of uint8_t; 10: planes of uint16_t, right-aligned */
    void *planes[3]; /* Y, Cb, Cr; rows packed: 720, 360, 360 samples */
    void *storage;
} picture;

/* Makes room for the largest picture, untouched until used. Fails only with BP_ERROR_MEMORY. */
bp_status picture_allocate(picture *self, bp_error *error);

/* A zeroed or already freed picture is allowed. */
void picture_free(picture *self);

/* Sets rows, bits and the plane pointers, with the planes back to back. */
void picture_set_shape(picture *self, int rows, int bits);

#endif
