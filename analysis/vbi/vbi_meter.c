#include "analysis/vbi/vbi_meter.h"

#include <string.h>

#include "analysis/statistics.h"
#include "analysis/vbi/slicer.h"
#include "core/line_set.h"
#include "core/text.h"

enum {
    WSS,
    VITC,
    CAPTIONS,
    TELETEXT,
    SERVICES,
    TEXT_BYTES = 160
};

typedef struct {
    line_set lines;
    series level_mv;
    uint64_t errors;
    char first[TEXT_BYTES];
    char last[TEXT_BYTES];
} service_tally;

typedef struct {
    service_tally services[SERVICES];
    unsigned wss_code;
} vbi_state;

static void count_line(service_tally *tally, const video_line *line, const sliced_line *sliced,
                       bool sound)
{
    tally->lines.has[line->number] = true;
    tally->errors += !sound;
    series_add(&tally->level_mv, sliced->high_mv);
}

static void append_character(char *text, unsigned byte)
{
    const size_t length = strlen(text);
    const char character = (char)(byte < ' ' || byte > '~' ? ' ' : byte);
    if (length + 1 < TEXT_BYTES && (character != ' ' || (length && text[length - 1] != ' '))) {
        text[length] = character;
    }
}

/* EN 300 294. */
static bool read_wss(vbi_state *self, const video_line *line)
{
    const bit_format format = {"11111000111000111000111000111"
                               "000111100011110000011111",
                               137, 0.2, 10.4, 11.6};
    sliced_line sliced;
    if (line->number != 23 || !slice_line(line, &format, &sliced)) {
        return false;
    }
    unsigned code = 0;
    bool sound = true;
    for (size_t bit = 0; bit < 14; bit++) {
        code |= (unsigned)sliced.bits[54 + 6 * bit] << bit;
        sound = sound && sliced.bits[54 + 6 * bit] != sliced.bits[57 + 6 * bit];
    }
    sound = sound && __builtin_parity(code & 15);
    count_line(&self->services[WSS], line, &sliced, sound);
    if (sound) {
        static const char *const aspects[] = {
            "4:3",      "14:9-letterbox",  "14:9-top", "16:9-letterbox",
            "16:9-top", "wider-letterbox", "14:9",     "16:9"};
        text_format(self->services[WSS].first, TEXT_BYTES, "%s", aspects[code & 7]);
        text_format(self->services[WSS].last, TEXT_BYTES, "0x%04X", code);
    }
    return true;
}

/* IEC 60461; older equipment has other bit rates. */
static bool read_vitc(service_tally *tally, const video_facts *facts, const video_line *line)
{
    static const double bits_per_line[] = {115, 116, 113.75};
    bit_format format = {
        "10????????10????????10????????10????????10????????10????????10????????10????????10", 90, 0,
        9.6, 12.6};
    sliced_line sliced;
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(bits_per_line) && !found; i++) {
        format.bit_us = facts->line_us / bits_per_line[i];
        found = slice_line(line, &format, &sliced);
    }
    if (!found) {
        return false;
    }
    unsigned crc = 0;
    for (size_t i = 0; i < format.bits; i++) {
        crc ^= (unsigned)sliced.bits[i] << i % 8;
    }
    count_line(tally, line, &sliced, crc == 0);
    if (crc == 0) {
        text_format(tally->last, TEXT_BYTES, "%u%u:%u%u:%u%u%c%u%u", sliced_value(&sliced, 72, 2),
                    sliced_value(&sliced, 62, 4), sliced_value(&sliced, 52, 3),
                    sliced_value(&sliced, 42, 4), sliced_value(&sliced, 32, 3),
                    sliced_value(&sliced, 22, 4), sliced.bits[14] ? ';' : ':',
                    sliced_value(&sliced, 12, 2), sliced_value(&sliced, 2, 4));
        memcpy(tally->first, tally->last, *tally->first ? 0 : TEXT_BYTES);
    }
    return true;
}

/* CTA-608, in half bits, since a cycle of the run-in is one bit long. */
static bool read_captions(service_tally *tally, const video_facts *facts, const video_line *line)
{
    const bit_format format = {"1010101010101000011", 19 + 32, facts->line_us / 64, 9.7, 11.3};
    sliced_line sliced;
    if ((line->number != 21 && line->number != 284) || !slice_line(line, &format, &sliced)) {
        return false;
    }
    unsigned pair = 0;
    for (size_t bit = 0; bit < 16; bit++) {
        pair |= (unsigned)sliced.bits[19 + 2 * bit] << bit;
    }
    count_line(tally, line, &sliced, __builtin_parity(pair & 0xFF) && __builtin_parity(pair >> 8));
    char *text = line->number == 21 ? tally->first : tally->last;
    const unsigned first = pair & 0x7F;
    const unsigned second = pair >> 8 & 0x7F;
    if (first) {
        append_character(text, first);
    }
    if (second && (first == 0 || first >= ' ')) {
        append_character(text, second);
    }
    return true;
}

/* Hamming 8/4 of EN 300 706, 8.2: -1 unless all its checks hold. */
static int protected_nibble(unsigned byte)
{
    const bool sound = __builtin_parity(byte & 0xA3) && __builtin_parity(byte & 0x8E) &&
                       __builtin_parity(byte & 0x3A) && __builtin_parity(byte);
    return sound ? (int)((byte >> 1 & 1) | (byte >> 2 & 2) | (byte >> 3 & 4) | (byte >> 4 & 8))
                 : -1;
}

static bool read_teletext(service_tally *tally, const video_facts *facts, const video_line *line)
{
    const bit_format format = {"??10101010101010"
                               "11100100",
                               360, facts->line_us / 444, 9.1, 10.8};
    sliced_line sliced;
    if (!slice_line(line, &format, &sliced)) {
        return false;
    }
    int nibbles[4];
    for (size_t i = 0; i < COUNT_OF(nibbles); i++) {
        nibbles[i] = protected_nibble(sliced_value(&sliced, 24 + 8 * i, 8));
    }
    bool sound = nibbles[0] >= 0 && nibbles[1] >= 0;
    const int row = sound ? nibbles[0] >> 3 | nibbles[1] << 1 : -1;
    const bool first_header = row == 0 && !*tally->first && nibbles[2] >= 0 && nibbles[3] >= 0;
    if (first_header) {
        text_format(tally->first, TEXT_BYTES, "%d%X%X", nibbles[0] & 7 ? nibbles[0] & 7 : 8,
                    (unsigned)nibbles[3], (unsigned)nibbles[2]);
    }
    for (size_t i = row == 0 ? 13 : 5; row >= 0 && row < 25 && i < 45; i++) {
        const unsigned byte = sliced_value(&sliced, 8 * i, 8);
        sound = sound && __builtin_parity(byte);
        append_character(tally->last, byte & 0x7F);
    }
    count_line(tally, line, &sliced, sound);
    return true;
}

static bp_status take(void *state, const video_facts *facts, const video_line *line,
                      bp_error *error)
{
    (void)error;
    vbi_state *self = state;
    const bool is_625 = facts->standard->raster->lines == 625;
    const int into_field = line->number - (line->number < 100 ? 0 : is_625 ? 313 : 263);
    if (into_field < 6 || into_field > (is_625 ? 23 : 21) || line->number == 336 ||
        line->pulse[0].kind != SYNC_LINE || line->captured_to_us < facts->line_us - 1) {
        return BP_OK;
    }
    const bool found =
        is_625 ? read_wss(self, line) || read_teletext(&self->services[TELETEXT], facts, line)
               : read_captions(&self->services[CAPTIONS], facts, line);
    (void)(found || read_vitc(&self->services[VITC], facts, line));
    return BP_OK;
}

static bp_status conclude(void *state, const video_facts *facts, bp_report *report, bp_error *error)
{
    (void)facts, (void)error;
    static const char *const names[SERVICES][6] = {
        {"wss_lines", "wss_count", "wss_errors", "wss_level_mv", "wss_aspect", "wss_code"},
        {"vitc_lines", "vitc_count", "vitc_errors", "vitc_level_mv", "vitc_first", "vitc_last"},
        {"caption_lines", "caption_count", "caption_errors", "caption_level_mv", "caption_text",
         "caption_2_text"},
        {"teletext_lines", "teletext_count", "teletext_errors", "teletext_level_mv",
         "teletext_first_page", "teletext_text"}};
    report_group(report, "Vertical-interval data");
    for (size_t i = 0; i < SERVICES; i++) {
        const service_tally *tally = &((const vbi_state *)state)->services[i];
        char lines[LINE_SET_TEXT_BYTES];
        line_set_format(&tally->lines, lines);
        if (!*lines) {
            report_unavailable(report, names[i][0], "the signal has none");
            continue;
        }
        report_text(report, names[i][0], lines);
        report_info(report, names[i][1], (double)tally->level_mv.count);
        report_info(report, names[i][2], (double)tally->errors);
        report_info(report, names[i][3], round(tally->level_mv.mean));
        for (size_t k = 0; k < 2; k++) {
            const char *text = k ? tally->last : tally->first;
            if (*text) {
                report_text(report, names[i][4 + k], text);
            } else {
                report_unavailable(report, names[i][4 + k], "none was read");
            }
        }
    }
    return BP_OK;
}

const meter vbi_meter = {sizeof(vbi_state), take, conclude, NULL};
