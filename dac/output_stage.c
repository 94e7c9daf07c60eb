#include "dac/output_stage.h"

#include <stdlib.h>
#include <string.h>

#include "core/cpu.h"
#include "core/error.h"
#include "dac/converter.h"
#include "dac/response.h"

enum {
    HISTORY = STAGE_MEMORY_CLOCKS,
    LANES = 64, /* outputs that share one pass over the taps */
};

_Static_assert((int)HISTORY >= (int)MOST_RESPONSE_TAPS, "the history covers the taps");

struct output_stage {
    output_stage_design design;
    bool has_impulses;
    float crosstalk;
    float jitter;
    random_source clock_noise;
    size_t count; /* of the last run */
    dac_response response;
    dac_converter converters[DAC_CHANNELS];
    float lateness[STAGE_CLOCKS];
    float levels_v[DAC_CHANNELS][HISTORY + STAGE_CLOCKS];
    float impulses_v[DAC_CHANNELS][HISTORY + STAGE_CLOCKS];
    float volts[STAGE_CLOCKS * MOST_OVERSAMPLE];
    dac_channel cells;
};

bp_status output_stage_create(const output_stage_design *design, output_stage **stage,
                              bp_error *error)
{
    const bp_dac_part *part = design->part;
    output_stage *self = *stage = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the DACs");
    }
    self->design = *design;
    self->crosstalk = (float)part->crosstalk;
    self->jitter = (float)(part->jitter_ps * 1e-12 * design->clock_hz);
    self->has_impulses = part->jitter_ps > 0 || part->skew_ps != 0 || part->slew_v_per_us > 0;
    dac_response_design(&self->response, part, design->clock_hz);
    random_source seeds = {~(uint64_t)part->seed};
    self->clock_noise.state = random_next(&seeds);
    for (size_t i = 0; i < DAC_CHANNELS; i++) {
        dac_channel_make(&self->cells, part, (uint64_t)part->seed, i);
        dac_converter_init(&self->converters[i], part, &self->cells, design->clock_hz, 0);
        self->converters[i].noise.state = random_next(&seeds);
    }
    return BP_OK;
}

size_t output_stage_latency_clocks(const output_stage *self)
{
    return self->response.lead;
}

bool output_stage_reads(const output_stage *self, size_t channel)
{
    return self->design.wanted[channel] || self->crosstalk != 0;
}

static void add_crosstalk(output_stage *self, size_t count)
{
    const float share = self->crosstalk;
    for (size_t i = HISTORY; i < HISTORY + count; i++) {
        const float all_v = self->levels_v[0][i] + self->levels_v[1][i] + self->levels_v[2][i];
        for (size_t channel = 0; channel < DAC_CHANNELS; channel++) {
            self->levels_v[channel][i] += share * (all_v - self->levels_v[channel][i]);
        }
    }
}

void output_stage_run(output_stage *self, const uint16_t *const codes[DAC_CHANNELS], size_t count)
{

    if (self->jitter > 0) {
        fill_noise(&self->clock_noise, self->jitter, self->lateness, count);
    }

    for (size_t channel = 0; channel < DAC_CHANNELS; channel++) {
        if (!output_stage_reads(self, channel)) {
            continue;
        }
        float *levels_v = self->levels_v[channel];
        float *impulses_v = self->impulses_v[channel];
        memmove(levels_v, levels_v + self->count, HISTORY * sizeof *levels_v);
        memmove(impulses_v, impulses_v + self->count, HISTORY * sizeof *impulses_v);
        dac_converter_run(&self->converters[channel], codes[channel], self->lateness, count,
                          levels_v + HISTORY, impulses_v + HISTORY);
        const float zero_v = (float)self->design.zero_v[channel];
        for (size_t i = HISTORY; i < HISTORY + count; i++) {
            levels_v[i] -= zero_v;
        }
    }
    if (self->crosstalk != 0) {
        add_crosstalk(self, count);
    }
    self->count = count;
}

/* Each sum runs in the order of the taps, so that wider vectors give the same bits. */
CPU_CLONES static void add_filtered(const float *restrict taps, size_t tap_count,
                                    const float *restrict input, float *restrict sums)
{
    typedef float vector __attribute__((vector_size(32), aligned(4), may_alias));
    vector lanes[LANES / 8];
    memcpy(lanes, sums, sizeof lanes);
    for (size_t k = 0; k < tap_count; k++) {
        const float *from = input - k;
#pragma GCC unroll 8
        for (size_t i = 0; i < COUNT_OF(lanes); i++) {
            lanes[i] += taps[k] * *(const vector *)(from + 8 * i);
        }
    }
    memcpy(sums, lanes, sizeof lanes);
}

const float *output_stage_volts(output_stage *self, size_t channel)
{
    const dac_response *response = &self->response;
    for (size_t at = 0; at < self->count; at += LANES) {
        for (size_t phase = 0; phase < response->phases; phase++) {
            float sums[LANES] = {0};
            add_filtered(response->level[phase], response->taps,
                         self->levels_v[channel] + HISTORY + at, sums);
            if (self->has_impulses) {
                add_filtered(response->impulse[phase], response->taps,
                             self->impulses_v[channel] + HISTORY + at, sums);
            }
            for (size_t i = 0; i < LANES; i++) {
                self->volts[(at + i) * response->phases + phase] = sums[i];
            }
        }
    }
    return self->volts;
}
