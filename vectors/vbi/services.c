#include "vectors/vbi/services.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "formats/byte_source.h"
#include "formats/scc.h"
#include "vectors/pattern.h"

typedef enum {
    WSS = DATA_WSS,
    VITC,
    CAPTIONS,
    TELETEXT,
    TEST_SIGNALS,
    PASSED,
    FREE
} service;

static const char *const service_names[] = {"wss",      "vitc",       "captions",
                                            "teletext", "test-lines", "pass-through"};

typedef struct {
    list pairs;
    size_t next;
    bool any_sent;
} caption_field;

struct vbi_services {
    const bp_vbi *options;
    const bp_standard *standard;
    bool is_625;
    service owners[LINE_SET_END];
    uint8_t turns[LINE_SET_END]; /* of a line among those of its service */
    size_t counts[FREE];
    data_painter painters[DATA_KINDS];
    uint16_t test_lines[4][BT656_ACTIVE_WORDS];
    unsigned wss_code;
    timecode start;
    caption_field captions[2];
    byte_source *teletext;
};

static bool is_in_interval(const vbi_services *self, int line)
{
    return self->is_625 ? (line >= 6 && line <= 23) || (line >= 319 && line <= 335)
                        : (line >= 10 && line <= 21) || (line >= 273 && line <= 284);
}

/* Lines that were not asked for by number give way to other services if `yields`. */
static bp_status claim(vbi_services *self, service claimant, const char *lines, bool yields,
                       bp_error *error)
{
    const char *name = service_names[claimant];
    line_set wanted = {0};
    TRY(line_set_add(&wanted, name, lines, error));
    for (int line = 1; line < LINE_SET_END; line++) {
        if (!wanted.has[line] || (yields && self->owners[line] != FREE)) {
            continue;
        }
        if (!is_in_interval(self, line)) {
            return FAIL(error, BP_ERROR_ARGUMENT,
                        "%s: line %d is not in the vertical interval, which has %s", name, line,
                        self->is_625 ? "6-23 and 319-335" : "10-21 and 273-284");
        }
        if (self->owners[line] != FREE) {
            return FAIL(
                error, BP_ERROR_ARGUMENT,
                "%s and %s both want line %d; move one with --vitc-lines or --teletext-lines",
                service_names[self->owners[line]], name, line);
        }
        self->owners[line] = claimant;
        self->turns[line] = (uint8_t)self->counts[claimant]++;
    }
    if (claimant < TEST_SIGNALS) {
        data_painter_init(&self->painters[claimant], (data_kind)claimant, self->standard);
    }
    return self->counts[claimant] || claimant == PASSED
               ? BP_OK
               : FAIL(error, BP_ERROR_ARGUMENT, "%s has no line", name);
}

static bp_status need_lines(const vbi_services *self, service wanted, int lines, bp_error *error)
{
    return self->standard->raster->lines == lines
               ? BP_OK
               : FAIL(error, BP_ERROR_ARGUMENT,
                      "%s is a service of %d lines, and standard %s has %d", service_names[wanted],
                      lines, self->standard->name, self->standard->raster->lines);
}

static bp_status open_wss(vbi_services *self, const char *text, bp_error *error)
{
    /* EN 300 294, table 1, with b3 for odd parity. */
    static const char *const names[] = {"4:3",      "14:9-letterbox",  "14:9-top", "16:9-letterbox",
                                        "16:9-top", "wider-letterbox", "14:9",     "16:9",
                                        NULL};
    TRY(need_lines(self, WSS, 625, error));
    char *end = NULL;
    const unsigned long code = strtoul(text, &end, 0);
    size_t index = 0;
    const bool is_code = end != text && !*end && code < 1 << 14;
    TRY(is_code ? BP_OK : names_find("wss", text, names, &index, error));
    self->wss_code =
        (unsigned)(is_code ? code : index | (size_t)!__builtin_parity((unsigned)index) << 3);
    return claim(self, WSS, "23", false, error);
}

static bp_status read_start(vbi_services *self, const char *text, bp_error *error)
{
    const int rate = self->is_625 ? 25 : 30;
    const char *end = timecode_read(text, rate, &self->start);
    const timecode *start = &self->start;
    if (!end || *end ||
        (start->drops && start->frames < 2 && start->seconds == 0 && start->minutes % 10)) {
        return FAIL(
            error, BP_ERROR_ARGUMENT,
            "'%.40s' is no time code at %d frames a second; write HH:MM:SS:FF%s", text, rate,
            self->is_625
                ? ". Drop frame is only for 525 lines"
                : ", or HH:MM:SS;FF for drop frame, which skips frames 00 and 01 of most minutes");
    }
    return BP_OK;
}

static bp_status open_teletext(vbi_services *self, bp_error *error)
{
    const bp_vbi *options = self->options;
    TRY(need_lines(self, TELETEXT, 625, error));
    TRY(byte_source_open(options->teletext_path, &self->teletext, error));
    const int64_t size = byte_source_size(self->teletext);
    if (size <= 0 || size % TELETEXT_BYTES) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: a .t42 is a regular file of whole 42-byte packets",
                    byte_source_name(self->teletext));
    }
    return claim(self, TELETEXT, options->teletext_lines ? options->teletext_lines : "7-22,320-335",
                 !options->teletext_lines, error);
}

static bp_status open_captions(vbi_services *self, const bp_observer *observer, bp_error *error)
{
    const char *paths[] = {self->options->captions_path, self->options->captions_2_path};
    TRY(need_lines(self, CAPTIONS, 525, error));
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        TRY(paths[i] ? scc_read(paths[i], observer, &self->captions[i].pairs, error) : BP_OK);
    }
    return claim(self, CAPTIONS, "21,284", false, error);
}

static bp_status open_test_lines(vbi_services *self, bp_error *error)
{
    for (size_t i = 0; i < (self->is_625 ? 4 : 2); i++) {
        pattern_draw_test_line(self->standard->raster, i, self->test_lines[i]);
    }
    return claim(self, TEST_SIGNALS, self->is_625 ? "17,18,330,331" : "17,280", false, error);
}

bp_status vbi_open(const bp_vbi *options, const bp_standard *standard, const bp_observer *observer,
                   vbi_services **services, bp_error *error)
{
    *services = NULL;
    const bool captions = options->captions_path || options->captions_2_path;
    if ((options->vitc_lines && !options->vitc) ||
        (options->teletext_lines && !options->teletext_path) ||
        (options->captions_start && (!captions || options->vitc))) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "--vitc-lines needs --vitc, --teletext-lines needs --teletext, and "
                    "--captions-start is for captions without --vitc");
    }
    if (!options->test_lines && !options->wss && !options->vitc && !captions &&
        !options->teletext_path && !options->pass_through) {
        return BP_OK;
    }
    vbi_services *self = *services = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the vertical interval");
    }
    self->options = options;
    self->standard = standard;
    self->is_625 = standard->raster->lines == 625;
    for (size_t line = 0; line < LINE_SET_END; line++) {
        self->owners[line] = FREE;
    }
    const char *start = options->vitc ? options->vitc : options->captions_start;
    const char *vitc_lines = options->vitc_lines ? options->vitc_lines
                             : self->is_625      ? "19,21,332,334"
                                                 : "14,277";
    TRY(options->test_lines ? open_test_lines(self, error) : BP_OK);
    TRY(options->wss ? open_wss(self, options->wss, error) : BP_OK);
    TRY(captions ? open_captions(self, observer, error) : BP_OK);
    TRY(start ? read_start(self, start, error) : BP_OK);
    TRY(options->vitc ? claim(self, VITC, vitc_lines, false, error) : BP_OK);
    TRY(options->teletext_path ? open_teletext(self, error) : BP_OK);
    return options->pass_through
               ? claim(self, PASSED, self->is_625 ? "6-23,319-335" : "10-21,273-284", true, error)
               : BP_OK;
}

void vbi_close(vbi_services *self)
{
    if (self) {
        free(self->captions[0].pairs.items);
        free(self->captions[1].pairs.items);
        byte_source_close(self->teletext);
        free(self);
    }
}

void vbi_add_lines(const vbi_services *self, line_set *lines)
{
    for (size_t line = 0; line < LINE_SET_END; line++) {
        lines->has[line] |= self->owners[line] != FREE;
    }
}

static void next_pair(caption_field *field, int64_t frame, uint8_t bytes[2])
{
    const caption_pair *pairs = field->pairs.items;
    while (field->next < field->pairs.count && pairs[field->next].frame < frame) {
        field->next++;
    }
    const bool due = field->next < field->pairs.count && pairs[field->next].frame == frame;
    memcpy(bytes, due ? pairs[field->next].bytes : (uint8_t[]){0x80, 0x80}, 2);
    field->any_sent |= due;
}

bp_status vbi_read_frame(vbi_services *self, uint64_t number, vbi_frame *frame, bp_error *error)
{
    const int rate = self->is_625 ? 25 : 30;
    const int64_t since_midnight = timecode_to_frames(self->start, rate) + (int64_t)number;
    frame->time = timecode_of_frames(since_midnight, rate, self->start.drops);
    for (size_t i = 0; i < COUNT_OF(self->captions); i++) {
        next_pair(&self->captions[i], since_midnight, frame->captions[i]);
    }
    for (size_t i = 0; i < self->counts[TELETEXT]; i++) {
        const uint64_t place = (number * self->counts[TELETEXT] + i) * TELETEXT_BYTES %
                               (uint64_t)byte_source_size(self->teletext);
        errno = ENODATA;
        if (pread(byte_source_descriptor(self->teletext), frame->teletext[i], TELETEXT_BYTES,
                  (off_t)place) != TELETEXT_BYTES) {
            return FAIL_SYSTEM(error, errno, "%s: cannot read", byte_source_name(self->teletext));
        }
    }
    return BP_OK;
}

bool vbi_draws(const vbi_services *self, int line)
{
    return self->owners[line] < PASSED;
}

void vbi_draw(const vbi_services *self, const vbi_frame *frame, int line, uint16_t *active)
{
    const size_t turn = self->turns[line];
    switch (self->owners[line]) {
    case WSS:
        paint_wss(&self->painters[WSS], self->wss_code, active);
        break;
    case VITC:
        paint_vitc(&self->painters[VITC], frame->time, self->is_625, line > 100, active);
        break;
    case CAPTIONS:
        paint_captions(&self->painters[CAPTIONS], frame->captions[turn], active);
        break;
    case TELETEXT:
        paint_teletext(&self->painters[TELETEXT], frame->teletext[turn], active);
        break;
    default:
        memcpy(active, self->test_lines[turn], sizeof self->test_lines[0]);
    }
}

void vbi_finish(const vbi_services *self, const bp_observer *observer)
{
    for (size_t i = 0; i < COUNT_OF(self->captions); i++) {
        const caption_field *field = &self->captions[i];
        if (field->pairs.count && !field->any_sent) {
            const timecode first =
                timecode_of_frames(((const caption_pair *)field->pairs.items)->frame, 30, false);
            observer_say(observer, BP_WARNING,
                         "no caption fell within the frames: they start at %02d:%02d:%02d:%02d; "
                         "--captions-start or --vitc sets the time of the first frame",
                         first.hours, first.minutes, first.seconds, first.frames);
        }
    }
}
