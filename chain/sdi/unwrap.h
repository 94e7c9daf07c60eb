/* A file of SDI line bits, read as if it held 10-bit words. */
#ifndef CHAIN_SDI_UNWRAP_H
#define CHAIN_SDI_UNWRAP_H

#include "formats/byte_source.h"
#include "link/sdi/serial.h"

/* If *source holds SDI within its first `look_bytes`, wraps it, and points *state, unless that is
 * NULL, at the deserialiser inside; else at NULL. */
bp_status sdi_unwrap(byte_source **source, size_t look_bytes, const deserialiser **state,
                     bp_error *error);

/* byte_source_open, then that, with a note. Close *source also after a failure. */
bp_status stream_source_open(const char *path, const bp_observer *observer, byte_source **source,
                             bp_error *error);

/* As little-endian 16. */
void pack_words(const uint16_t *words, size_t count, uint8_t *bytes);

#endif
