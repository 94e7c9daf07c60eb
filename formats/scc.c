#include "formats/scc.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "core/timecode.h"
#include "formats/text/text_reader.h"

enum {
    MOST_PAIRS = 24 * 3600 * 30
};

typedef struct {
    text_reader text;
    list *pairs;
    int64_t next_frame;
    uint64_t even_line; /* the first with a byte of even parity */
} scc_reader;

static bp_status read_pairs(scc_reader *self, const char *line, bp_error *error)
{
    timecode start;
    const char *rest = timecode_read(line, 30, &start);
    if (!rest) {
        return FAIL_AT_LINE(error, &self->text,
                            "does not start with a time code such as 00:01:02;03");
    }
    const int64_t frame = timecode_to_frames(start, 30);
    self->next_frame = frame > self->next_frame ? frame : self->next_frame;
    for (; *(rest += strspn(rest, " \t")); rest += 4) {
        if (strspn(rest, "0123456789abcdefABCDEF") != 4) {
            return FAIL_AT_LINE(error, &self->text,
                                "'%.12s' is not a word of four hexadecimal digits", rest);
        }
        if (self->pairs->count == MOST_PAIRS) {
            return FAIL_AT_LINE(error, &self->text, "the captions run for more than a day");
        }
        const unsigned word =
            (unsigned)strtoul((char[]){rest[0], rest[1], rest[2], rest[3], '\0'}, NULL, 16);
        const caption_pair pair = {self->next_frame++, {(uint8_t)(word >> 8), (uint8_t)word}};
        if (!self->even_line &&
            !(__builtin_parity(pair.bytes[0]) && __builtin_parity(pair.bytes[1]))) {
            self->even_line = self->text.line_number;
        }
        if (!list_append(self->pairs, &pair, sizeof pair)) {
            return FAIL_MEMORY(error, "the captions");
        }
    }
    return BP_OK;
}

static bp_status read_lines(scc_reader *self, bp_error *error)
{
    for (bool headed = false;;) {
        char *line = NULL;
        TRY(text_reader_line(&self->text, &line, error));
        if (!line) {
            return self->pairs->count ? BP_OK
                                      : FAIL_AT_LINE(error, &self->text, "there are no captions");
        }
        line = text_trim(line);
        if (*line && !headed && !names_agree(line, "Scenarist_SCC", strlen("Scenarist_SCC"))) {
            return FAIL_AT_LINE(error, &self->text, "an SCC file starts with 'Scenarist_SCC V1.0'");
        }
        TRY(*line && headed ? read_pairs(self, line, error) : BP_OK);
        headed = headed || *line;
    }
}

bp_status scc_read(const char *path, const bp_observer *observer, list *pairs, bp_error *error)
{
    scc_reader self = {.pairs = pairs};
    TRY(byte_source_open(path, &self.text.source, error));
    const bp_status status = read_lines(&self, error);
    if (status == BP_OK && self.even_line) {
        observer_say(
            observer, BP_WARNING,
            "%s: line %" PRIu64
            " has a byte without odd parity; it is sent as it is, and decoders will drop it",
            path, self.even_line);
    }
    text_reader_free(&self.text);
    byte_source_close(self.text.source);
    return status;
}
