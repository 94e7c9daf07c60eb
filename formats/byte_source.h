/* A file or pipe that can be looked into before it is read, so that its kind can be told. */
#ifndef FORMATS_BYTE_SOURCE_H
#define FORMATS_BYTE_SOURCE_H

#include <backporch/base.h>

typedef struct byte_source byte_source;

/* "-" is standard input, which is never closed. */
bp_status byte_source_open(const char *path, byte_source **source, bp_error *error);

/* Takes over `descriptor`, also on failure. `name` is for messages. */
bp_status byte_source_adopt(int descriptor, const char *name, byte_source **source,
                            bp_error *error);

/* Gives up to `most` bytes, and none only at the end. */
typedef bp_status byte_filter(void *context, byte_source *inner, uint8_t *bytes, size_t most,
                              size_t *got, bp_error *error);

/* Puts a source of what `filter` makes in place of *source, with the same name and descriptor. It
 * takes over `context`, to free() it, also on failure. */
bp_status byte_source_filter(byte_source **source, byte_filter *filter, void *context,
                             bp_error *error);

void byte_source_close(byte_source *self);

/* The path, or "standard input". */
const char *byte_source_name(const byte_source *self);

int byte_source_descriptor(const byte_source *self);

/* The length of a regular file; 0 behind a filter; -1 for anything else. */
int64_t byte_source_size(const byte_source *self);

/* Bytes read or skipped so far. */
uint64_t byte_source_offset(const byte_source *self);

/* Shows the next `wanted` bytes without taking them; *got is smaller only at the end. *bytes holds
 * until the next call. */
bp_status byte_source_peek(byte_source *self, size_t wanted, const uint8_t **bytes, size_t *got,
                           bp_error *error);

/* Takes `count` bytes that the last peek showed. */
void byte_source_skip(byte_source *self, size_t count);

/* Undoes a read of these bytes. */
bp_status byte_source_put_back(byte_source *self, const void *bytes, size_t count, bp_error *error);

/* *got is smaller than `wanted` only at the end. */
bp_status byte_source_read(byte_source *self, void *bytes, size_t wanted, size_t *got,
                           bp_error *error);

#endif
