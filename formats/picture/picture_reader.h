/* Reads pictures and video of any size as frames that suit a raster. docs/pictures.md has the
 * rules. */
#ifndef FORMATS_PICTURE_PICTURE_READER_H
#define FORMATS_PICTURE_PICTURE_READER_H

#include <backporch/input.h>

#include "formats/byte_source.h"
#include "formats/picture/picture.h"

typedef enum {
    PICTURE_PNG,
    PICTURE_Y4M,
    PICTURE_UYVY,
    PICTURE_V210,
    PICTURE_FFMPEG,
} picture_kind;

/* Zero is the default of every member but `kind`. */
typedef struct {
    picture_kind kind;
    int width;  /* raw only; 0: 720 */
    int height; /* raw only; 0: from the file's size where that tells, else from the raster */
    bp_field_order fields;
    bp_colour_matrix matrix;
} picture_reader_options;

typedef struct picture_reader picture_reader;

/* How much of an input's start picture_kind_from_magic can use. */
enum {
    PICTURE_MAGIC_BYTES = 1024
};

/* True for PNG, Y4M, and the signatures of common containers and image formats. */
bool picture_kind_from_magic(const uint8_t *head, size_t size, picture_kind *kind);

/* Reads the header. `source` and `observer` are borrowed until the reader is closed. Sets *reader
 * to NULL on failure. */
bp_status picture_reader_open(byte_source *source, const picture_reader_options *options,
                              const bp_observer *observer, picture_reader **reader,
                              bp_error *error);

/* 525 or 625 as the picture's height suggests, else 0. */
int picture_reader_lines(const picture_reader *self);

/* A still gives one picture, for the caller to repeat. */
bool picture_reader_is_still(const picture_reader *self);

/* 0 when unknown. */
uint64_t picture_reader_frames(const picture_reader *self);

/* Call once, before the first read. */
bp_status picture_reader_start(picture_reader *self, const bp_raster *raster, bp_error *error);

/* Fills an allocated picture, and sets its shape. *got is false after the last one; an input with
 * no picture at all is an error. */
bp_status picture_reader_read(picture_reader *self, picture *out, bool *got, bp_error *error);

/* NULL is allowed. */
void picture_reader_close(picture_reader *self);

#endif
