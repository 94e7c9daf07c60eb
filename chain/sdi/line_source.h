/* Any input as SDI line bits. A BT.656 stream goes word for word; the rest is built into frames. */
#ifndef CHAIN_SDI_LINE_SOURCE_H
#define CHAIN_SDI_LINE_SOURCE_H

#include "chain/frame_source.h"
#include "formats/bt656/word_reader.h"
#include "link/sdi/edh.h"
#include "link/sdi/serial.h"

enum {
    SOURCE_WORDS = 40 * BT656_LONGEST_LINE_WORDS /* from line 1, past the first edge of V */
};

/* Start from zeros, and free it also after a failure. */
typedef struct {
    const bp_observer *observer;
    word_reader stream;
    frame_source *frames;
    source_frame *frame;
    const bp_raster *raster; /* NULL for a stream of neither system */
    int line;
    bool wants_edh;
    bool started;
    bool ended;
    edh packets;
    serialiser line_code;
    uint16_t words[SOURCE_WORDS];
    uint8_t bytes[SOURCE_WORDS / 8 * SDI_WORD_BITS + 2];
} line_source;

/* `input` is borrowed. */
bp_status line_source_open(line_source *self, const bp_input *input, const bp_standard *standard,
                           bool edh_wanted, const bp_observer *observer, bp_error *error);
void line_source_free(line_source *self);

int line_source_descriptor(const line_source *self);

/* Fills self->bytes. *got is 0 at the end. */
bp_status line_source_read(line_source *self, size_t *got, bp_error *error);

#endif
