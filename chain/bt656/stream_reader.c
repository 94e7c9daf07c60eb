#include "chain/bt656/stream_reader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "chain/bt656/clean_frames.h"
#include "chain/bt656/stream_lines.h"
#include "core/error.h"
#include "core/observer.h"
#include "core/text.h"

typedef struct {
    uint64_t counts[FAULT_KINDS];
    uint64_t packets;
    stream_fault first; /* its count is 0 while there is none */
} fault_tally;

struct stream_reader {
    stream_lines lines;
    const bp_observer *observer;
    bool is_clean;       /* so far; the re-timer has not started */
    bool line_waits;     /* the current line has not been put into a frame */
    int64_t frame_index; /* that of line 1 of the next frame */
    uint64_t frames;
    uint64_t lines_seen;
    int64_t dropped_first_lines;
    int64_t dropped_last_lines;
    int64_t codeless_tail_words;
    fault_tally so_far;
    fault_tally delivered; /* faults in part frames are no part of the result */
};

static void count_fault(void *context, const stream_fault *fault)
{
    fault_tally *tally = context;
    tally->counts[fault->kind] += fault->count;
    if (tally->first.count == 0) {
        tally->first = *fault;
    }
}

static void count_packet(void *context, const uint16_t *words, size_t count, int64_t byte, int line)
{
    (void)words, (void)count, (void)byte, (void)line;
    ((fault_tally *)context)->packets++;
}

static bp_status next_line(stream_reader *self, bp_error *error)
{
    TRY(stream_lines_next(&self->lines, &self->line_waits, error));
    self->lines_seen += self->line_waits;
    if (!self->line_waits) {
        self->codeless_tail_words = stream_lines_codeless_tail(&self->lines);
    }
    return BP_OK;
}

static bp_status find_first_frame(stream_reader *self, bp_error *error)
{
    TRY(next_line(self, error));
    if (!stream_lines_starts_whole(&self->lines)) {
        self->frame_index = self->lines.raster->lines;
    }
    while (self->line_waits && self->lines.retimer.line.index < self->frame_index) {
        self->dropped_first_lines++;
        TRY(next_line(self, error));
    }
    if (self->lines.retimer.line.index == self->frame_index) {
        self->so_far = (fault_tally){0};
    }
    return BP_OK;
}

bp_status stream_reader_open(byte_source *source, const word_layout *layout,
                             const bp_observer *observer, stream_reader **reader, bp_error *error)
{
    stream_reader *self = calloc(1, sizeof *self);
    *reader = self;
    if (!self) {
        return FAIL_MEMORY(error, "the stream");
    }
    self->observer = observer;
    const stream_listener listener = {count_fault, count_packet, &self->so_far};
    TRY(stream_lines_init(&self->lines, source, layout, listener, error));
    self->is_clean = layout->lead_bytes == 0 && !layout->unprotected;
    return self->is_clean ? BP_OK : find_first_frame(self, error);
}

void stream_reader_close(stream_reader *self)
{
    if (self) {
        stream_lines_free(&self->lines);
        free(self);
    }
}

const bp_raster *stream_reader_raster(const stream_reader *self)
{
    return self->lines.raster;
}

/* Blacks out the lines from *filled up to `end`. */
static void fill_lines(const bp_raster *raster, uint16_t *frame, int *filled, int end)
{
    for (; *filled < end; ++*filled) {
        bt656_fill_black(frame + *filled * raster->line_clocks + raster->active_word,
                         BT656_ACTIVE_WORDS);
    }
}

static bp_status read_retimed(stream_reader *self, uint16_t *frame, bool *got, bp_error *error)
{
    const bp_raster *raster = self->lines.raster;
    const timed_line *line = &self->lines.retimer.line;
    int filled = 0;
    while (self->line_waits && line->index < self->frame_index + raster->lines) {
        if (line->index >= self->frame_index) {
            fill_lines(raster, frame, &filled, line->number - 1);
            filled = line->number > filled ? line->number : filled;
            stream_lines_take(&self->lines, frame + (line->number - 1) * raster->line_clocks +
                                                raster->active_word);
        }
        TRY(next_line(self, error));
    }
    *got = self->line_waits ||
           (filled == raster->lines && self->lines.picture_words == BT656_ACTIVE_WORDS);
    if (*got) {
        fill_lines(raster, frame, &filled, raster->lines);
        self->frame_index += raster->lines;
        self->frames++;
        self->delivered = self->so_far;
        return BP_OK;
    }
    self->dropped_last_lines += filled;
    if (self->frames == 0) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: has no whole frame: %" PRIu64
                    " lines, whole or in part, of %d-line BT.656%s. A frame runs "
                    "from line 1 to line %d, so capture two frames' time or more",
                    byte_source_name(self->lines.reader.source), self->lines_seen, raster->lines,
                    line->numbered ? "" : ", and no vertical interval", raster->lines);
    }
    return BP_OK;
}

/* The re-timer starts on the black frame, which is then passed over. */
static bp_status hand_over(stream_reader *self, bp_error *error)
{
    self->is_clean = false;
    if (self->frames == 0) {
        return find_first_frame(self, error);
    }
    stream_lines_resume(&self->lines);
    self->lines.picture_words = BT656_ACTIVE_WORDS;
    self->frame_index = self->lines.raster->lines;
    do {
        TRY(next_line(self, error));
    } while (self->line_waits && self->lines.retimer.line.index < self->frame_index);
    return BP_OK;
}

bp_status stream_reader_read(stream_reader *self, stream_frame *frame, bool *got, bp_error *error)
{
    if (self->is_clean) {
        TRY(clean_frame_read(&self->lines.reader, self->lines.raster, (uint8_t *)frame->words, got,
                             error));
        self->frames += *got;
        TRY(*got ? BP_OK : hand_over(self, error));
    }
    frame->packing = self->is_clean ? self->lines.reader.layout.packing : NULL;
    return self->is_clean ? BP_OK : read_retimed(self, frame->words, got, error);
}

const uint8_t *stream_frame_bytes(const stream_frame *frame, const bp_raster *raster, int line)
{
    return frame->packing && frame->packing->word_bytes == 1
               ? (const uint8_t *)frame->words + (line - 1) * raster->line_clocks +
                     raster->active_word
               : NULL;
}

void stream_frame_picture(const stream_frame *frame, const bp_raster *raster, int line,
                          uint16_t *active)
{
    const size_t first =
        (size_t)(line - 1) * (size_t)raster->line_clocks + (size_t)raster->active_word;
    if (frame->packing) {
        words_unpack(frame->packing,
                     (const uint8_t *)frame->words + first * (size_t)frame->packing->word_bytes,
                     BT656_ACTIVE_WORDS, active);
    } else {
        memcpy(active, frame->words + first, BT656_ACTIVE_WORDS * sizeof *active);
    }
}

static void add_clause(char *text, size_t size, const char *clause)
{
    const size_t length = strlen(text);
    text_format(text + length, size - length, "%s%s", length ? ", " : "", clause);
}

void stream_reader_finish(const stream_reader *self, char *repairs, size_t size)
{
    const char *name = byte_source_name(self->lines.reader.source);
    const fault_tally *tally = &self->delivered;
    if (self->dropped_first_lines || self->dropped_last_lines) {
        observer_say(self->observer, BP_NOTE,
                     "%s: part frames were dropped: %" PRId64 " lines at the start, %" PRId64
                     " at the end",
                     name, self->dropped_first_lines, self->dropped_last_lines);
    }
    if (tally->packets) {
        observer_say(self->observer, BP_NOTE, "%s: %" PRIu64 " ancillary packets were passed over",
                     name, tally->packets);
    }
    char faults[768] = "";
    char clause[96];
    if (self->lines.reader.layout.unprotected) {
        add_clause(faults, sizeof faults, "no protection bits (F, V and H were trusted as sent)");
    }
    for (size_t kind = 0; kind < FAULT_KINDS; kind++) {
        if (tally->counts[kind]) {
            text_format(clause, sizeof clause, "%s %" PRIu64, fault_names[kind],
                        tally->counts[kind]);
            add_clause(faults, sizeof faults, clause);
        }
    }
    if (tally->first.count) {
        text_format(clause, sizeof clause, "the first at byte %" PRId64 " in line %d",
                    tally->first.byte, tally->first.line);
        add_clause(faults, sizeof faults, clause);
    }
    if (self->codeless_tail_words) {
        text_format(clause, sizeof clause, "%" PRId64 " words without timing codes at the end",
                    self->codeless_tail_words);
        add_clause(faults, sizeof faults, clause);
    }
    repairs[0] = '\0';
    if (faults[0]) {
        text_format(repairs, size,
                    "%s: the stream needed repair: %s; 'backporch inspect' lists each fault", name,
                    faults);
    }
}
