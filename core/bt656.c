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

void bt656_line_head(const bp_raster *raster, int line, uint16_t *words)
{
    const unsigned flags = bt656_line_flags(raster, line);
    bt656_fill_black(words, (size_t)raster->active_word);
    put_code(flags | BT656_H, words);
    put_code(flags, words + raster->active_word - BT656_CODE_WORDS);
}
