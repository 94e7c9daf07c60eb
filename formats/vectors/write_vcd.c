/* A value change dump (IEEE 1364, 18.2). Values change as the clock falls. */
#include <math.h>

#include "formats/vectors/vector_format.h"

static void head(const vector_layout *layout, text_buffer *text)
{
    text_print(text, "$timescale 1ps $end\n$scope module backporch $end\n$var wire 1 ! clk $end\n");
    for (size_t k = 0; k < layout->count; k++) {
        const vector_signal *signal = &layout->signals[k];
        text_print(text, "$var wire %u %c %s [%u:0] $end\n", signal->bits, (int)('A' + k),
                   signal->name, signal->bits - 1);
    }
    text_print(text, "$upscope $end\n$enddefinitions $end\n");
}

static char *put_time(char *out, double clocks, double clock_hz)
{
    *out++ = '#';
    return put_decimal(out, (uint64_t)llround(clocks * 1e12 / clock_hz));
}

static char *body(vector_cursor *cursor, const vector_block *block, char *out)
{
    const vector_layout *layout = cursor->layout;
    for (size_t i = 0; i < block->count; i++) {
        const uint64_t clock = block->first_clock + i;
        out = put_text(put_time(out, (double)clock, layout->clock_hz), "\n0!\n");
        for (size_t k = 0; k < layout->count; k++) {
            if (clock == 0 || block->values[k][i] != cursor->previous[k]) {
                cursor->previous[k] = block->values[k][i];
                out = put_bits(put_text(out, "b"), block->values[k][i], layout->signals[k].bits,
                               "01");
                out = put_text(out, (char[]){' ', (char)('A' + k), '\n', '\0'});
            }
        }
        out = put_text(put_time(out, (double)clock + 0.5, layout->clock_hz), "\n1!\n");
    }
    return out;
}

const vector_format vcd_vectors = {"vcd", false, head, body, ""};
