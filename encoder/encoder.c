/* Wires the stages. The input is cut into spans in which nothing but the word counter changes, so a
 * single clock and a long run use the same code. whole_line.c has a quicker way for faultless
 * lines. */
#include <backporch/encoder.h>

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/memory.h"
#include "encoder/chip.h"
#include "encoder/component_output.h"
#include "encoder/config.h"
#include "encoder/taps.h"
#include "encoder/whole_line.h"

enum {
    MODEL_REVISION = 1
};

static const int16_t silence[SPAN_ROOM];

int bp_model_revision(void)
{
    return MODEL_REVISION;
}

static bp_status setup_create(const bp_encoder *self, const bp_standard *standard,
                              encoder_setup **made, bp_error *error)
{
    encoder_setup *setup = allocate_large(sizeof *setup);
    *made = setup;
    if (!setup) {
        return FAIL_MEMORY(error, "the encoder");
    }
    memset(setup, 0, sizeof *setup);
    mode_design(&setup->mode, standard, &self->config);
    TRY(carrier_init(&setup->carrier, &setup->mode.tuning, &self->table, error));
    if (self->kernels.draw_line && setup->carrier.rows.values && !self->config.signals &&
        !self->config.hold_compensation && !self->prefilter_clocks) {
        line_tables_fill(&setup->tables, &setup->mode);
    }
    return BP_OK;
}

static void use_setup(bp_encoder *self, encoder_setup *setup)
{
    self->setup = setup;
    self->mode = &setup->mode;
}

bp_status bp_encoder_create(const bp_encoder_config *config, bp_encoder **encoder, bp_error *error)
{
    *encoder = NULL;
    TRY(config_check(config, error));
    bp_encoder *self = allocate_large(sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the encoder");
    }
    memset(self, 0, offsetof(bp_encoder, table));
    self->config = *config;
    self->prefilter_clocks = config_has_prefilter(config) ? PREFILTER_LATENCY_CLOCKS : 0;
    dds_table_fill(&self->table, (unsigned)config->dds_phase_bits,
                   (unsigned)config->dds_amplitude_bits);
    self->kernels = *kernels_for_this_cpu();
    if (config->signals) {
        use_component_output(&self->kernels, config->signals);
    }
    for (int i = 0; i < (config->standard ? 1 : 2); i++) {
        const bp_standard *standard =
            config->standard ? config->standard : bp_standard_for_lines(i ? 525 : 625);
        if (setup_create(self, standard, &self->setups[i], error) != BP_OK) {
            bp_encoder_destroy(self);
            return BP_ERROR_MEMORY;
        }
    }
    bp_encoder_reset(self, (uint64_t)config->start_frame);
    *encoder = self;
    return BP_OK;
}

void bp_encoder_destroy(bp_encoder *encoder)
{
    for (size_t i = 0; encoder && i < COUNT_OF(encoder->setups) && encoder->setups[i]; i++) {
        carrier_free(&encoder->setups[i]->carrier);
        free(encoder->setups[i]);
    }
    free(encoder);
}

int bp_encoder_latency_clocks(const bp_encoder *encoder)
{
    return config_latency_clocks(&encoder->config);
}

void bp_encoder_reset(bp_encoder *encoder, uint64_t start_frame)
{
    bp_encoder *self = encoder;
    use_setup(self, self->setups[0]);
    const bp_standard *standard = self->mode->standard;
    decoder_reset(&self->decoder);
    raster_counter_reset(&self->counter, standard->raster, !self->config.standard, start_frame);
    self->matrix = (matrix){BT656_NO_COLOUR, BT656_NO_COLOUR};
    component_reset(&self->y, LUMA_WINDOW);
    component_reset(&self->u, CHROMA_WINDOW);
    component_reset(&self->v, CHROMA_WINDOW);
    if (self->config.dds_reset) {
        start_frame %= (uint64_t)standard->sequence_frames;
    }
    self->dds_clock = mode_subcarrier_clock(self->mode, start_frame) - zero_h_output_word(self);
    self->dds_restart_due = false;
    self->plan = (line_plan){0};
    self->compensators[0] = self->compensators[1] = (hold_compensator){{0}};
    self->corrected_codes = 0;
    self->uncorrectable_codes = 0;
    self->clipped = (clip_counts){0};
}

bp_status bp_encoder_reset_at_line(bp_encoder *encoder, uint64_t start_frame, int line,
                                   bp_error *error)
{
    const bp_raster *raster = encoder->setups[0]->mode.standard->raster;
    if (line < 1 || line > raster->lines) {
        return FAIL(error, BP_ERROR_ARGUMENT, "there is no line %d among %d", line, raster->lines);
    }
    bp_encoder_reset(encoder, start_frame);
    encoder->counter.line = line;
    encoder->dds_clock += (line - 1) * raster->line_clocks;
    return BP_OK;
}

dds encoder_subcarrier(const bp_encoder *encoder)
{
    return dds_at(&encoder->mode->tuning, encoder->dds_clock);
}

/* For a subcarrier that repeats this changes nothing, unless a fault has moved the raster. */
static void start_frame(bp_encoder *self)
{
    const int frame = self->counter.frame % self->mode->standard->sequence_frames;
    const bool restart = frame == 0 && (self->config.dds_reset || self->dds_restart_due);
    if (self->mode->subcarrier_repeats || restart) {
        self->dds_clock = mode_subcarrier_clock(self->mode, (uint64_t)frame);
        self->dds_restart_due = false;
    }
}

/* Does what is due at this clock, and returns the clocks until something else is. */
static size_t start_span(bp_encoder *self)
{
    const raster_counter *counter = &self->counter;
    const int frame_start = counter->line == 1 ? zero_h_output_word(self) : -1;
    if (counter->word == sync_output_word(self)) {
        plan_line(self);
    }
    if (counter->word == frame_start) {
        start_frame(self);
    }
    const int stops[] = {sync_output_word(self), frame_start, counter->raster->active_word,
                         picture_output_word(self)};
    for (size_t i = 0; i < COUNT_OF(stops); i++) {
        if (stops[i] > counter->word) {
            return (size_t)(stops[i] - counter->word);
        }
    }
    return (size_t)(counter->raster->line_clocks - counter->word);
}

/* How many words of a span are the last of a group of `group`. */
static size_t groups_ended(size_t word, size_t count, size_t group)
{
    return (word % group + count) / group;
}

static void take_words(bp_encoder *self, const uint16_t *words, size_t count)
{
    const front_end *front = front_end_of_line(self);
    const size_t word = (size_t)self->counter.word;
    const size_t lumas = groups_ended(word, count, 2);
    const size_t chromas = groups_ended(word, count, 4);
    const int into_picture = self->counter.word - self->counter.raster->active_word;
    if (into_picture >= 0) {
        matrix_outputs inputs = {component_input(&self->y, &front->y_filter),
                                 component_input(&self->u, &front->u_filter),
                                 component_input(&self->v, &front->v_filter)};
        matrix_run(&self->matrix, self->kernels.scale_groups, &front->matrix, words, count,
                   word % 4, &inputs);
    } else {
        component_hold(&self->y, &front->y_filter, lumas);
        component_hold(&self->u, &front->u_filter, chromas);
        component_hold(&self->v, &front->v_filter, chromas);
    }
    component_take(&self->y, &front->y_filter, lumas, into_picture >= 0 && into_picture < 2);
    component_take(&self->u, &front->u_filter, chromas, into_picture >= 0 && into_picture < 4);
    component_take(&self->v, &front->v_filter, chromas, into_picture >= 0 && into_picture < 4);
}

static void gather_signals(bp_encoder *self, size_t count, modulator_inputs *in)
{
    const sync_shapes *shapes = &self->mode->shapes;
    const line_plan *plan = &self->plan;
    const int word = self->counter.word;
    const int into_line = word - sync_output_word(self);
    const int index = into_line < 0 ? into_line + self->counter.raster->line_clocks : into_line;
    const bool in_picture = into_line < 0 || word >= picture_output_word(self);
    *in = (modulator_inputs){
        .base = shapes->base[plan->pulse[0]][plan->pulse[1]] + index,
        .envelope = silence,
        .y = silence,
        .u = silence,
        .v = silence,
        .minus_v = plan->minus_v,
        .compensators = self->config.hold_compensation ? self->compensators : NULL,
    };
    in->carrier =
        carrier_at(&self->setup->carrier, self->kernels.synthesise, self->dds_clock, count);
    if (in_picture && plan->picture_halves) {
        const size_t luma_phase = (size_t)word % 2;
        const size_t chroma_phase = (size_t)word % 4;
        self->kernels.interpolate_luma(self->y.window, (luma_phase + count + 1) / 2, self->y_full);
        self->kernels.interpolate_chroma(self->u.window, (chroma_phase + count + 3) / 4,
                                         self->u_full);
        self->kernels.interpolate_chroma(self->v.window, (chroma_phase + count + 3) / 4,
                                         self->v_full);
        in->envelope = shapes->gate[plan->picture_halves] + index;
        in->y = self->y_full + luma_phase;
        in->u = self->u_full + chroma_phase;
        in->v = self->v_full + chroma_phase;
    } else if (!in_picture && plan->burst) {
        in->envelope = shapes->burst + index;
        in->is_burst = true;
        in->u = self->mode->burst_u;
        in->v = self->mode->burst_v;
    }
}

static void end_span(bp_encoder *self, size_t count, decoder_event event)
{
    const size_t word = (size_t)self->counter.word;
    component_shift(&self->y, groups_ended(word, count, 2));
    component_shift(&self->u, groups_ended(word, count, 4));
    component_shift(&self->v, groups_ended(word, count, 4));
    self->dds_clock += (int64_t)count;
    raster_counter_advance(&self->counter, (int)count);
    self->corrected_codes += event == DECODER_CORRECTED;
    self->uncorrectable_codes += event == DECODER_UNCORRECTABLE;
    if (event == DECODER_CODE || event == DECODER_CORRECTED) {
        raster_counter_take_code(&self->counter, self->decoder.flags);
    }
    if (self->counter.raster != self->mode->standard->raster) {
        use_setup(self, self->setups[self->setup == self->setups[0]]);
        self->dds_clock = 0;
        self->dds_restart_due = true;
    }
}

static uint16_t *later(uint16_t *samples, size_t count)
{
    return samples ? samples + count : NULL;
}

bp_status bp_encoder_run(bp_encoder *encoder, const uint16_t *words, size_t count,
                         const bp_channels *out, bp_error *error)
{
    return bp_encoder_run_tapped(encoder, words, count, out, NULL, error);
}

bp_status bp_encoder_run_tapped(bp_encoder *encoder, const uint16_t *words, size_t count,
                                const bp_channels *out, const bp_taps *taps, bp_error *error)
{
    bp_encoder *self = encoder;
    for (size_t done = 0; done < count;) {
        const bp_channels channels = {later(out->cvbs, done), later(out->luma, done),
                                      later(out->chroma, done)};
        if (!taps && whole_line_run(self, words + done, count - done, &channels)) {
            done += (size_t)self->counter.raster->line_clocks;
            continue;
        }
        decoder_event event = DECODER_NOTHING;
        size_t most = min_size(start_span(self), count - done);
        const span_start start = {self->decoder, &self->counter, self->dds_clock,
                                  &self->mode->tuning, (unsigned)self->config.dds_amplitude_bits};
        most = taps ? decoder_steady_words(&self->decoder, self->kernels.find_reserved,
                                           words + done, most)
                    : most;
        const size_t span =
            decoder_run(&self->decoder, self->kernels.find_reserved, words + done, most, &event);
        take_words(self, words + done, span);
        modulator_inputs signals;
        gather_signals(self, span, &signals);
        self->kernels.modulate(&signals, span, (int)self->config.output_bits, &channels,
                               &self->clipped);
        if (taps) {
            taps_record(taps, done, span, &start, &signals);
        }
        end_span(self, span, event);
        done += span;
    }
    const int detected = self->counter.detector.lines;
    if (detected && detected != self->counter.raster->lines) {
        return FAIL(error, BP_ERROR_MISMATCH, "the stream has %d lines, but standard %s has %d",
                    detected, self->mode->standard->name, self->counter.raster->lines);
    }
    return BP_OK;
}

bp_encoder_status bp_encoder_get_status(const bp_encoder *encoder)
{
    return (bp_encoder_status){
        .standard = encoder->mode->standard,
        .detected_lines = encoder->counter.detector.lines,
        .line = encoder->counter.line,
        .word = encoder->counter.word,
        .corrected_codes = encoder->corrected_codes,
        .uncorrectable_codes = encoder->uncorrectable_codes,
        .raster_jumps = encoder->counter.jumps,
        .clipped_cvbs = encoder->clipped.cvbs,
        .clipped_luma = encoder->clipped.luma,
        .clipped_chroma = encoder->clipped.chroma,
    };
}
