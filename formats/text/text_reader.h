/* Lines of text as UTF-8, however they were saved: with a byte-order mark or without, in UTF-16 of
 * either order, ended by LF, CRLF or CR. Bytes of other code pages pass as they are. */
#ifndef FORMATS_TEXT_TEXT_READER_H
#define FORMATS_TEXT_TEXT_READER_H

#include "core/text.h"
#include "formats/byte_source.h"

enum {
    LONGEST_TEXT_LINE = 64 << 20 /* a memory image or JSON may be one line */
};

/* Start from {.source = ...}. */
typedef struct {
    byte_source *source;
    uint64_t line_number; /* of the last line given */
    enum {
        TEXT_UNSEEN,
        TEXT_BYTES,
        TEXT_UTF16_LITTLE,
        TEXT_UTF16_BIG
    } encoding;
    text_buffer decoded;
    size_t next;
    bool ended;
} text_reader;

void text_reader_free(text_reader *self);

/* *line has no line end, may be changed, and holds until the next call; NULL at the end. */
bp_status text_reader_line(text_reader *self, char **line, bp_error *error);

/* Whether the first bytes of a file are text in any of these encodings. */
bool looks_like_text(const uint8_t *bytes, size_t size);

/* Cuts off white space at both ends, in place. */
char *text_trim(char *text);

/* BP_ERROR_FORMAT with the file and the current line in front. */
#define FAIL_AT_LINE(error, reader, ...)                                                           \
    (text_reader_complain(reader, (reader)->line_number, error, __VA_ARGS__), BP_ERROR_FORMAT)
void text_reader_complain(const text_reader *self, uint64_t line_number, bp_error *error,
                          const char *format, ...) PRINTF_LIKE(4);

#endif
