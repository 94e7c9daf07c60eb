#include "chain/bt656/clean_frames.h"

#include <string.h>

#include "core/bt656.h"
#include "core/cpu.h"
#include "core/error.h"

/* Copies a line. False if it has a word of 00 or FF outside its two timing codes. */
CPU_CLONES static bool copy_line(const uint8_t *restrict from, size_t active, uint8_t *restrict to)
{
    uint8_t least = UINT8_MAX;
    for (size_t i = BT656_CODE_WORDS; i < active - BT656_CODE_WORDS; i++) {
        least = (uint8_t)(from[i] + 1) < least ? (uint8_t)(from[i] + 1) : least;
    }
    for (size_t i = active; i < active + BT656_ACTIVE_WORDS; i++) {
        to[i] = from[i];
        least = (uint8_t)(from[i] + 1) < least ? (uint8_t)(from[i] + 1) : least;
    }
    return least > 1;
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
    const uint8_t *bytes = NULL;
    size_t size = 0;
    TRY(byte_source_peek(source, frame_bytes + BT656_CODE_WORDS, &bytes, &size, error));
    *got = size == frame_bytes ||
           (size == frame_bytes + BT656_CODE_WORDS &&
            is_code(bytes + frame_bytes, bt656_line_flags(raster, 1) | BT656_H));
    for (int line = 1; *got && line <= raster->lines;
         line++, bytes += line_bytes, frame += line_bytes) {
        const unsigned flags = bt656_line_flags(raster, line);
        *got = is_code(bytes, flags | BT656_H) &&
               is_code(bytes + raster->active_word - BT656_CODE_WORDS, flags) &&
               copy_line(bytes, (size_t)raster->active_word, frame);
    }
    byte_source_skip(source, *got ? frame_bytes : 0);
    return BP_OK;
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
