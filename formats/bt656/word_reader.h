/* BT.656 files as 10-bit words, and how to tell one from its content. */
#ifndef FORMATS_BT656_WORD_READER_H
#define FORMATS_BT656_WORD_READER_H

#include <backporch/standard.h>

#include "formats/byte_source.h"

typedef struct {
    const char *name;
    int word_bytes;
    int bits;
    bool big_endian;
    int padding_bits; /* below the word, in its 16 */
} word_packing;

/* What the start of a file shows. */
typedef struct {
    const word_packing *packing; /* NULL: it is not BT.656 */
    size_t lead_bytes;           /* 1 when the file starts in the middle of a word */
    int line_words;
    bool unprotected; /* the four protection bits of XY are always 0 */
} word_layout;

typedef struct {
    byte_source *source;
    word_layout layout;
    bool started;
} word_reader;

void words_unpack(const word_packing *packing, const uint8_t *restrict bytes, size_t count,
                  uint16_t *restrict words);

/* Looks for timing codes that repeat a line apart. Takes nothing from `source`. */
bp_status word_layout_find(byte_source *source, word_layout *layout, bp_error *error);

/* *got is smaller than `wanted` only at the end. */
bp_status word_reader_read(word_reader *self, uint16_t *words, size_t wanted, size_t *got,
                           bp_error *error);

/* Where word number `word` stands in the file. */
int64_t word_layout_byte(const word_layout *layout, int64_t word);

/* NULL for lines of neither system. */
const bp_raster *word_layout_raster(const word_layout *layout);

/* Right-aligned and little-endian. */
word_layout word_layout_of_ten_bits(void);

#endif
