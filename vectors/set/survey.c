#include "vectors/set/survey.h"

#include "formats/digest.h"

void survey_decoder(survey *self, const uint32_t *states, size_t count)
{
    enum {
        RUN = 32
    };
    for (size_t at = 0; at < count; at += RUN) {
        const size_t end = min_size(at + RUN, count);
        uint32_t busy = self->decoder_state | !self->transition_seen[DECODER_DATA][DECODER_DATA];
        for (size_t i = at; i < end; i++) {
            busy |= states[i];
        }
        for (size_t i = at; busy && i < end; i++) {
            bool *seen = &self->transition_seen[self->decoder_state][states[i]];
            self->transitions += !*seen;
            *seen = true;
            self->decoder_state = states[i];
        }
    }
}

void survey_phases(survey *self, const uint32_t *phases, size_t count,
                   const bp_encoder_config *config)
{
    for (size_t i = 0; i < count; i++) {
        bool *seen = &self->address_seen[phases[i] >>
                                         (config->dds_accumulator_bits - config->dds_phase_bits)];
        self->addresses += !*seen;
        *seen = true;
    }
}

void survey_mark_field(survey *self, uint64_t clock)
{
    const signature *fields = self->signatures.items;
    if (self->signatures.count && clock <= fields[0].first_clock) {
        return;
    }
    self->out_of_memory |=
        !list_append(&self->signatures, &(signature){.first_clock = clock}, sizeof(signature));
}

static void sign(signature *field, const vector_layout *layout, const vector_block *block,
                 size_t first, size_t end)
{
    field->clocks += end - first;
    for (size_t k = 1; k < layout->count && layout->signals[k].role == SIGNAL_OUTPUT; k++) {
        field->crc32[k - 1] =
            crc32_of_words(field->crc32[k - 1], block->values[k] + first, end - first);
    }
}

static void sign_fields(survey *self, const vector_layout *layout, const vector_block *block)
{
    const uint64_t end = block->first_clock + block->count;
    signature *fields = self->signatures.items;
    for (size_t i = self->open_field; i < self->signatures.count && fields[i].first_clock < end;
         self->open_field = i++) {
        const uint64_t from = fields[i].first_clock + fields[i].clocks;
        const uint64_t to = i + 1 < self->signatures.count ? fields[i + 1].first_clock : end;
        sign(&fields[i], layout, block, (size_t)(from - block->first_clock),
             (size_t)(to - block->first_clock));
    }
}

static void count_toggles(survey *self, size_t signal, const uint32_t *values, size_t count,
                          bool starts)
{
    const uint32_t last = starts ? values[0] : self->last[signal];
    uint32_t rose = values[0] & ~last;
    uint32_t fell = last & ~values[0];
    for (size_t i = 1; i < count; i++) {
        rose |= values[i] & ~values[i - 1];
        fell |= values[i - 1] & ~values[i];
    }
    self->rose[signal] |= rose;
    self->fell[signal] |= fell;
    self->last[signal] = values[count - 1];
}

void survey_block(survey *self, const vector_layout *layout, const vector_block *block)
{
    const size_t count = block->count;
    for (size_t k = 0; k < layout->count; k++) {
        const vector_signal *signal = &layout->signals[k];
        if (survey_toggled_bits(self, k) < signal->bits) {
            count_toggles(self, k, block->values[k], count, block->first_clock == 0);
        }
        const bool counted = signal->role == SIGNAL_OUTPUT && signal->bits <= WIDEST_COUNTED_OUTPUT;
        for (size_t i = 0; counted && i < count; i++) {
            self->code_seen[k - 1][block->values[k][i]] = true;
        }
    }
    sign_fields(self, layout, block);
}

size_t survey_codes(const survey *self, size_t signal)
{
    size_t codes = 0;
    for (size_t i = 0; i < COUNT_OF(self->code_seen[0]); i++) {
        codes += self->code_seen[signal - 1][i];
    }
    return codes;
}

unsigned survey_toggled_bits(const survey *self, size_t signal)
{
    return (unsigned)__builtin_popcount(self->rose[signal] & self->fell[signal]);
}
