/* Vectors of the whole chip. */
#include "core/error.h"
#include "encoder/taps.h"
#include "formats/samples/sample_format.h"
#include "vectors/set/kind.h"

enum {
    CHANNELS = 3,
    FIRST_TAP_SIGNAL = 1 + CHANNELS
};

typedef struct {
    const set_recipe *recipe;
    bp_encoder *encoder;
    uint16_t words[BLOCK_CLOCKS];
    uint16_t codes[CHANNELS][BLOCK_CLOCKS];
    uint32_t surveyed[BP_TAP_PHASE + 1][BLOCK_CLOCKS]; /* taps that the set itself lacks */
} encoder_state;

bp_status encoder_of_recipe(const set_recipe *recipe, bp_encoder **encoder, bp_error *error)
{
    TRY(bp_encoder_create(&recipe->encoder, encoder, error));
    return bp_encoder_reset_at_line(*encoder, (uint64_t)recipe->encoder.start_frame,
                                    recipe->start_line, error);
}

static bp_status start(void *state, const set_recipe *recipe, set_facts *facts, bp_error *error)
{
    encoder_state *self = state;
    self->recipe = recipe;
    TRY(encoder_of_recipe(recipe, &self->encoder, error));
    facts->latency_clocks = bp_encoder_latency_clocks(self->encoder);
    facts->reset = encoder_subcarrier(self->encoder);
    layout_add(&facts->layout, "stimulus", 10, SIGNAL_INPUT);
    for (size_t i = 0; i < CHANNELS; i++) {
        layout_add(&facts->layout, channel_names[i], (unsigned)recipe->encoder.output_bits,
                   SIGNAL_OUTPUT);
    }
    for (bp_tap tap = 0; tap < BP_TAP_COUNT; tap++) {
        if (recipe->taps >> tap & 1) {
            layout_add(&facts->layout, tap_names[tap], tap_bits(tap, &recipe->encoder), SIGNAL_TAP);
        }
    }
    return BP_OK;
}

/* A field starts as 0H of its first whole line leaves. */
static void mark_fields(const encoder_state *self, const bp_taps *taps, const vector_block *block,
                        survey *seen)
{
    const bp_raster *raster = bp_encoder_get_status(self->encoder).standard->raster;
    const uint32_t word =
        (uint32_t)(raster->zero_h_word + bp_encoder_latency_clocks(self->encoder));
    const uint32_t *words = taps->values[BP_TAP_WORD];
    const uint32_t *lines = taps->values[BP_TAP_LINE];
    for (size_t i = 0; i < block->count; i++) {
        if (words[i] == word && (lines[i] == 1 || lines[i] == (uint32_t)raster->lines / 2 + 2)) {
            survey_mark_field(seen, block->first_clock + i);
        }
    }
}

static void run(void *state, vector_block *block, survey *seen)
{
    encoder_state *self = state;
    const bp_encoder_config *config = &self->recipe->encoder;
    const size_t count = block->count;
    bp_taps taps = {{[BP_TAP_DECODER] = self->surveyed[BP_TAP_DECODER],
                     [BP_TAP_WORD] = self->surveyed[BP_TAP_WORD],
                     [BP_TAP_LINE] = self->surveyed[BP_TAP_LINE],
                     [BP_TAP_PHASE] = seen->addresses >> config->dds_phase_bits
                                          ? NULL
                                          : self->surveyed[BP_TAP_PHASE]}};
    for (size_t tap = 0, signal = FIRST_TAP_SIGNAL; tap < BP_TAP_COUNT; tap++) {
        taps.values[tap] =
            self->recipe->taps >> tap & 1 ? block->values[signal++] : taps.values[tap];
    }
    for (size_t i = 0; i < count; i++) {
        self->words[i] = (uint16_t)block->values[0][i];
    }
    /* A stream that contradicts the standard is a stimulus like any other. */
    (void)bp_encoder_run_tapped(self->encoder, self->words, count,
                                &(bp_channels){self->codes[0], self->codes[1], self->codes[2]},
                                &taps, NULL);
    for (size_t channel = 0; channel < CHANNELS; channel++) {
        for (size_t i = 0; i < count; i++) {
            block->values[1 + channel][i] = self->codes[channel][i];
        }
    }
    survey_decoder(seen, taps.values[BP_TAP_DECODER], count);
    if (taps.values[BP_TAP_PHASE]) {
        survey_phases(seen, taps.values[BP_TAP_PHASE], count, config);
    }
    mark_fields(self, &taps, block, seen);
}

static void release(void *state)
{
    bp_encoder_destroy(((encoder_state *)state)->encoder);
}

const set_kind encoder_set = {"encoder", 0, sizeof(encoder_state), start, run, release};
