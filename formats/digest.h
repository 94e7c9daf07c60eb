/* SHA-256 and CRC-32. */
#ifndef FORMATS_DIGEST_H
#define FORMATS_DIGEST_H

#include <nettle/sha2.h>

#include <backporch/base.h>

enum {
    DIGEST_TEXT_BYTES = 2 * SHA256_DIGEST_SIZE + 1
};

typedef struct {
    struct sha256_ctx sha256;
} digest;

void digest_start(digest *self);
void digest_add(digest *self, const void *bytes, size_t size);

/* In lower-case hexadecimal, as sha256sum prints it. */
void digest_finish(digest *self, char text[DIGEST_TEXT_BYTES]);

bp_status digest_file(const char *path, char text[DIGEST_TEXT_BYTES], bp_error *error);

/* zlib's CRC-32 over the words as little-endian 16 bits. Start from 0. */
uint32_t crc32_of_words(uint32_t crc, const uint32_t *words, size_t count);

#endif
