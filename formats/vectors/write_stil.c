/* A tester's pattern (IEEE 1450-1999): two clocks of reset, then a vector a clock. Inputs change at
 * the start of the period, outputs are strobed at 45 %, and the clock rises at 50 %. */
#include "formats/vectors/vector_format.h"

/* Declares the pins of one role, or else names them as a group. */
static unsigned list_pins(const vector_layout *layout, signal_role role, bool declare,
                          text_buffer *text)
{
    unsigned pins = 0;
    for (size_t k = 0; k < layout->count; k++) {
        const vector_signal *signal = &layout->signals[k];
        for (unsigned bit = signal->bits; signal->role == role && bit--; pins++) {
            if (declare) {
                text_print(text, "  %s_%u %s;\n", signal->name, bit,
                           role == SIGNAL_INPUT ? "In" : "Out");
            } else {
                text_print(text, "%s%s_%u", pins || role == SIGNAL_INPUT ? " + " : "", signal->name,
                           bit);
            }
        }
    }
    return pins;
}

static void head(const vector_layout *layout, text_buffer *text)
{
    const double ns = 1e9 / layout->clock_hz;
    text_print(text, "STIL 1.0;\nSignals {\n  clk In;\n  reset In;\n");
    const unsigned inputs = list_pins(layout, SIGNAL_INPUT, true, text);
    const unsigned outputs = list_pins(layout, SIGNAL_OUTPUT, true, text);
    text_print(text, "}\nSignalGroups {\n  inputs = 'reset");
    list_pins(layout, SIGNAL_INPUT, false, text);
    text_print(text, "';\n  outputs = '");
    list_pins(layout, SIGNAL_OUTPUT, false, text);
    text_print(text,
               "';\n}\nTiming {\n  WaveformTable clocked {\n    Period '%.6fns';\n    Waveforms {\n"
               "      clk { P { '0ns' D; '%.3fns' U; } }\n"
               "      inputs { 01 { '0ns' D/U; } }\n"
               "      outputs { LHX { '0ns' X; '%.3fns' L/H/X; } }\n    }\n  }\n}\n"
               "PatternBurst vectors_burst { PatList { vectors; } }\n"
               "PatternExec { PatternBurst vectors_burst; }\nPattern vectors {\nW clocked;\n",
               ns, 0.5 * ns, 0.45 * ns);
    for (int clock = 0; clock < 2; clock++) {
        text_print(text, "V { clk=P; inputs=1%.*s; outputs=", (int)inputs,
                   "00000000000000000000000000000000");
        for (unsigned pin = 0; pin < outputs; pin++) {
            text_print(text, "X");
        }
        text_print(text, "; }\n");
    }
}

static char *put_pins(char *out, const vector_layout *layout, const vector_block *block, size_t i,
                      signal_role role, const char *symbols)
{
    for (size_t k = 0; k < layout->count; k++) {
        if (layout->signals[k].role == role) {
            out = put_bits(out, block->values[k][i], layout->signals[k].bits, symbols);
        }
    }
    return out;
}

static char *body(vector_cursor *cursor, const vector_block *block, char *out)
{
    const vector_layout *layout = cursor->layout;
    for (size_t i = 0; i < block->count; i++) {
        const bool compared = block->first_clock + i >= layout->first_compared;
        out = put_pins(put_text(out, "V { inputs=0"), layout, block, i, SIGNAL_INPUT, "01");
        out = put_pins(put_text(out, "; outputs="), layout, block, i, SIGNAL_OUTPUT,
                       compared ? "LH" : "XX");
        out = put_text(out, "; }\n");
    }
    return out;
}

const vector_format stil_vectors = {"stil", false, head, body, "}\n"};
