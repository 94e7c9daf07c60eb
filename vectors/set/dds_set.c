/* Vectors of the DDS alone. The stimulus is the tuning word. */
#include "core/error.h"
#include "encoder/mode.h"
#include "vectors/set/kind.h"

typedef struct {
    const bp_encoder_config *config;
    encoder_mode mode;
    dds_table table;
    dds now;
} dds_state;

static bp_status start(void *state, const set_recipe *recipe, set_facts *facts, bp_error *error)
{
    dds_state *self = state;
    const bp_encoder_config *config = self->config = &recipe->encoder;
    if (!config->standard) {
        return FAIL(error, BP_ERROR_ARGUMENT, "the DDS alone needs a standard");
    }
    mode_design(&self->mode, config->standard, config);
    dds_table_fill(&self->table, (unsigned)config->dds_phase_bits,
                   (unsigned)config->dds_amplitude_bits);
    facts->reset = self->now = dds_at(&self->mode.tuning, 0);
    facts->latency_clocks = 1;
    layout_add(&facts->layout, "stimulus", (unsigned)config->dds_accumulator_bits, SIGNAL_INPUT);
    layout_add(&facts->layout, "sine", (unsigned)config->dds_amplitude_bits, SIGNAL_OUTPUT);
    layout_add(&facts->layout, "cosine", (unsigned)config->dds_amplitude_bits, SIGNAL_OUTPUT);
    layout_add(&facts->layout, "phase", (unsigned)config->dds_accumulator_bits, SIGNAL_OUTPUT);
    return BP_OK;
}

static void run(void *state, vector_block *block, survey *seen)
{
    dds_state *self = state;
    dds_tuning tuning = self->mode.tuning;
    for (size_t i = 0; i < block->count; i++) {
        int16_t waves[2];
        tuning.step = block->values[0][i];
        block->values[3][i] = self->now.phase;
        dds_run(&self->now, &tuning, &self->table, &waves[0], &waves[1], 1);
        for (size_t k = 0; k < 2; k++) {
            block->values[1 + k][i] =
                (uint32_t)(uint16_t)waves[k] >> (16 - self->config->dds_amplitude_bits);
        }
    }
    survey_phases(seen, block->values[3], block->count, self->config);
}

const set_kind dds_set = {"dds", 1, sizeof(dds_state), start, run, NULL};
