/* The words of a file for $readmemh (IEEE 1364, 17.2.9). */
#ifndef FORMATS_TEXT_HEX_WORDS_H
#define FORMATS_TEXT_HEX_WORDS_H

#include "formats/text/numbers.h"
#include "formats/text/text_reader.h"

/* Start from {.text.source = ...}, and free `text`. */
typedef struct {
    text_reader text;
    const char *rest; /* of the line */
    bool in_comment;
    size_t binary_digits; /* words of this many 0s and 1s are for $readmemb; 0: none are */
    uint64_t count;
    uint64_t address; /* of the next word */
} hex_words;

/* An address after the first word must be the one that is due. *got is false at the end. */
bp_status hex_words_next(hex_words *self, logic_word *word, bool *got, bp_error *error);

/* Whether the first bytes of a text file hold nothing else. */
bool looks_like_hex_words(const uint8_t *bytes, size_t size);

#endif
