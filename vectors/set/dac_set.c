/* Vectors of one DAC alone: its input register, its two thermometer decoders, and its nominal
 * output. */
#include "vectors/set/kind.h"

static bp_status start(void *state, const set_recipe *recipe, set_facts *facts, bp_error *error)
{
    (void)state, (void)recipe, (void)error;
    facts->latency_clocks = 1;
    layout_add(&facts->layout, "stimulus", 10, SIGNAL_INPUT);
    layout_add(&facts->layout, "cvbs", 10, SIGNAL_OUTPUT);
    layout_add(&facts->layout, "rows", 7, SIGNAL_TAP);
    layout_add(&facts->layout, "columns", 7, SIGNAL_TAP);
    layout_add(&facts->layout, "microvolts", 21, SIGNAL_TAP);
    return BP_OK;
}

static void run(void *state, vector_block *block, survey *seen)
{
    (void)seen;
    uint32_t *code = state;
    for (size_t i = 0; i < block->count; i++) {
        block->values[1][i] = *code;
        block->values[2][i] = (1U << (*code >> 7)) - 1;
        block->values[3][i] = (1U << (*code >> 4 & 7)) - 1;
        block->values[4][i] = (*code * 1000000 + BP_CODES_PER_VOLT / 2) / BP_CODES_PER_VOLT;
        *code = block->values[0][i] & 0x3FF;
    }
}

const set_kind dac_set = {"dac", 2, sizeof(uint32_t), start, run, NULL};
