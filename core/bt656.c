#include "core/bt656.h"

void bt656_fill_black(uint16_t *words, size_t count)
{
    for (size_t pair = 0; pair < count / 2; pair++) {
        words[2 * pair] = BT656_NO_COLOUR;
        words[2 * pair + 1] = BT656_BLACK;
    }
    if (count % 2) {
        words[count - 1] = BT656_NO_COLOUR;
    }
}

static void put_code(unsigned flags, uint16_t *words)
{
    words[0] = 0x3FF;
    words[1] = 0;
    words[2] = 0;
    words[3] = (uint16_t)(bt656_xy(flags) << 2);
}

void bt656_line_codes(const bp_raster *raster, int line, uint16_t *words)
{
    const unsigned flags = bt656_line_flags(raster, line);
    put_code(flags | BT656_H, words);
    put_code(flags, words + raster->active_word - BT656_CODE_WORDS);
}

void bt656_line_head(const bp_raster *raster, int line, uint16_t *words)
{
    bt656_fill_black(words, (size_t)raster->active_word);
    bt656_line_codes(raster, line, words);
}

size_t bt656_packet_words(const uint16_t *words, size_t count)
{
    if (count <= BT656_PACKET_HEAD_WORDS || !bt656_is_zero(words[0]) || !bt656_is_ones(words[1]) ||
        !bt656_is_ones(words[2]) || bt656_is_zero(words[3])) {
        return 0;
    }
    const size_t length = BT656_PACKET_HEAD_WORDS + (words[5] & 0xFFU) + 1;
    return length <= count ? length : 0;
}

static uint16_t reserved_mark(uint16_t word)
{
    /* Adding 4 takes 3FC-3FF and 000-003, and nothing else, to 0-7. */
    return (uint16_t)((word + 4) & 0x3F8) == 0;
}

size_t bt656_find_reserved(const uint16_t *words, size_t count)
{
    enum {
        BLOCK_WORDS = 96 /* tested without a branch, so that compilers vectorise it */
    };
    size_t at = 0;
    for (; at + BLOCK_WORDS <= count; at += BLOCK_WORDS) {
        uint16_t marks = 0;
        for (size_t i = 0; i < BLOCK_WORDS; i++) {
            marks |= reserved_mark(words[at + i]);
        }
        if (marks) {
            break;
        }
    }
    while (at < count && !reserved_mark(words[at])) {
        at++;
    }
    return at;
}

bool bt656_has_reserved_byte(const uint8_t *bytes, size_t count)
{
    /* Adding 1 takes FF and 00, and nothing else, below 2. */
    uint8_t least = UINT8_MAX;
    for (size_t i = 0; i < count; i++) {
        least = (uint8_t)(bytes[i] + 1) < least ? (uint8_t)(bytes[i] + 1) : least;
    }
    return least < 2;
}

static uint16_t word_of_8_bits(uint8_t sample)
{
    const uint8_t not_low = sample < 1 ? 1 : sample;
    const uint8_t legal = not_low > 254 ? 254 : not_low;
    return (uint16_t)(legal << 2);
}

void bt656_weave(const uint8_t *restrict y, const uint8_t *restrict cb, const uint8_t *restrict cr,
                 uint16_t *restrict words)
{
    for (size_t pair = 0; pair < BT656_PIXELS / 2; pair++) {
        words[4 * pair] = word_of_8_bits(cb[pair]);
        words[4 * pair + 1] = word_of_8_bits(y[2 * pair]);
        words[4 * pair + 2] = word_of_8_bits(cr[pair]);
        words[4 * pair + 3] = word_of_8_bits(y[2 * pair + 1]);
    }
}
