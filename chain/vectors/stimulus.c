#include "chain/vectors/stimulus.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "chain/sdi/unwrap.h"
#include "core/bt656.h"
#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "encoder/config.h"

static const char suite_prefix[] = "suite:";

static bool has_lines(const stimulus *self)
{
    return self->frames || (self->suite && self->suite->paint);
}

static bp_status open_suite(stimulus *self, const bp_input *input, bp_error *error)
{
    TRY(suite_find(input->path + strlen(suite_prefix), &self->suite, error));
    const bp_standard *own = NULL;
    TRY(self->suite->standard ? bp_standard_find(self->suite->standard, &own, error) : BP_OK);
    if (own && self->config.standard && self->config.standard != own) {
        return FAIL(error, BP_ERROR_MISMATCH, "%s is in %s; leave -s out", input->path, own->name);
    }
    self->config.standard = own ? own : self->config.standard;
    if (self->suite->paint && own) {
        const int frames = self->suite->frames ? self->suite->frames : own->sequence_frames;
        self->last_line =
            (uint64_t)(input->frames ? input->frames : frames) * (uint64_t)own->raster->lines;
    } else if (input->frames) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%s has no frames to count; leave -n out",
                    input->path);
    }
    return BP_OK;
}

static bp_status open_verbatim(stimulus *self, const bp_input *input, bp_error *error)
{
    TRY(stream_source_open(input->path, self->observer, &self->verbatim.source, error));
    TRY(word_layout_find(self->verbatim.source, &self->verbatim.layout, error));
    if (!self->verbatim.layout.packing || input->frames || input->skip_frames) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%s: --verbatim takes the whole of a BT.656 stream",
                    input->path);
    }
    if (!self->config.standard) {
        self->config.standard =
            bp_standard_for_lines(self->verbatim.layout.line_words < 1722 ? 525 : 625);
    }
    return BP_OK;
}

static bp_status open_frames(stimulus *self, const bp_input *input, bp_error *error)
{
    TRY(frame_source_open(input, self->config.standard, self->observer, &self->frames, error));
    TRY(frame_source_configure(self->frames, &self->config, error));
    return source_frame_create(self->frames, &self->frame, error);
}

static bp_status choose_window(stimulus *self, const char *lines, set_recipe *recipe,
                               bp_error *error)
{
    char *end = NULL;
    const uint64_t first = strtoull(lines, &end, 10);
    const uint64_t last = *end == '-' ? strtoull(end + 1, &end, 10) : first;
    if (*end || first < 1 || last < first || last > UINT32_MAX) {
        return FAIL(error, BP_ERROR_ARGUMENT, "lines takes a range such as 20-25, not '%.40s'",
                    lines);
    }
    if (!has_lines(self) || self->lead_in_lines) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "--lines needs clean frames of a standard that the chip knows at reset");
    }
    if (last > self->last_line) {
        return FAIL(error, BP_ERROR_ARGUMENT, "--lines: the input has %" PRIu64 " lines",
                    self->last_line);
    }
    const uint64_t frame_lines = (uint64_t)self->config.standard->raster->lines;
    self->first_line = first;
    self->last_line = last;
    recipe->encoder.start_frame += (int64_t)((first - 1) / frame_lines);
    recipe->start_line = (int)((first - 1) % frame_lines) + 1;
    return BP_OK;
}

/* A chip that detects starts as pal. A frame of black shows it 525 lines. */
static bp_status let_chip_detect(stimulus *self, set_recipe *recipe, bp_error *error)
{
    const bp_standard *standard = self->config.standard;
    recipe->encoder.standard = NULL;
    if (recipe->kind != &encoder_set ||
        (standard && standard != bp_standard_for_lines(standard->raster->lines))) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "--detect is for a whole chip, and finds only pal and ntsc");
    }
    self->lead_in_lines = has_lines(self) && standard && standard->raster->lines == 525 ? 525 : 0;
    if (self->lead_in_lines && recipe->encoder.start_frame) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "a chip that detects ntsc starts at frame 0; leave --start-frame out");
    }
    return BP_OK;
}

static bp_status refuse_idle_settings(const bp_input *input, bp_error *error)
{
    for (const bp_setting *row = bp_input_settings(); row->name; row++) {
        if (bp_setting_differs(row, input, &(bp_input){.frames = input->frames})) {
            return FAIL(error, BP_ERROR_ARGUMENT,
                        "--%s has no meaning for a suite, or with --verbatim", row->name);
        }
    }
    return BP_OK;
}

static bp_status open_pixels(stimulus *self, const bp_vectors_make_options *options,
                             set_recipe *recipe, bp_error *error)
{
    const bp_encoder_config plain = bp_encoder_config_default();
    bool idle =
        options->detect || options->verbatim || options->lines || options->tables || options->taps;
    for (const bp_setting *row = bp_encoder_settings(); row->name; row++) {
        idle = idle || bp_setting_differs(row, &options->encoder, &plain);
    }
    if (idle) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "with --mode, only --format and the input's options have a meaning");
    }
    recipe->kind = &vga_set;
    recipe->encoder = plain;
    recipe->first_compared = 1;
    TRY(vga_mode_read(options->vga_mode, &recipe->vga, error));
    return pixel_source_open(&self->pixels, &options->input, &recipe->vga, self->observer, error);
}

bp_status stimulus_open(stimulus *self, const bp_vectors_make_options *options,
                        const bp_observer *observer, set_recipe *recipe, bp_error *error)
{
    const bp_input *input = &options->input;
    *self = (stimulus){
        .observer = observer, .config = options->encoder, .first_line = 1, .last_line = UINT64_MAX};
    if (!input->path) {
        return FAIL(error, BP_ERROR_ARGUMENT, "no input is named");
    }
    if (options->vga_mode) {
        return open_pixels(self, options, recipe, error);
    }
    TRY(config_check(&self->config, error));
    TRY(bp_settings_check(bp_input_settings(), input, error));
    if (input->loop && !input->frames) {
        return FAIL(error, BP_ERROR_ARGUMENT, "a set has an end: --loop needs -n");
    }
    TRY(names_agree(input->path, suite_prefix, strlen(suite_prefix))
            ? open_suite(self, input, error)
        : options->verbatim ? open_verbatim(self, input, error)
                            : open_frames(self, input, error));
    TRY(config_check(&self->config, error));
    TRY(self->frames ? BP_OK : refuse_idle_settings(input, error));
    recipe->kind = self->suite ? self->suite->kind : &encoder_set;
    recipe->encoder = self->config;
    recipe->start_line = 1;
    TRY(options->detect ? let_chip_detect(self, recipe, error) : BP_OK);
    TRY(options->lines ? choose_window(self, options->lines, recipe, error) : BP_OK);
    if (recipe->kind == &encoder_set) {
        const bp_raster *raster =
            (self->config.standard ? self->config.standard : bp_standard_for_lines(625))->raster;
        self->lead_clocks =
            (size_t)raster->zero_h_word + (size_t)config_latency_clocks(&self->config);
        recipe->first_compared =
            (uint64_t)self->lead_in_lines * (uint64_t)raster->line_clocks + self->lead_clocks;
    }
    return BP_OK;
}

void stimulus_free(stimulus *self)
{
    source_frame_destroy(self->frame);
    frame_source_close(self->frames);
    byte_source_close(self->verbatim.source);
    pixel_source_free(&self->pixels);
}

int stimulus_descriptor(const stimulus *self)
{
    return self->pixels.input      ? pixel_source_descriptor(&self->pixels)
           : self->frames          ? frame_source_descriptor(self->frames)
           : self->verbatim.source ? byte_source_descriptor(self->verbatim.source)
                                   : -1;
}

static void keep_piece(stimulus *self, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        self->piece[i] = words[i];
    }
    self->length = count;
}

/* After the last line comes the blanking that pushes its end out of the chip. */
static bp_status next_line(stimulus *self, bp_error *error)
{
    const bp_raster *raster = self->config.standard->raster;
    const bool leads_in = self->lead_in_lines > 0;
    const int line = leads_in ? raster->lines + 1 - self->lead_in_lines--
                              : (int)(self->pieces++ % (uint64_t)raster->lines) + 1;
    bool more = self->pieces <= self->last_line;
    if (more && !leads_in && self->frames && line == 1) {
        TRY(frame_source_read(self->frames, self->frame, &more, error));
    }
    if (!more && self->last_line != UINT64_MAX && self->pieces <= self->last_line) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "--lines: the input has %" PRIu64 " lines; -n makes more of a still",
                    self->pieces - 1);
    }
    uint16_t own[BT656_LONGEST_LINE_WORDS];
    const uint16_t *words = own;
    if (more && !leads_in && self->frames) {
        words = source_frame_line(self->frame, line);
    } else {
        bt656_fill_black(own, COUNT_OF(own));
        bt656_line_head(raster, line, own);
    }
    if (more && !leads_in && self->suite) {
        self->suite->paint(line, &self->random, own + raster->active_word);
    }
    self->ended = !more;
    keep_piece(self, words,
               !more                                          ? self->lead_clocks
               : leads_in || self->pieces >= self->first_line ? (size_t)raster->line_clocks
                                                              : 0);
    if (self->ended && self->frames) {
        frame_source_finish(self->frames, "", NULL);
    }
    return BP_OK;
}

/* One more clock pushes the last pixel out. */
static bp_status next_pixels(stimulus *self, bp_error *error)
{
    const vga_mode *mode = &self->pixels.mode;
    const int line = (int)(self->pieces++ % (uint64_t)vga_total(mode->down));
    bool more = true;
    TRY(line == 0 ? pixel_source_read(&self->pixels, &more, error) : BP_OK);
    pixel_source_line(&self->pixels, line, self->piece);
    self->ended = !more;
    self->length = more ? (size_t)vga_total(mode->across) : 1;
    return BP_OK;
}

static bp_status next_piece(stimulus *self, bp_error *error)
{
    self->taken = 0;
    if (self->pixels.input) {
        return next_pixels(self, error);
    }
    TRY(self->frames ? BP_OK
                     : observer_progress(self->observer, self->pieces,
                                         has_lines(self) ? self->last_line : 0, error));
    if (has_lines(self)) {
        return next_line(self, error);
    }
    if (self->suite) {
        self->length =
            self->suite->piece(&self->config, (size_t)self->pieces, &self->random, self->piece);
    } else {
        uint16_t words[LONGEST_PIECE];
        size_t count = 0;
        TRY(word_reader_read(&self->verbatim, words, COUNT_OF(words), &count, error));
        keep_piece(self, words, count);
    }
    self->pieces++;
    self->ended = self->length == 0;
    return BP_OK;
}

bp_status stimulus_read(void *context, uint32_t *words, size_t wanted, size_t *got, bp_error *error)
{
    stimulus *self = context;
    for (*got = 0; *got < wanted && (self->taken < self->length || !self->ended);) {
        TRY(self->taken == self->length ? next_piece(self, error) : BP_OK);
        const size_t count = min_size(wanted - *got, self->length - self->taken);
        memcpy(words + *got, self->piece + self->taken, count * sizeof *words);
        self->taken += count;
        *got += count;
    }
    return BP_OK;
}
