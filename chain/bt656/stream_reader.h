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

/* Writes every line of a frame, from line 1's EAV. Having no whole frame at all is an error. */
bp_status stream_reader_read(stream_reader *self, uint16_t *frame, bool *got, bp_error *error);

/* Notes what was dropped. Writes what was repaired to `repairs`; nothing for a clean stream. */
void stream_reader_finish(const stream_reader *self, char *repairs, size_t size);

#endif
