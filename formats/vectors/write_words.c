/* One signal to a file: a word a line for $readmemh, or raw little-endian words. */
#include "formats/vectors/vector_format.h"

static char hex_digit(uint32_t value)
{
    const uint8_t digit = value & 15;
    return (char)(digit + (digit < 10 ? '0' : 'a' - 10));
}

static char *hex_body(vector_cursor *cursor, const vector_block *block, char *restrict out)
{
    const uint32_t *restrict values = block->values[cursor->signal];
    const unsigned digits = (cursor->layout->signals[cursor->signal].bits + 3) / 4;
    const size_t count = block->count;
    /* The usual width has a loop that compilers vectorise. */
    for (size_t i = 0; digits == 3 && i < count; i++, out += 4) {
        out[0] = hex_digit(values[i] >> 8);
        out[1] = hex_digit(values[i] >> 4);
        out[2] = hex_digit(values[i]);
        out[3] = '\n';
    }
    for (size_t i = 0; digits != 3 && i < count; i++) {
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
