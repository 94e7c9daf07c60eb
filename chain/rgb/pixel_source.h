/* Any input as frames of RGB pixels for a VGA mode. Pictures keep all their detail; patterns and
 * streams are scaled from their television size. */
#ifndef CHAIN_RGB_PIXEL_SOURCE_H
#define CHAIN_RGB_PIXEL_SOURCE_H

#include "chain/frame_source.h"
#include "core/vga_mode.h"
#include "formats/picture/rgb_converter.h"
#include "vectors/overlay.h"

/* Start from zeros, and free it also after a failure. */
typedef struct {
    const bp_input *input;
    const bp_observer *observer;
    vga_mode mode;
    byte_source *bytes;
    picture_reader *pictures;
    bp_input plain_input; /* for `frames`, without the overlay */
    frame_source *frames;
    source_frame *lines;
    frame woven;
    rgb_converter converter;
    overlay layers;
    bool is_still;
    uint64_t delivered;
    uint32_t *pixels;
} pixel_source;

/* `input` is borrowed. */
bp_status pixel_source_open(pixel_source *self, const bp_input *input, const vga_mode *mode,
                            const bp_observer *observer, bp_error *error);
void pixel_source_free(pixel_source *self);

int pixel_source_descriptor(const pixel_source *self);

/* A still gives one frame, unless more are asked for. */
bp_status pixel_source_read(pixel_source *self, bool *got, bp_error *error);

/* A whole line of the raster, from its sync; 0 outside the picture. */
void pixel_source_line(const pixel_source *self, int line, uint32_t *pixels);

#endif
