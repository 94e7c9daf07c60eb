#include "formats/vectors/dump.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "formats/text/hex_words.h"
#include "formats/text/table_signal.h"
#include "formats/vectors/vector_format.h"

bp_status dump_append(dump *self, logic_word word, bp_error *error)
{
    if (self->count == self->capacity) {
        if (self->count == MOST_DUMP_WORDS) {
            return FAIL(error, BP_ERROR_FORMAT,
                        "a signal has more than %d clocks; compare a shorter run", MOST_DUMP_WORDS);
        }
        const size_t capacity = self->capacity ? 2 * self->capacity : 4096;
        uint32_t *words = realloc(self->words, capacity * sizeof *words);
        if (!words) {
            return FAIL_MEMORY(error, "the words of a signal");
        }
        self->words = words;
        self->capacity = capacity;
    }
    self->words[self->count++] = word.unknown ? DUMP_UNKNOWN : word.value;
    return BP_OK;
}

static bp_status read_hex(hex_words *words, dump *out, bp_error *error)
{
    for (bool more = true; more;) {
        logic_word word;
        TRY(hex_words_next(words, &word, &more, error));
        TRY(more ? dump_append(out, word, error) : BP_OK);
    }
    return BP_OK;
}

static bp_status read_binary(byte_source *source, size_t word_bytes, dump *out, bp_error *error)
{
    for (size_t got = 1; got;) {
        const uint8_t *bytes = NULL;
        TRY(byte_source_peek(source, 65536, &bytes, &got, error));
        if (got % word_bytes) {
            return FAIL(error, BP_ERROR_FORMAT, "%s: ends in the middle of a %zu-byte word",
                        byte_source_name(source), word_bytes);
        }
        for (size_t at = 0; at < got; at += word_bytes) {
            logic_word word = {0};
            for (size_t k = 0; k < word_bytes; k++) {
                word.value |= (uint32_t)bytes[at + k] << 8 * k;
            }
            TRY(dump_append(out, word, error));
        }
        byte_source_skip(source, got);
    }
    return BP_OK;
}

static bp_status find_column(const table *rows, const dump_request *request,
                             const bp_observer *observer, table_signal *signal, bp_error *error)
{
    const size_t first = table_first_signal(rows);
    const bp_status status = table_signal_find(rows, first, request->name, signal, error);
    if (status == BP_OK || !request->any_name) {
        return status;
    }
    TRY(table_signal_find(rows, first, NULL, signal, error));
    if (signal->guessed) {
        char name[128];
        text_format(name, sizeof name, "%s", table_cell(rows->names, signal->columns[0]));
        text_make_printable(name);
        observer_say(observer, BP_NOTE,
                     "%s: has no column '%s', so '%s' is read; --column picks another",
                     byte_source_name(rows->text.source), request->name, name);
    }
    return BP_OK;
}

static bp_status read_table(table *rows, const dump_request *request, const bp_observer *observer,
                            dump *out, bp_error *error)
{
    table_signal signal;
    TRY(table_open(rows, error));
    TRY(find_column(rows, request, observer, &signal, error));
    for (;;) {
        bool more = false;
        logic_word word;
        TRY(table_next(rows, &more, error));
        if (!more) {
            return BP_OK;
        }
        TRY(table_signal_word(rows, &signal, &word, error));
        /* An analyser shows x where its buffer had not yet filled. */
        TRY(word.unknown && out->count == 0 ? BP_OK : dump_append(out, word, error));
    }
}

static bp_dump_format format_of(const char *path, const uint8_t *head, size_t size)
{
    const char *dot = strrchr(path, '.');
    const char *extension = dot ? dot + 1 : "";
    if (names_equal(extension, "u8")) {
        return BP_DUMP_U8;
    }
    if (names_equal(extension, "csv")) {
        return BP_DUMP_CSV;
    }
    if (names_equal(extension, "u16") || !looks_like_text(head, size)) {
        return BP_DUMP_BIN;
    }
    size_t first = 0;
    while (first < size && (head[first] <= ' ' || head[first] >= 0x80)) {
        first++;
    }
    return first < size && head[first] == '$'                               ? BP_DUMP_VCD
           : names_equal(extension, "hex") || names_equal(extension, "mem") ? BP_DUMP_HEX
           : !looks_like_hex_words(head, size)                              ? BP_DUMP_CSV
                                                                            : BP_DUMP_HEX;
}

static bp_status read_source(const char *path, table *rows, const dump_request *request,
                             const bp_observer *observer, dump *out, bp_error *error)
{
    byte_source *source = rows->text.source;
    const uint8_t *head = NULL;
    size_t size = 0;
    TRY(byte_source_peek(source, 8192, &head, &size, error));
    if (size == 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: is empty", byte_source_name(source));
    }
    const bp_dump_format format = request->format ? request->format : format_of(path, head, size);
    out->has_names =
        (format == BP_DUMP_CSV || format == BP_DUMP_VCD) && byte_source_size(source) >= 0;
    if (format == BP_DUMP_HEX) {
        hex_words words = {.text.source = source,
                           .binary_digits = request->bits > 4 ? request->bits : 0};
        const bp_status status = read_hex(&words, out, error);
        text_reader_free(&words.text);
        return status;
    }
    return format == BP_DUMP_CSV ? read_table(rows, request, observer, out, error)
           : format == BP_DUMP_VCD
               ? vcd_read(&rows->text, request, out, error)
               : read_binary(source, format == BP_DUMP_U8 ? 1 : signal_bytes(request->bits), out,
                             error);
}

bp_status dump_read(const char *path, const dump_request *request, const bp_observer *observer,
                    dump *out, bp_error *error)
{
    table *rows = calloc(1, sizeof *rows);
    if (!rows) {
        return FAIL_MEMORY(error, "the capture");
    }
    byte_source *source = NULL;
    bp_status status = byte_source_open(path, &source, error);
    rows->text.source = source;
    status = status == BP_OK ? read_source(path, rows, request, observer, out, error) : status;
    table_free(rows);
    free(rows);
    byte_source_close(source);
    return status;
}
