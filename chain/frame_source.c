#include "chain/frame_source.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "chain/bt656/stream_reader.h"
#include "chain/input_kind.h"
#include "chain/sdi/unwrap.h"
#include "core/bt656.h"
#include "core/error.h"
#include "core/memory.h"
#include "core/observer.h"
#include "formats/output/destination.h"
#include "vectors/overlay.h"
#include "vectors/pattern.h"
#include "vectors/stream_builder.h"
#include "vectors/vbi/services.h"

struct frame_source {
    const bp_input *input;
    const bp_observer *observer;
    const bp_standard *standard;
    byte_source *bytes;
    stream_reader *stream;
    picture_reader *pictures;
    bool has_stream; /* these two stay, also while a loop opens the input again */
    bool has_still;
    picture still;   /* allocated only for a still or a pattern */
    uint64_t wanted; /* 0: all */
    uint64_t skipped;
    uint64_t delivered;
    overlay layers;
    bool looped;
    bool repaired;
    vbi_services *services; /* NULL for none */
    char passed_lines[LINE_SET_TEXT_BYTES];
};

struct source_frame {
    const frame_source *source;
    const encoder_kernels *kernels;
    picture picture;
    stream_frame stream;
    vbi_frame vbi;
    uint64_t number; /* among the input's frames */
    _Alignas(64) uint16_t line[2 * BT656_LONGEST_LINE_WORDS - BT656_ACTIVE_WORDS];
};

/* What there is to say of an input is said the first time round. */
static const bp_observer *listener(const frame_source *self)
{
    return self->looped ? NULL : self->observer;
}

static void pick_standard(frame_source *self, int lines)
{
    if (!self->standard) {
        self->standard = bp_standard_for_lines(lines ? lines : 625);
    }
}

static bp_status open_stream(frame_source *self, const word_layout *layout, bp_error *error)
{
    TRY(stream_reader_open(self->bytes, layout, listener(self), &self->stream, error));
    const int lines = stream_reader_raster(self->stream)->lines;
    pick_standard(self, lines);
    if (self->standard->raster->lines != lines) {
        return FAIL(error, BP_ERROR_MISMATCH,
                    "%s: the stream has %d lines, but standard %s has %d; leave -s out, or name a "
                    "%d-line standard such as %s",
                    byte_source_name(self->bytes), lines, self->standard->name,
                    self->standard->raster->lines, lines, bp_standard_for_lines(lines)->name);
    }
    return BP_OK;
}

static bp_status open_pictures(frame_source *self, input_kind kind, bp_error *error)
{
    TRY(input_open_pictures(self->bytes, self->input, &kind, listener(self), &self->pictures,
                            error));
    pick_standard(self, picture_reader_lines(self->pictures));
    TRY(picture_reader_start(self->pictures, self->standard->raster, error));
    if (picture_reader_is_still(self->pictures)) {
        bool got = false;
        TRY(picture_allocate(&self->still, error));
        TRY(picture_reader_read(self->pictures, &self->still, &got, error));
    }
    return BP_OK;
}

static bp_status open_input(frame_source *self, bp_error *error)
{
    const bp_input *input = self->input;
    if (!input->path) {
        return FAIL(error, BP_ERROR_ARGUMENT, "no input is named");
    }
    TRY(bp_settings_check(bp_input_settings(), input, error));
    if (input_is_pattern(input)) {
        pick_standard(self, 0);
        TRY(picture_allocate(&self->still, error));
        return pattern_draw(strchr(input->path, ':') + 1, self->standard, &self->still, error);
    }
    input_kind kind;
    TRY(self->bytes ? BP_OK : stream_source_open(input->path, listener(self), &self->bytes, error));
    TRY(input_kind_find(self->bytes, input, listener(self), &kind, error));
    return kind.stream.packing ? open_stream(self, &kind.stream, error)
                               : open_pictures(self, kind, error);
}

bp_status frame_source_open(const bp_input *input, const bp_standard *standard,
                            const bp_observer *observer, frame_source **source, bp_error *error)
{
    return frame_source_adopt(input, NULL, standard, observer, source, error);
}

bp_status frame_source_adopt(const bp_input *input, byte_source *opened,
                             const bp_standard *standard, const bp_observer *observer,
                             frame_source **source, bp_error *error)
{
    *source = NULL;
    frame_source *self = calloc(1, sizeof *self);
    if (!self) {
        byte_source_close(opened);
        return FAIL_MEMORY(error, "the input");
    }
    *self =
        (frame_source){.input = input, .observer = observer, .standard = standard, .bytes = opened};
    bp_status status = open_input(self, error);
    status = status == BP_OK
                 ? vbi_open(&input->vbi, self->standard, observer, &self->services, error)
                 : status;
    if (status == BP_OK) {
        status = overlay_open(
            &self->layers, &input->overlay, PICTURE_WIDTH,
            self->standard->raster->lines == 625 ? PICTURE_ROWS_625 : PICTURE_ROWS_525, error);
    }
    if (status == BP_OK && input->loop && !self->still.storage &&
        (byte_source_size(self->bytes) < 0 || strcmp(input->path, "-") == 0)) {
        status = FAIL(error, BP_ERROR_ARGUMENT, "%s: --loop needs a file that can be read again",
                      byte_source_name(self->bytes));
    }
    if (status != BP_OK) {
        frame_source_close(self);
        return status;
    }
    self->has_stream = self->stream;
    self->has_still = self->still.storage;
    self->wanted = (uint64_t)input->frames;
    if (self->still.storage && !self->wanted && !input->loop) {
        self->wanted = (uint64_t)self->standard->sequence_frames;
        if (!self->standard->line_locked) {
            observer_say(observer, BP_NOTE,
                         "the subcarrier of %s is not locked to the line: its phase will jump "
                         "where this file loops",
                         self->standard->name);
        }
    }
    *source = self;
    return BP_OK;
}

static void close_input(frame_source *self)
{
    stream_reader_close(self->stream);
    picture_reader_close(self->pictures);
    byte_source_close(self->bytes);
    self->stream = NULL;
    self->pictures = NULL;
    self->bytes = NULL;
}

void frame_source_close(frame_source *self)
{
    if (self) {
        close_input(self);
        vbi_close(self->services);
        overlay_free(&self->layers);
        picture_free(&self->still);
        free(self);
    }
}

const bp_standard *frame_source_standard(const frame_source *self)
{
    return self->standard;
}

bp_status frame_source_configure(frame_source *self, bp_encoder_config *config, bp_error *error)
{
    config->standard = self->standard;
    if (self->services) {
        line_set lines = {0};
        TRY(line_set_add(&lines, "pass-lines", config->pass_lines, error));
        vbi_add_lines(self->services, &lines);
        line_set_format(&lines, self->passed_lines);
        config->pass_lines = self->passed_lines;
    }
    return BP_OK;
}

bp_status frame_source_check_output(const frame_source *self, const char *path, bp_error *error)
{
    if (!self->input->loop || self->wanted) {
        return BP_OK;
    }
    destination found;
    TRY(destination_find(path, &found, error));
    return destination_is_file(&found) || S_ISREG(found.facts.st_mode)
               ? FAIL(error, BP_ERROR_ARGUMENT,
                      "%s: --loop would fill the disk; give -n, or write to a pipe", found.name)
               : BP_OK;
}

int frame_source_descriptor(const frame_source *self)
{
    return self->bytes ? byte_source_descriptor(self->bytes) : -1;
}

static bp_status read_next(frame_source *self, source_frame *frame, bool *got, bp_error *error)
{
    uint64_t total = self->wanted ? self->wanted + (uint64_t)self->input->skip_frames : 0;
    if (!total && self->pictures && !self->input->loop) {
        total = picture_reader_frames(self->pictures);
    }
    TRY(observer_progress(self->observer, self->skipped + self->delivered, total, error));
    if (self->still.storage) {
        *got = true;
        return BP_OK;
    }
    return self->stream ? stream_reader_read(self->stream, &frame->stream, got, error)
                        : picture_reader_read(self->pictures, &frame->picture, got, error);
}

bp_status frame_source_read(frame_source *self, source_frame *frame, bool *got, bp_error *error)
{
    *got = false;
    if (self->wanted && self->delivered == self->wanted) {
        return BP_OK;
    }
    TRY(read_next(self, frame, got, error));
    while (*got && !self->still.storage && self->skipped < (uint64_t)self->input->skip_frames) {
        self->skipped++;
        TRY(read_next(self, frame, got, error));
    }
    if (!*got && self->delivered == 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: no frame is left after skipping %" PRIu64,
                    byte_source_name(self->bytes), self->skipped);
    }
    if (!*got && self->input->loop) {
        if (!self->looped) {
            frame_source_finish(self, "", NULL);
        }
        self->looped = true;
        close_input(self);
        TRY(open_input(self, error));
        if (self->has_stream != (self->stream != NULL) || self->still.storage) {
            return FAIL(error, BP_ERROR_FORMAT, "%s: changed while it was looped",
                        self->input->path);
        }
        TRY(read_next(self, frame, got, error));
    }
    frame->number = (uint64_t)self->input->skip_frames + self->delivered;
    if (*got && self->services) {
        TRY(vbi_read_frame(self->services, frame->number, &frame->vbi, error));
    }
    if (!*got && self->wanted) {
        observer_say(self->observer, BP_WARNING,
                     "%s: has only %" PRIu64 " of the %" PRIu64 " frames asked for",
                     byte_source_name(self->bytes), self->delivered, self->wanted);
    }
    self->delivered += *got;
    return BP_OK;
}

void frame_source_finish(frame_source *self, const char *also, bp_input_summary *summary)
{
    char repairs[1024] = "";
    if (self->services && !self->input->loop) {
        vbi_finish(self->services, self->observer);
    }
    if (self->stream) {
        stream_reader_finish(self->stream, repairs, sizeof repairs);
    }
    const bool repaired = repairs[0] != '\0';
    self->repaired |= repaired;
    if (repaired || also[0]) {
        observer_say(self->observer, BP_WARNING, "%s%s%s", repairs, repaired && also[0] ? "; " : "",
                     also);
    }
    if (summary) {
        *summary = (bp_input_summary){
            .standard = self->standard,
            .frames = self->delivered,
            .repaired = self->repaired,
        };
    }
}

bp_status source_frame_create(const frame_source *source, source_frame **frame, bp_error *error)
{
    source_frame *self = allocate_large(sizeof *self);
    *frame = self;
    if (!self) {
        return FAIL_MEMORY(error, "a frame");
    }
    *self = (source_frame){.source = source};
    self->kernels = kernels_for_this_cpu();
    bt656_fill_black(self->line, COUNT_OF(self->line));
    if (source->has_stream) {
        self->stream.words =
            allocate_large(bp_standard_frame_clocks(source->standard) * sizeof(uint16_t));
        return self->stream.words ? BP_OK : FAIL_MEMORY(error, "a frame");
    }
    return source->has_still ? BP_OK : picture_allocate(&self->picture, error);
}

void source_frame_destroy(source_frame *self)
{
    if (self) {
        free(self->stream.words);
        picture_free(&self->picture);
        free(self);
    }
}

static void put_codes(source_frame *self, int line)
{
    const bp_raster *raster = self->source->standard->raster;
    bt656_line_codes(raster, line, self->line);
    bt656_line_codes(raster, line < raster->lines ? line + 1 : 1, self->line + raster->line_clocks);
}

const uint16_t *source_frame_byte_line(source_frame *self, int line, const uint8_t **bytes)
{
    const frame_source *source = self->source;
    *bytes = stream_frame_bytes(&self->stream, source->standard->raster, line);
    if (!*bytes || source->layers.options ||
        (source->services && vbi_draws(source->services, line))) {
        return NULL;
    }
    put_codes(self, line);
    return self->line;
}

const uint16_t *source_frame_line(source_frame *self, int line)
{
    const frame_source *source = self->source;
    const bp_raster *raster = source->standard->raster;
    put_codes(self, line);
    uint16_t *active = self->line + raster->active_word;
    if (self->stream.words) {
        stream_frame_picture(&self->stream, raster, line, active);
    } else {
        stream_build_picture(self->kernels, self->picture.storage ? &self->picture : &source->still,
                             line, active);
    }
    const int row = source->layers.options ? stream_row_of_line(raster, line) : -1;
    if (row >= 0) {
        overlay_words(&source->layers, 2 * self->number + (uint64_t)row % 2, row, active);
    }
    if (source->services && vbi_draws(source->services, line)) {
        vbi_draw(source->services, &self->vbi, line, active);
    }
    return self->line;
}
