#include "chain/bt656/clean_frames.h"

#include <string.h>

#include "core/bt656.h"
#include "core/error.h"
#include "encoder/kernels/kernels.h"

enum {
    PIECE_LINES = 125 /* read at once, and checked while they are in the cache */
};

static inline bool is_code(const word_packing *packing, const uint8_t *bytes, unsigned flags)
{
    if (packing->word_bytes == 1) {
        return bytes[0] == 0xFF && bytes[1] == 0 && bytes[2] == 0 && bytes[3] == bt656_xy(flags);
    }
    uint16_t words[BT656_CODE_WORDS];
    words_unpack(packing, bytes, BT656_CODE_WORDS, words);
    unsigned found = 0;
    return bt656_read_whole_code(words, &found) && found == flags;
}

/* Outside the line's two timing codes. */
static inline bool has_reserved_word(const word_packing *packing, const uint8_t *line,
                                     size_t active, const encoder_kernels *kernels)
{
    const size_t blanking = active - 2 * BT656_CODE_WORDS;
    if (packing->word_bytes == 1) {
        return kernels->has_reserved_byte(line + BT656_CODE_WORDS, blanking) ||
               kernels->has_reserved_byte(line + active, BT656_ACTIVE_WORDS);
    }
    uint16_t words[BT656_LONGEST_LINE_WORDS];
    words_unpack(packing, line, active + BT656_ACTIVE_WORDS, words);
    return kernels->find_reserved(words + BT656_CODE_WORDS, blanking) < blanking ||
           kernels->find_reserved(words + active, BT656_ACTIVE_WORDS) < BT656_ACTIVE_WORDS;
}

static bool is_clean_line(const word_packing *packing, const bp_raster *raster, int line,
                          const uint8_t *bytes, const encoder_kernels *kernels)
{
    const unsigned flags = bt656_line_flags(raster, line);
    const int sav_byte = (raster->active_word - BT656_CODE_WORDS) * packing->word_bytes;
    return is_code(packing, bytes, flags | BT656_H) && is_code(packing, bytes + sav_byte, flags) &&
           !has_reserved_word(packing, bytes, (size_t)raster->active_word, kernels);
}

/* A frame is whole only if the next one starts in its place, or nothing follows. */
static bp_status check_next_start(const word_reader *reader, const bp_raster *raster,
                                  bool *is_clean, bp_error *error)
{
    const word_packing *packing = reader->layout.packing;
    const size_t code_bytes = BT656_CODE_WORDS * (size_t)packing->word_bytes;
    const uint8_t *next = NULL;
    size_t size = 0;
    TRY(byte_source_peek(reader->source, code_bytes, &next, &size, error));
    *is_clean = size == 0 || (size == code_bytes &&
                              is_code(packing, next, bt656_line_flags(raster, 1) | BT656_H));
    return BP_OK;
}

bp_status clean_frame_read(const word_reader *reader, const bp_raster *raster, uint8_t *frame,
                           bool *got, bp_error *error)
{
    const word_packing *packing = reader->layout.packing;
    const encoder_kernels *kernels = kernels_for_this_cpu();
    const size_t line_bytes = (size_t)raster->line_clocks * (size_t)packing->word_bytes;
    size_t size = 0;
    *got = true;
    for (int line = 1; *got && line <= raster->lines; line++) {
        const size_t end = (size_t)line * line_bytes;
        if (size < end) {
            const size_t lines = min_size(PIECE_LINES, (size_t)(raster->lines - line) + 1);
            size_t added = 0;
            TRY(byte_source_read(reader->source, frame + size, lines * line_bytes, &added, error));
            size += added;
        }
        *got =
            size >= end && is_clean_line(packing, raster, line, frame + end - line_bytes, kernels);
    }
    TRY(*got ? check_next_start(reader, raster, got, error) : BP_OK);
    return *got ? BP_OK : byte_source_put_back(reader->source, frame, size, error);
}

void black_frame_words(const bp_raster *raster, size_t first, size_t count, uint16_t *words)
{
    const size_t line_words = (size_t)raster->line_clocks;
    uint16_t line[BT656_LONGEST_LINE_WORDS];
    bt656_fill_black(line, line_words);
    for (size_t at = first; at < first + count;) {
        const size_t length = min_size(line_words - at % line_words, first + count - at);
        bt656_line_head(raster, (int)(at / line_words) + 1, line);
        memcpy(words + (at - first), line + at % line_words, length * sizeof *words);
        at += length;
    }
}
