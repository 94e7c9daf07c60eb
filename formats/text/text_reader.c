#include "formats/text/text_reader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"

enum {
    BLOCK_BYTES = 65536,
    SNIFFED_BYTES = 512,
    DOS_END_OF_FILE = 0x1A,
};

static int encoding_of(const uint8_t *bytes, size_t size, size_t *mark_bytes)
{
    *mark_bytes = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    if (size >= 2 && bytes[0] + bytes[1] == 0xFF + 0xFE) {
        *mark_bytes = 2;
        return bytes[0] == 0xFF ? TEXT_UTF16_LITTLE : TEXT_UTF16_BIG;
    }
    size_t zeros[2] = {0};
    size = min_size(size, SNIFFED_BYTES);
    for (size_t i = 0; i < size; i++) {
        zeros[i % 2] += bytes[i] == 0;
    }
    return zeros[0] == 0 && zeros[1] > size / 3   ? TEXT_UTF16_LITTLE
           : zeros[1] == 0 && zeros[0] > size / 3 ? TEXT_UTF16_BIG
                                                  : TEXT_BYTES;
}

static unsigned unit_at(int encoding, const uint8_t *bytes)
{
    return encoding == TEXT_BYTES          ? bytes[0]
           : encoding == TEXT_UTF16_LITTLE ? (unsigned)bytes[1] << 8 | bytes[0]
                                           : (unsigned)bytes[0] << 8 | bytes[1];
}

bool looks_like_text(const uint8_t *bytes, size_t size)
{
    size_t at = 0;
    const int encoding = encoding_of(bytes, size, &at);
    const size_t unit_bytes = encoding == TEXT_BYTES ? 1 : 2;
    size_t odd = 0;
    size_t breaks = 0;
    for (; at + unit_bytes <= size; at += unit_bytes) {
        const unsigned unit = unit_at(encoding, bytes + at);
        if (unit < ' ' && !(unit >= '\t' && unit <= '\r') && unit != DOS_END_OF_FILE) {
            return false;
        }
        odd += unit > '~';
        breaks += unit == '\n' || unit == '\r' || unit == ' ';
    }
    return breaks > size / 2048 && odd < size / 8 + 1;
}

void text_reader_free(text_reader *self)
{
    free(self->decoded.bytes);
    self->decoded = (text_buffer){0};
}

/* Characters beyond 16 bits can only be part of a name or a comment, and become '?'. */
static void append_utf16(text_reader *self, const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at + 2 <= size; at += 2) {
        unsigned unit = unit_at((int)self->encoding, bytes + at);
        unit = unit >= 0xD800 && unit < 0xE000 ? '?' : unit;
        const size_t length = unit < 0x80 ? 1 : unit < 0x800 ? 2 : 3;
        char utf8[3] = {(char)(length == 1   ? unit
                               : length == 2 ? 0xC0 | unit >> 6
                                             : 0xE0 | unit >> 12)};
        for (size_t i = 1; i < length; i++) {
            utf8[i] = (char)(0x80 | (unit >> 6 * (length - 1 - i) & 0x3F));
        }
        text_append(&self->decoded, utf8, length);
    }
}

static bp_status read_block(text_reader *self, bp_error *error)
{
    text_buffer *decoded = &self->decoded;
    const uint8_t *bytes = NULL;
    size_t size = 0;
    size_t mark_bytes = 0;
    if (decoded->bytes && self->next > 0) {
        decoded->length -= self->next;
        memmove(decoded->bytes, decoded->bytes + self->next, decoded->length);
        self->next = 0;
    }
    TRY(byte_source_peek(self->source, BLOCK_BYTES, &bytes, &size, error));
    if (self->encoding == TEXT_UNSEEN) {
        self->encoding = (unsigned)encoding_of(bytes, size, &mark_bytes);
    }
    if (self->encoding != TEXT_BYTES) {
        append_utf16(self, bytes + mark_bytes, size - mark_bytes);
    } else if (size > mark_bytes) {
        text_append(decoded, (const char *)bytes + mark_bytes, size - mark_bytes);
    }
    byte_source_skip(self->source, size);
    self->ended = size < BLOCK_BYTES;
    text_append(decoded, "", 1);
    if (decoded->failed) {
        return FAIL_MEMORY(error, "a line of text");
    }
    decoded->length--;
    if (self->ended && decoded->length && decoded->bytes[decoded->length - 1] == DOS_END_OF_FILE) {
        decoded->bytes[--decoded->length] = '\0';
    }
    return BP_OK;
}

bp_status text_reader_line(text_reader *self, char **line, bp_error *error)
{
    *line = NULL;
    if (!self->decoded.bytes) {
        TRY(read_block(self, error));
    }
    for (size_t length = 0;;) {
        char *start = self->decoded.bytes + self->next;
        const size_t left = self->decoded.length - self->next;
        length += strcspn(start + length, "\r\n");
        if (length > LONGEST_TEXT_LINE || (length < left && start[length] == '\0')) {
            self->line_number++;
            return length > LONGEST_TEXT_LINE
                       ? FAIL_AT_LINE(error, self, "is longer than %d MiB", LONGEST_TEXT_LINE >> 20)
                       : FAIL_AT_LINE(error, self,
                                      "holds a zero byte: this is not text in UTF-8 or UTF-16");
        }
        if (length + 1 < left || self->ended) {
            self->next +=
                min_size(length + 1 + (start[length] == '\r' && start[length + 1] == '\n'), left);
            self->line_number += left > 0;
            start[length] = '\0';
            *line = left > 0 ? start : NULL;
            return BP_OK;
        }
        TRY(read_block(self, error));
    }
}

static bool is_no_break_space(const char *text)
{
    return text[0] == '\xC2' && text[1] == '\xA0';
}

char *text_trim(char *text)
{
    while (*text == ' ' || *text == '\t' || is_no_break_space(text)) {
        text += is_no_break_space(text) ? 2 : 1;
    }
    size_t length = strlen(text);
    while (length && (text[length - 1] == ' ' || text[length - 1] == '\t' ||
                      (length > 1 && is_no_break_space(text + length - 2)))) {
        length -= text[length - 1] == '\xA0' ? 2 : 1;
    }
    text[length] = '\0';
    return text;
}

void text_reader_complain(const text_reader *self, uint64_t line_number, bp_error *error,
                          const char *format, ...)
{
    char cause[768];
    va_list arguments;
    va_start(arguments, format);
    (void)text_format_list(cause, sizeof cause, format, arguments);
    va_end(arguments);
    text_make_printable(cause);
    if (line_number == 0) {
        error_set(error, BP_ERROR_FORMAT, "%s: is empty", byte_source_name(self->source));
        return;
    }
    error_set(error, BP_ERROR_FORMAT, "%s: line %" PRIu64 ": %s", byte_source_name(self->source),
              line_number, cause);
}
