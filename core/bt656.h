/* The words of ITU-R BT.656, in 10 bits. */
#ifndef CORE_BT656_H
#define CORE_BT656_H

#include <backporch/standard.h>

enum {
    BT656_CODE_WORDS = 4,        /* 3FF 000 000 XY */
    BT656_PACKET_HEAD_WORDS = 6, /* 000 3FF 3FF DID SDID count */
    BT656_PIXELS = 720,
    BT656_ACTIVE_WORDS = 2 * BT656_PIXELS,
    BT656_LONGEST_LINE_WORDS = 1728,
    BT656_BLACK = 64,
    BT656_WHITE = 940,
    BT656_NO_COLOUR = 512,
    BT656_COLOUR_SPAN = 896,
    BT656_LOWEST_VIDEO = 4, /* the words outside these two are kept for timing codes */
    BT656_HIGHEST_VIDEO = 1019,
};

/* The flags of a timing code, as bits 2 to 0 of a number. */
enum {
    BT656_H = 1,
    BT656_V = 2,
    BT656_F = 4,
};

/* The two low bits do not count, so that 8-bit and 10-bit sources look alike. */
static inline bool bt656_is_ones(unsigned word)
{
    return (word & 0x3FC) == 0x3FC;
}

static inline bool bt656_is_zero(unsigned word)
{
    return (word & 0x3FC) == 0;
}

static inline bool bt656_is_preamble(const uint16_t *words)
{
    return bt656_is_ones(words[0]) && bt656_is_zero(words[1]) && bt656_is_zero(words[2]);
}

/* The byte 1 F V H P3 P2 P1 P0. */
static inline unsigned bt656_xy(unsigned flags)
{
    const unsigned f = flags >> 2 & 1;
    const unsigned v = flags >> 1 & 1;
    const unsigned h = flags & 1;
    return 0x80 | flags << 4 | (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
}

/* Whether `words` are a timing code with no wrong bit, and its flags. */
static inline bool bt656_read_whole_code(const uint16_t *words, unsigned *flags)
{
    const unsigned xy = words[3] >> 2 & 0xFFU;
    *flags = xy >> 4 & 7;
    return bt656_is_preamble(words) && xy == bt656_xy(*flags);
}

static inline bool line_in_range(bp_line_range range, int line)
{
    return line >= range.first && line <= range.last;
}

/* F and V of a line. */
static inline unsigned bt656_line_flags(const bp_raster *raster, int line)
{
    const bool first_field =
        line >= raster->field_first_line[0] && line < raster->field_first_line[1];
    const bool active =
        line_in_range(raster->v_clear[0], line) || line_in_range(raster->v_clear[1], line);
    return (first_field ? 0 : BT656_F) | (active ? 0 : BT656_V);
}

/* The length of the ancillary packet at `words` (ITU-R BT.1364), from its flag to its checksum; 0
 * when none starts there, or when it would run past `count`. */
size_t bt656_packet_words(const uint16_t *words, size_t count);

/* The index of the first word that is kept for timing codes and packets; `count` for none. */
typedef size_t reserved_finder(const uint16_t *words, size_t count);
reserved_finder bt656_find_reserved;

/* Whether any of these words of 8 bits is kept for timing codes and packets. */
bool bt656_has_reserved_byte(const uint8_t *bytes, size_t count);

/* A line's picture words from planes of 8 bits, kept clear of the timing words. */
void bt656_weave(const uint8_t *y, const uint8_t *cb, const uint8_t *cr, uint16_t *words);

/* Writes `count` words of black, starting with a colour difference. */
void bt656_fill_black(uint16_t *words, size_t count);

/* Writes a line's EAV and SAV, and leaves the blanking between them. */
void bt656_line_codes(const bp_raster *raster, int line, uint16_t *words);

/* Writes a line's EAV, blanking and SAV: raster->active_word words. */
void bt656_line_head(const bp_raster *raster, int line, uint16_t *words);

#endif
