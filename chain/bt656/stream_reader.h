/* A BT.656 file as whole, clean frames. docs/streams.md has the rules. */
#ifndef CHAIN_BT656_STREAM_READER_H
#define CHAIN_BT656_STREAM_READER_H

#include <backporch/standard.h>

#include "formats/bt656/word_reader.h"

typedef struct stream_reader stream_reader;

/* `source` and `observer` are borrowed. Close *reader also after a failure. */
bp_status stream_reader_open(byte_source *source, const word_layout *layout,
                             const bp_observer *observer, stream_reader **reader, bp_error *error);

/* NULL is allowed. */
void stream_reader_close(stream_reader *self);

const bp_raster *stream_reader_raster(const stream_reader *self);

/* `words` has room for a frame. */
typedef struct {
    uint16_t *words;
    const word_packing *packing; /* in which it holds a clean frame; NULL for plain words */
} stream_frame;

/* Writes the 1440 picture words of `line`. */
void stream_frame_picture(const stream_frame *frame, const bp_raster *raster, int line,
                          uint16_t *active);

/* The same words where they lie, in a clean frame of 8 bits; otherwise NULL. */
const uint8_t *stream_frame_bytes(const stream_frame *frame, const bp_raster *raster, int line);

/* Having no whole frame at all is an error. */
bp_status stream_reader_read(stream_reader *self, stream_frame *frame, bool *got, bp_error *error);

/* Notes what was dropped. Writes what was repaired to `repairs`; nothing for a clean stream. */
void stream_reader_finish(const stream_reader *self, char *repairs, size_t size);

#endif
