#include "formats/text/hex_words.h"

#include <inttypes.h>
#include <string.h>

#include "core/error.h"

/* Moves to the next word; self->rest is NULL at the end. */
static bp_status pass_gaps(hex_words *self, bp_error *error)
{
    for (;;) {
        if (!self->rest || !*self->rest) {
            char *line = NULL;
            TRY(text_reader_line(&self->text, &line, error));
            self->rest = line ? text_trim(line) : NULL;
            if (!line) {
                return self->in_comment
                           ? FAIL_AT_LINE(error, &self->text, "a comment is not closed")
                           : BP_OK;
            }
        } else if (self->in_comment) {
            const char *end = strstr(self->rest, "*/");
            self->in_comment = !end;
            self->rest = end ? end + 2 : NULL;
        } else if (*self->rest == ' ' || *self->rest == '\t' || *self->rest == '\f') {
            self->rest++;
        } else if (self->rest[0] == '/' && (self->rest[1] == '/' || self->rest[1] == '*')) {
            self->in_comment = self->rest[1] == '*';
            self->rest = self->in_comment ? self->rest + 2 : NULL;
        } else {
            return BP_OK;
        }
    }
}

bp_status hex_words_next(hex_words *self, logic_word *word, bool *got, bp_error *error)
{
    for (*got = false; !*got;) {
        TRY(pass_gaps(self, error));
        const char *token = self->rest;
        if (!token) {
            return BP_OK;
        }
        const size_t length = 1 + strcspn(token + 1, " \t\f/");
        const size_t lead = *token == '@';
        self->rest += length;
        const bool binary = length == self->binary_digits && strspn(token, "01xXzZ") == length;
        if (!read_logic_word(token + lead, length - lead, binary ? 2 : 16, word) ||
            (!binary && length > 2 && token[0] == '0' && token[1] == 'x' && word->value)) {
            return FAIL_AT_LINE(error, &self->text,
                                "'%.*s' is not a word of up to 32 bits in plain hexadecimal",
                                (int)min_size(length, 40), token);
        }
        if (lead && self->count && word->value != self->address) {
            return FAIL_AT_LINE(error, &self->text,
                                "jumps from address %" PRIx64 " to %" PRIx32
                                ", so samples are missing",
                                self->address, word->value);
        }
        self->address = lead ? word->value : self->address + 1;
        self->count += !lead;
        *got = !lead;
    }
    return BP_OK;
}

bool looks_like_hex_words(const uint8_t *bytes, size_t size)
{
    bool commented = false;
    bool block = false;
    for (size_t i = 0; i < size; i++) {
        const int c = bytes[i];
        block = c == '*' && commented ? !block : block;
        commented = c == '/' || (commented && (block || (c != '\n' && c != '\r')));
        if (!commented && c > ' ' && c < 0x80 && !strchr("0123456789abcdefABCDEFxXzZ_@", c)) {
            return false;
        }
    }
    return true;
}
