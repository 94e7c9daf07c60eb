/* A BT.656 stream with every fault that the chip must ride through. */
#include <string.h>

#include "core/bt656.h"
#include "vectors/suites/suite.h"

typedef enum {
    ONE_WRONG_BIT,
    TWO_WRONG_BITS,
    LOST_CODE,
    LOW_BITS_SET,
    PACKET,
    STRAY_WORDS,
    /* From here on they move the raster. */
    SHORT_LINE,
    LONG_LINE,
    FLAG_IN_PICTURE,
    WRONG_FIELD,
    FAULT_COUNT,
    NO_CODES, /* on every line */
    COUNTED,  /* every line has one number, and is cut short to save clocks */
} fault;

/* One line in three has one of the faults before `end`. */
static const struct {
    int raster_lines;
    int first_line;
    size_t lines;
    fault end;
} stretches[] = {
    {625, 1, 640, SHORT_LINE},
    {625, 16, 295, WRONG_FIELD},
    {625, 311, 4, NO_CODES},
    {625, 315, 200, FAULT_COUNT},
    {525, 200, 700, SHORT_LINE},
    {525, 375, 500, WRONG_FIELD},
    {525, 350, 100, FAULT_COUNT},
    {625, 600, 700, SHORT_LINE},
    /* Fields just outside the detector's two ranges, and just inside. */
    {625, 400, 258, COUNTED},
    {625, 100, 267, COUNTED},
    {625, 400, 259, COUNTED},
    {525, 100, 308, COUNTED},
    {525, 400, 317, COUNTED},
    {525, 100, 309, COUNTED},
    {625, 400, 266, COUNTED},
    {525, 100, 316, COUNTED},
    {625, 600, 60, SHORT_LINE},
};

/* Its data holds a timing code, which must be passed over. */
static void put_packet(random_source *random, uint16_t *words)
{
    const uint16_t count = (uint16_t)random_below(random, 40);
    const uint16_t head[] = {0, 0x3FF, 0x3FF, 0x241, 0x101, 0x200 | count};
    const uint16_t code[] = {0x3FF, 0, 0, (uint16_t)(bt656_xy(0) << 2)};
    memcpy(words, head, sizeof head);
    if (count >= COUNT_OF(code)) {
        memcpy(words + COUNT_OF(head) + count - 3, code, sizeof code);
    }
}

/* Returns the length of the line. */
static size_t damage(fault kind, const bp_raster *raster, random_source *random, uint16_t *words)
{
    const size_t length = (size_t)raster->line_clocks;
    uint16_t *sav = words + raster->active_word - BT656_CODE_WORDS;
    uint16_t *code = random_below(random, 2) ? words : sav;
    const uint32_t bit = random_below(random, 8);
    const uint32_t other_bit = (bit + 1 + random_below(random, 7)) % 8;
    switch (kind) {
    case ONE_WRONG_BIT:
        code[3] ^= (uint16_t)(4U << bit);
        break;
    case TWO_WRONG_BITS:
        code[3] ^= (uint16_t)(4U << bit | 4U << other_bit);
        break;
    case LOST_CODE:
        code[bit % 3] = BT656_NO_COLOUR;
        break;
    case LOW_BITS_SET:
        code[bit % 4] ^= (uint16_t)(1 + other_bit % 3);
        break;
    case PACKET:
        put_packet(random, words + BT656_CODE_WORDS + 8 * bit);
        break;
    case STRAY_WORDS:
        for (uint32_t i = 0; i < 4; i++) {
            (bit % 2 ? sav - 4 : words + 40)[i] = random_below(random, 2) ? 0x3FF : 0;
        }
        break;
    case SHORT_LINE:
        return length - 1 - random_below(random, bit ? 8U << bit : 1200);
    case LONG_LINE:
        return length + 1 + random_below(random, 8U << bit);
    case FLAG_IN_PICTURE:
        put_packet(random, sav + 100);
        break;
    case WRONG_FIELD:
        code[3] = (uint16_t)(bt656_xy((code[3] >> 6 & 7U) ^ BT656_F) << 2);
        break;
    case NO_CODES:
        words[0] = sav[0] = BT656_NO_COLOUR;
        break;
    default:
        return length / 2 + 1;
    }
    return length;
}

size_t piece_of_faults(const bp_encoder_config *config, size_t index, random_source *random,
                       uint32_t *words)
{
    (void)config;
    size_t at = 0;
    for (; at < COUNT_OF(stretches) && index >= stretches[at].lines; at++) {
        index -= stretches[at].lines;
    }
    if (at == COUNT_OF(stretches)) {
        return 0;
    }
    const bp_raster *raster = bp_standard_for_lines(stretches[at].raster_lines)->raster;
    const fault end = stretches[at].end;
    const int line =
        (stretches[at].first_line - 1 + (end == COUNTED ? 0 : (int)index)) % raster->lines + 1;
    uint16_t made[LONGEST_PIECE];
    bt656_fill_black(made, LONGEST_PIECE);
    bt656_line_head(raster, line, made);
    paint_mixture(line, random, made + raster->active_word);
    const size_t length =
        end > FAULT_COUNT         ? damage(end, raster, random, made) + (end == COUNTED ? 8 : 0)
        : random_below(random, 3) ? (size_t)raster->line_clocks
                                  : damage((fault)random_below(random, end), raster, random, made);
    for (size_t i = 0; i < length; i++) {
        words[i] = made[i];
    }
    return length;
}
