#include "formats/digest.h"

#include <zlib.h>

#include "core/text.h"
#include "formats/byte_source.h"

void digest_start(digest *self)
{
    sha256_init(&self->sha256);
}

void digest_add(digest *self, const void *bytes, size_t size)
{
    sha256_update(&self->sha256, size, bytes);
}

void digest_finish(digest *self, char text[DIGEST_TEXT_BYTES])
{
    uint8_t bytes[SHA256_DIGEST_SIZE];
    sha256_digest(&self->sha256, sizeof bytes, bytes);
    for (size_t i = 0; i < sizeof bytes; i++) {
        text_format(text + 2 * i, 3, "%02x", bytes[i]);
    }
}

bp_status digest_file(const char *path, char text[DIGEST_TEXT_BYTES], bp_error *error)
{
    byte_source *source = NULL;
    digest sum;
    digest_start(&sum);
    bp_status status = byte_source_open(path, &source, error);
    for (size_t got = 1; status == BP_OK && got;) {
        const uint8_t *bytes = NULL;
        status = byte_source_peek(source, 1 << 18, &bytes, &got, error);
        if (status == BP_OK && got) {
            digest_add(&sum, bytes, got);
            byte_source_skip(source, got);
        }
    }
    byte_source_close(source);
    digest_finish(&sum, text);
    return status;
}

uint32_t crc32_of_words(uint32_t crc, const uint32_t *words, size_t count)
{
    enum {
        BLOCK_WORDS = 8192
    };
    uint8_t bytes[2 * BLOCK_WORDS];
    for (size_t at = 0; at < count; at += BLOCK_WORDS) {
        const size_t length = min_size(count - at, BLOCK_WORDS);
        for (size_t i = 0; i < length; i++) {
            bytes[2 * i] = (uint8_t)words[at + i];
            bytes[2 * i + 1] = (uint8_t)(words[at + i] >> 8);
        }
        crc = (uint32_t)crc32_z(crc, bytes, 2 * length);
    }
    return crc;
}
