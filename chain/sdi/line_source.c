#include "chain/sdi/line_source.h"

#include <string.h>

#include "chain/input_kind.h"
#include "chain/sdi/unwrap.h"
#include "core/error.h"
#include "core/observer.h"

static bool is_plain_file(const bp_input *input)
{
    bool plain = input->path && !input_is_pattern(input);
    for (const bp_setting *row = bp_input_settings(); row->name; row++) {
        plain = plain && !bp_setting_differs(row, input, &(bp_input){0});
    }
    return plain;
}

bp_status line_source_open(line_source *self, const bp_input *input, const bp_standard *standard,
                           bool edh_wanted, const bp_observer *observer, bp_error *error)
{
    self->observer = observer;
    self->wants_edh = edh_wanted;
    if (is_plain_file(input)) {
        TRY(stream_source_open(input->path, observer, &self->stream.source, error));
        TRY(word_layout_find(self->stream.source, &self->stream.layout, error));
    }
    if (self->stream.layout.packing) {
        self->raster = word_layout_raster(&self->stream.layout);
        if ((standard && standard->raster != self->raster) || (edh_wanted && !self->raster)) {
            return FAIL(error, BP_ERROR_MISMATCH,
                        "%s: its lines have %d words, which does not fit %s",
                        byte_source_name(self->stream.source), self->stream.layout.line_words,
                        standard ? standard->name : "EDH");
        }
        return BP_OK;
    }
    byte_source *opened = self->stream.source;
    self->stream.source = NULL;
    TRY(frame_source_adopt(input, opened, standard, observer, &self->frames, error));
    self->raster = frame_source_standard(self->frames)->raster;
    return source_frame_create(self->frames, &self->frame, error);
}

void line_source_free(line_source *self)
{
    source_frame_destroy(self->frame);
    frame_source_close(self->frames);
    byte_source_close(self->stream.source);
}

int line_source_descriptor(const line_source *self)
{
    return self->frames ? frame_source_descriptor(self->frames)
                        : byte_source_descriptor(self->stream.source);
}

static bp_status read_frames(line_source *self, size_t *count, bp_error *error)
{
    const size_t line_words = (size_t)self->raster->line_clocks;
    for (bool more = true; *count + line_words <= SOURCE_WORDS; *count += line_words) {
        TRY(self->line == 0 ? frame_source_read(self->frames, self->frame, &more, error) : BP_OK);
        if (!more) {
            frame_source_finish(self->frames, "", NULL);
            self->ended = true;
            break;
        }
        memcpy(self->words + *count, source_frame_line(self->frame, self->line + 1),
               line_words * sizeof *self->words);
        self->line = (self->line + 1) % self->raster->lines;
    }
    return BP_OK;
}

static bp_status read_stream(line_source *self, size_t *count, bp_error *error)
{
    const int64_t size = byte_source_size(self->stream.source);
    TRY(observer_progress(self->observer, byte_source_offset(self->stream.source),
                          size > 0 ? (uint64_t)size : 0, error));
    TRY(word_reader_read(&self->stream, self->words, SOURCE_WORDS, count, error));
    /* SMPTE 259M: the FF of an 8-bit source is sent as 3FF, on which receivers align. */
    for (size_t i = 0; self->stream.layout.packing->bits == 8 && i < *count; i++) {
        self->words[i] |= bt656_is_ones(self->words[i]) ? 3 : 0;
    }
    self->ended = *count < SOURCE_WORDS;
    return BP_OK;
}

bp_status line_source_read(line_source *self, size_t *got, bp_error *error)
{
    size_t count = 0;
    *got = 0;
    if (self->ended) {
        return BP_OK;
    }
    TRY(self->frames ? read_frames(self, &count, error) : read_stream(self, &count, error));
    if (self->wants_edh) {
        if (!self->started) {
            edh_init(&self->packets, self->raster, true, self->words, count);
        }
        edh_run(&self->packets, self->words, count);
    }
    if (self->packets.overwritten_words) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "another ancillary packet stands where EDH belongs; leave --edh out");
    }
    self->started = true;
    *got = serialiser_run(&self->line_code, self->words, count, self->bytes);
    *got += self->ended ? serialiser_finish(&self->line_code, self->bytes + *got) : 0;
    return BP_OK;
}
