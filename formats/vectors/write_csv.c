/* All signals in one table of unsigned decimal numbers, a row a clock. */
#include "formats/vectors/vector_format.h"

static void head(const vector_layout *layout, text_buffer *text)
{
    text_print(text, "clock");
    for (size_t k = 0; k < layout->count; k++) {
        text_print(text, ",%s", layout->signals[k].name);
    }
    text_print(text, "\n");
}

static char *body(vector_cursor *cursor, const vector_block *block, char *out)
{
    for (size_t i = 0; i < block->count; i++) {
        out = put_decimal(out, block->first_clock + i);
        for (size_t k = 0; k < cursor->layout->count; k++) {
            *out++ = ',';
            out = put_decimal(out, block->values[k][i]);
        }
        *out++ = '\n';
    }
    return out;
}

const vector_format csv_vectors = {"csv", false, head, body, ""};
