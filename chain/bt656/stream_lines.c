#include "chain/bt656/stream_lines.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "chain/bt656/clean_frames.h"
#include "core/error.h"

enum {
    FOREIGN_LINES_LIMIT = 16,
    FOREIGN_FIELDS_LIMIT = 2,
};

const char *const fault_names[FAULT_KINDS] = {
    "short_lines",         "long_lines",    "lost_lines",    "extra_lines",   "corrected_codes",
    "uncorrectable_codes", "missing_codes", "wrong_f_lines", "wrong_v_lines", "reserved_words",
};

static bp_status read_words(void *context, uint16_t *words, size_t wanted, size_t *got,
                            bp_error *error)
{
    stream_lines *self = context;
    const size_t black = min_size(self->black_words, wanted);
    if (black) {
        black_frame_words(self->raster,
                          (size_t)(self->raster->lines * self->raster->line_clocks) -
                              self->black_words,
                          black, words);
    }
    self->black_words -= black;
    TRY(word_reader_read(&self->reader, words + black, wanted - black, got, error));
    *got += black;
    return BP_OK;
}

bp_status stream_lines_init(stream_lines *self, byte_source *source, const word_layout *layout,
                            stream_listener listener, bp_error *error)
{
    *self = (stream_lines){.reader = {.source = source, .layout = *layout},
                           .listener = listener,
                           .kernels = kernels_for_this_cpu()};
    self->raster = word_layout_raster(layout);
    if (!self->raster) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: its timing codes repeat every %d words, but a BT.656 line has 1716 (525 "
                    "lines) or 1728 (625); is it square-pixel video, or captured without blanking?",
                    byte_source_name(source), layout->line_words);
    }
    return retimer_init(&self->retimer, (word_supply){read_words, self}, self->raster,
                        layout->unprotected, error);
}

void stream_lines_resume(stream_lines *self)
{
    self->black_words = (size_t)self->raster->lines * (size_t)self->raster->line_clocks;
    self->first_byte = (int64_t)byte_source_offset(self->reader.source) -
                       word_layout_byte(&self->reader.layout, (int64_t)self->black_words);
}

void stream_lines_free(stream_lines *self)
{
    retimer_free(&self->retimer);
}

static int64_t byte_of(const stream_lines *self, int64_t place)
{
    return self->first_byte + word_layout_byte(&self->reader.layout, place > 0 ? place : 0);
}

static int number_of(const timed_line *line)
{
    return line->numbered ? line->number : 0;
}

int64_t stream_lines_byte(const stream_lines *self)
{
    return byte_of(self, self->retimer.line.found.eav.place);
}

int stream_lines_number(const stream_lines *self)
{
    return number_of(&self->retimer.line);
}

static void tell(const stream_lines *self, const timed_line *line, int64_t place,
                 stream_fault fault)
{
    fault.byte = byte_of(self, place);
    fault.line = number_of(line);
    fault.count += fault.count == 0;
    self->listener.fault(self->listener.context, &fault);
}

static void tell_slip(const stream_lines *self, const timed_line *before, const timed_line *line)
{
    const int line_words = self->raster->line_clocks;
    const int64_t distance = line->found.distance;
    const int64_t place = line->found.eav.place;
    if (distance % line_words) {
        const bool in_blanking = line->found.eav.event != DECODER_NOTHING &&
                                 place == before->found.picture_place + BT656_ACTIVE_WORDS;
        const timed_line *damaged = in_blanking ? line : before;
        const bool lost = distance < line_words * (line->advance > 1 ? line->advance : 1);
        tell(self, damaged, damaged->found.eav.place,
             (stream_fault){.kind = lost ? FAULT_SHORT_LINE : FAULT_LONG_LINE, .detail = distance});
    }
    if (line->advance != 1) {
        tell(self, line, place,
             (stream_fault){.kind = line->advance > 1 ? FAULT_LOST_LINES : FAULT_EXTRA_LINES,
                            .count = (uint64_t)llabs(line->advance - 1)});
    } else if (distance > line_words && distance % line_words == 0) {
        tell(self, before, before->found.eav.place,
             (stream_fault){.kind = FAULT_LONG_LINE, .detail = distance});
    }
}

bp_status stream_lines_next(stream_lines *self, bool *got, bp_error *error)
{
    const timed_line before = self->retimer.line;
    TRY(retimer_next(&self->retimer, got, error));
    const char *name = byte_source_name(self->reader.source);
    const int lines = self->raster->lines;
    if (self->retimer.foreign_lines >= FOREIGN_LINES_LIMIT) {
        const found_line *found = &self->retimer.line.found;
        return FAIL(error, BP_ERROR_MISMATCH,
                    "%s: changes from %d to %d lines near byte %" PRId64 "; split the file there",
                    name, lines, 525 + 625 - lines,
                    byte_of(self, found->eav.place - FOREIGN_LINES_LIMIT * found->distance));
    }
    if (self->retimer.foreign_fields >= FOREIGN_FIELDS_LIMIT) {
        return FAIL(error, BP_ERROR_MISMATCH,
                    "%s: has %d lines a frame before byte %" PRId64
                    ", but its lines have the %d words of the %d-line system",
                    name, 525 + 625 - lines, stream_lines_byte(self), self->raster->line_clocks,
                    lines);
    }
    if (*got) {
        tell_slip(self, &before, &self->retimer.line);
    }
    return BP_OK;
}

static void tell_code(const stream_lines *self, const found_code *code)
{
    static const fault_kind kinds[] = {[DECODER_NOTHING] = FAULT_MISSING_CODE,
                                       [DECODER_CORRECTED] = FAULT_CORRECTED_CODE,
                                       [DECODER_UNCORRECTABLE] = FAULT_UNCORRECTABLE_CODE};
    if (code->event != DECODER_CODE && code->place >= 0) {
        tell(self, &self->retimer.line, code->place,
             (stream_fault){.kind = kinds[code->event], .detail = code->xy});
    }
}

static void tell_flags(const stream_lines *self)
{
    const timed_line *line = &self->retimer.line;
    const found_code *eav = &line->found.eav;
    const found_code *sav = &line->found.sav;
    const bool both_read = eav->event == DECODER_CODE && sav->event == DECODER_CODE;
    const unsigned wrong =
        (line->numbered ? line->wrong_flags : 0) | (both_read ? eav->flags ^ sav->flags : 0);
    if (wrong & BT656_F) {
        tell(self, line, eav->place, (stream_fault){.kind = FAULT_WRONG_F});
    }
    if (wrong & BT656_V) {
        tell(self, line, eav->place, (stream_fault){.kind = FAULT_WRONG_V});
    }
}

/* Mends `mended`, a copy of `words`, unless it is NULL. */
static void sift(const stream_lines *self, const uint16_t *words, size_t count, int64_t place,
                 bool takes_packets, uint16_t *mended)
{
    const timed_line *line = &self->retimer.line;
    stream_fault fault = {.kind = FAULT_RESERVED_WORD};
    size_t first = 0;
    for (size_t at = 0; (at += self->kernels->find_reserved(words + at, count - at)) < count;) {
        const size_t packet = takes_packets ? bt656_packet_words(words + at, count - at) : 0;
        if (packet && self->listener.packet) {
            self->listener.packet(self->listener.context, words + at, packet,
                                  byte_of(self, place + (int64_t)at), number_of(line));
        } else if (!packet && fault.count++ == 0) {
            first = at;
            fault.detail = words[at];
        }
        for (const size_t end = at + (packet ? packet : 1); at < end; at++) {
            const int black = at % 2 ? BT656_BLACK : BT656_NO_COLOUR;
            const int nearest = clamp_int(words[at], BT656_LOWEST_VIDEO, BT656_HIGHEST_VIDEO);
            if (mended) {
                mended[at] = (uint16_t)(packet ? black : nearest);
            }
        }
    }
    if (fault.count) {
        tell(self, line, place + (int64_t)first, fault);
    }
}

void stream_lines_take(stream_lines *self, uint16_t *picture)
{
    line_finder *finder = &self->retimer.finder;
    const timed_line *line = &self->retimer.line;
    const found_line *found = &line->found;
    const uint16_t *words = NULL;
    tell_code(self, &found->eav);
    const int64_t blanking_place = found->eav.place + BT656_CODE_WORDS;
    if (found->sav.place > blanking_place) {
        const size_t count = word_window_at(&finder->window, blanking_place,
                                            (size_t)(found->sav.place - blanking_place), &words);
        sift(self, words, count, blanking_place, true, NULL);
    }
    tell_code(self, &found->sav);
    tell_flags(self);

    self->picture_words = line_finder_picture(finder, found, &words);
    if (self->picture_words < BT656_ACTIVE_WORDS) {
        bt656_fill_black(picture, BT656_ACTIVE_WORDS);
    }
    memcpy(picture, words, self->picture_words * sizeof *picture);
    const bool blanked = (bt656_line_flags(self->raster, line->number) | found->flags) & BT656_V;
    sift(self, words, self->picture_words, found->picture_place, blanked, picture);
}

int64_t stream_lines_codeless_tail(const stream_lines *self)
{
    const int64_t tail = self->retimer.finder.window.end - self->retimer.line.found.picture_place -
                         BT656_ACTIVE_WORDS;
    return tail > self->raster->line_clocks ? tail : 0;
}

bool stream_lines_starts_whole(const stream_lines *self)
{
    return self->retimer.line.number == 1 && self->retimer.line.found.eav.place >= 0;
}
