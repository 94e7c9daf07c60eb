/* The inspect job: every fault of a BT.656 stream, with its place. */
#include <backporch/inspect.h>

#include <inttypes.h>

#include "chain/bt656/picture_levels.h"
#include "chain/bt656/stream_lines.h"
#include "chain/sdi/unwrap.h"
#include "core/error.h"
#include "core/observer.h"
#include "core/text.h"

enum {
    LISTED_FAULTS = 100, /* of each kind, which bounds the report */
    LISTED_PACKETS = 10,
};

typedef struct {
    stream_lines lines;
    bp_report *report;
    uint64_t counts[FAULT_KINDS];
    uint64_t places[FAULT_KINDS];
    uint64_t packets;
    uint64_t bad_packets;
    uint64_t line_count;
    uint64_t whole_lines;
    uint64_t vertical_intervals;
    int64_t first_whole_index;
    int64_t end_index; /* past the last line that came whole */
    picture_levels levels;
} inspection;

static void describe(const inspection *self, const stream_fault *fault, char *text, size_t size)
{
    const int bits = self->lines.reader.layout.packing->bits;
    const unsigned detail = (unsigned)fault->detail;
    switch (fault->kind) {
    case FAULT_SHORT_LINE:
    case FAULT_LONG_LINE:
        text_format(text, size, "%" PRId64 " words up to the next line found; a line has %d",
                    fault->detail, self->lines.raster->line_clocks);
        break;
    case FAULT_LOST_LINES:
    case FAULT_EXTRA_LINES:
        text_format(text, size, "%" PRIu64 " lines too %s before this one", fault->count,
                    fault->kind == FAULT_LOST_LINES ? "few" : "many");
        break;
    case FAULT_CORRECTED_CODE:
    case FAULT_UNCORRECTABLE_CODE:
        text_format(text, size, "XY is %02X, with %s", detail,
                    fault->kind == FAULT_CORRECTED_CODE ? "one wrong bit"
                                                        : "two or more wrong bits");
        break;
    case FAULT_WRONG_F:
    case FAULT_WRONG_V:
        text_format(text, size, "%c is not as BT.656 has it on this line",
                    fault->kind == FAULT_WRONG_F ? 'F' : 'V');
        break;
    case FAULT_RESERVED_WORD:
        text_format(text, size, "0x%0*X is kept for timing codes; %" PRIu64 " such words here",
                    bits == 8 ? 2 : 3, detail >> (10 - bits), fault->count);
        break;
    default:
        text_format(text, size, "no timing code where one is due");
        break;
    }
}

static void list_fault(void *context, const stream_fault *fault)
{
    inspection *self = context;
    self->counts[fault->kind] += fault->count;
    if (self->places[fault->kind]++ < LISTED_FAULTS) {
        char text[128];
        describe(self, fault, text, sizeof text);
        report_finding(self->report, fault_names[fault->kind], fault->byte, fault->line, "%s",
                       text);
    }
}

/* ITU-R BT.1364: the low nine bits of DID to the last data word, summed. */
static bool checksum_holds(const uint16_t *words, size_t count)
{
    unsigned sum = 0;
    for (size_t i = 3; i + 1 < count; i++) {
        sum += words[i];
    }
    return ((sum ^ words[count - 1]) & 0x1FF) == 0;
}

static void list_packet(void *context, const uint16_t *words, size_t count, int64_t byte, int line)
{
    inspection *self = context;
    if (self->packets++ < LISTED_PACKETS) {
        report_finding(self->report, "ancillary_packets", byte, line,
                       "packet with DID %02X, SDID %02X and %zu data words", words[3] & 0xFFU,
                       words[4] & 0xFFU, count - BT656_PACKET_HEAD_WORDS - 1);
    }
    /* Cut to 8 bits, a 10-bit packet has lost what its checksum needs. */
    if (self->lines.reader.layout.packing->bits == 10 && !checksum_holds(words, count) &&
        self->bad_packets++ < LISTED_FAULTS) {
        report_finding(self->report, "packet_checksum_errors", byte, line, "the checksum is wrong");
    }
}

static void take_line(inspection *self, unsigned flags_before)
{
    const timed_line *line = &self->lines.retimer.line;
    const word_layout *layout = &self->lines.reader.layout;
    uint16_t picture[BT656_ACTIVE_WORDS];
    if (self->line_count++ == 0 && !stream_lines_starts_whole(&self->lines)) {
        self->first_whole_index = self->lines.raster->lines;
    }
    stream_lines_take(&self->lines, picture);
    self->end_index = line->index + (self->lines.picture_words == BT656_ACTIVE_WORDS);
    self->whole_lines += line->found.eav.place >= 0;
    self->vertical_intervals += line->found.flags & BT656_V && !(flags_before & BT656_V);
    if (!((bt656_line_flags(self->lines.raster, line->number) | line->found.flags) & BT656_V)) {
        const picture_place place = {word_layout_byte(layout, line->found.picture_place),
                                     layout->packing->word_bytes,
                                     stream_lines_number(&self->lines)};
        picture_levels_take(&self->levels, picture, self->lines.picture_words, place, self->report);
    }
}

static void report_stream(const inspection *self)
{
    bp_report *report = self->report;
    const bp_raster *raster = self->lines.raster;
    const int64_t frames = (self->end_index - self->first_whole_index) / raster->lines;
    report_group(report, "Stream");
    report_text(report, "word_format", self->lines.reader.layout.packing->name);
    report_info(report, "frame_lines", raster->lines);
    report_info(report, "line_words", raster->line_clocks);
    report_info(report, "lines", (double)self->whole_lines);
    report_info(report, "whole_frames", frames > 0 ? (double)frames : 0);
    report_info(report, "vertical_intervals", (double)self->vertical_intervals);
    if (!self->lines.retimer.line.numbered) {
        report_note(report,
                    "%s, so the lines have no numbers, and %d-line timing is told by their length",
                    self->vertical_intervals ? "F never changes" : "there is no vertical interval",
                    raster->lines);
    }
}

static void report_faults(const inspection *self)
{
    bp_report *report = self->report;
    const bool unprotected = self->lines.reader.layout.unprotected;
    report_group(report, "Faults");
    for (size_t kind = 0; kind < FAULT_KINDS; kind++) {
        report_limited(report, fault_names[kind], (double)self->counts[kind], NAN, 0);
        if (self->places[kind] > LISTED_FAULTS) {
            report_note(report, "%s: the first %d of %" PRIu64 " places are listed",
                        fault_names[kind], LISTED_FAULTS, self->places[kind]);
        }
    }
    report_limited(report, "unprotected_lines", unprotected ? (double)self->line_count : 0, NAN, 0);
    if (unprotected) {
        report_note(report, "the source sends no protection bits; F, V and H are trusted as sent");
    }
    report_limited(report, "codeless_tail_words", (double)stream_lines_codeless_tail(&self->lines),
                   NAN, 0);
    report_group(report, "Ancillary data");
    report_info(report, "ancillary_packets", (double)self->packets);
    if (self->lines.reader.layout.packing->bits == 10) {
        report_limited(report, "packet_checksum_errors", (double)self->bad_packets, NAN, 0);
    } else {
        report_unavailable(report, "packet_checksum_errors", "checked in 10-bit streams only");
    }
    report_group(report, "Picture");
    picture_levels_report(&self->levels, self->lines.reader.layout.packing->bits, report);
}

static bp_status run(inspection *self, byte_source *source, const bp_observer *observer,
                     bp_error *error)
{
    word_layout layout;
    TRY(word_layout_find(source, &layout, error));
    if (!layout.packing) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: %s", byte_source_name(source),
                    byte_source_size(source) == 0
                        ? "is empty"
                        : "is not BT.656: no timing codes (FF 00 00 XY) repeat a line apart");
    }
    const stream_listener listener = {list_fault, list_packet, self};
    TRY(stream_lines_init(&self->lines, source, &layout, listener, error));
    const int64_t size = byte_source_size(source);
    for (unsigned flags = 0;;) {
        bool got = false;
        TRY(observer_progress(observer, byte_source_offset(source), size > 0 ? (uint64_t)size : 0,
                              error));
        TRY(stream_lines_next(&self->lines, &got, error));
        if (!got) {
            break;
        }
        take_line(self, flags);
        const unsigned now = self->lines.retimer.line.found.flags;
        flags = now == FLAGS_UNKNOWN ? flags : now;
    }
    if (self->line_count == 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: its timing codes are too damaged to find a line",
                    byte_source_name(source));
    }
    self->whole_lines -= self->whole_lines && self->lines.picture_words < BT656_ACTIVE_WORDS;
    report_stream(self);
    report_faults(self);
    return BP_OK;
}

bp_status bp_inspect(const char *path, const bp_observer *observer, bp_report **report,
                     bp_error *error)
{
    *report = NULL;
    byte_source *source = NULL;
    const bp_status opened = stream_source_open(path, observer, &source, error);
    inspection self = {.report = report_create()};
    const bp_status status = opened == BP_OK ? run(&self, source, observer, error) : opened;
    stream_lines_free(&self.lines);
    byte_source_close(source);
    return report_conclude(self.report, status, report, error);
}
