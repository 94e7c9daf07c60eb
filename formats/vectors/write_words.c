/* One signal to a file: a word a line for $readmemh, or raw little-endian words. */
#include <string.h>

#include "core/cpu.h"
#include "formats/vectors/vector_format.h"

static char hex_digit(uint32_t value)
{
    const uint8_t digit = value & 15;
    return (char)(digit + (digit < 10 ? '0' : 'a' - 10));
}

/* The usual width: a line in one word, in a loop that compilers vectorise. */
CPU_CLONES static char *put_three_digits(const uint32_t *restrict values, size_t count,
                                         char *restrict out)
{
    for (size_t i = 0; i < count; i++) {
        const uint32_t digits =
            (values[i] >> 8 & 15) | (values[i] & 0xF0) << 4 | (values[i] & 15) << 16;
        const uint32_t letters = (digits + 0x060606) >> 4 & 0x010101;
        uint32_t line = digits + 0x0A303030 + letters * ('a' - '0' - 10);
        line = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap32(line) : line;
        memcpy(out + 4 * i, &line, sizeof line);
    }
    return out + 4 * count;
}

static char *hex_body(vector_cursor *cursor, const vector_block *block, char *restrict out)
{
    const uint32_t *restrict values = block->values[cursor->signal];
    const unsigned digits = (cursor->layout->signals[cursor->signal].bits + 3) / 4;
    const size_t count = block->count;
    if (digits == 3) {
        return put_three_digits(values, count, out);
    }
    for (size_t i = 0; i < count; i++) {
        for (unsigned digit = digits; digit--;) {
            *out++ = hex_digit(values[i] >> 4 * digit);
        }
        *out++ = '\n';
    }
    return out;
}

static char *bin_body(vector_cursor *cursor, const vector_block *block, char *out)
{
    const size_t bytes = signal_bytes(cursor->layout->signals[cursor->signal].bits);
    for (size_t i = 0; i < block->count; i++) {
        for (size_t k = 0; k < bytes; k++) {
            *out++ = (char)(block->values[cursor->signal][i] >> 8 * k);
        }
    }
    return out;
}

const vector_format hex_vectors = {"hex", true, NULL, hex_body, ""};
const vector_format bin_vectors = {"bin", true, NULL, bin_body, ""};
