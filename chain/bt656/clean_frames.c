#include "chain/bt656/clean_frames.h"

#include <string.h>

#include "core/bt656.h"
#include "core/cpu.h"
#include "core/error.h"

enum {
    BLANKING_PIECE_BYTES = 256 /* whole vectors; two such overlap to cover the blanking */
};

/* Adding 1 takes 00 and FF, and no other byte, below 2. */
static inline uint8_t least_after(uint8_t least, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        least = (uint8_t)(bytes[i] + 1) < least ? (uint8_t)(bytes[i] + 1) : least;
    }
    return least;
}

/* Outside the line's two timing codes. */
CPU_CLONES static bool has_reserved_word(const uint8_t *line, size_t active)
{
    uint8_t least = least_after(UINT8_MAX, line + BT656_CODE_WORDS, BLANKING_PIECE_BYTES);
    least = least_after(least, line + active - BT656_CODE_WORDS - BLANKING_PIECE_BYTES,
                        BLANKING_PIECE_BYTES);
    return least_after(least, line + active, BT656_ACTIVE_WORDS) < 2;
}

static bool is_code(const uint8_t *bytes, unsigned flags)
{
    return memcmp(bytes, (uint8_t[]){0xFF, 0, 0, (uint8_t)bt656_xy(flags)}, BT656_CODE_WORDS) == 0;
}

bp_status clean_frame_read(byte_source *source, const bp_raster *raster, uint8_t *frame, bool *got,
                           bp_error *error)
{
    const size_t line_bytes = (size_t)raster->line_clocks;
    const size_t frame_bytes = line_bytes * (size_t)raster->lines;
    size_t size = 0;
    TRY(byte_source_read(source, frame, frame_bytes, &size, error));
    const uint8_t *next = NULL;
    size_t next_size = 0;
    TRY(size == frame_bytes ? byte_source_peek(source, BT656_CODE_WORDS, &next, &next_size, error)
                            : BP_OK);
    *got = size == frame_bytes &&
           (next_size == 0 || (next_size == BT656_CODE_WORDS &&
                               is_code(next, bt656_line_flags(raster, 1) | BT656_H)));
    const uint8_t *bytes = frame;
    for (int line = 1; *got && line <= raster->lines; line++, bytes += line_bytes) {
        const unsigned flags = bt656_line_flags(raster, line);
        *got = is_code(bytes, flags | BT656_H) &&
               is_code(bytes + raster->active_word - BT656_CODE_WORDS, flags) &&
               !has_reserved_word(bytes, (size_t)raster->active_word);
    }
    return *got ? BP_OK : byte_source_put_back(source, frame, size, error);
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
