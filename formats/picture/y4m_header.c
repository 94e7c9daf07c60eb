#include "formats/picture/y4m_header.h"

#include <inttypes.h>
#include <string.h>

#include "core/error.h"
#include "core/text.h"

enum {
    LONGEST_LINE_BYTES = 4096
};

static const struct {
    const char *name;
    const char *with_depth; /* the name before a number of bits; NULL where there is none */
    frame_family family;
    int shift_across;
    int shift_down;
    chroma_siting siting;
} layouts[] = {
    {"420jpeg", NULL, FRAME_YCBCR, 1, 1, {0.5, 0.5}},
    {"420", NULL, FRAME_YCBCR, 1, 1, {0.5, 0.5}},
    {"420mpeg2", "420p", FRAME_YCBCR, 1, 1, {0, 0.5}},
    {"420paldv", NULL, FRAME_YCBCR, 1, 1, {0, 0}},
    {"411", NULL, FRAME_YCBCR, 2, 0, {0, 0}},
    {"422", "422p", FRAME_YCBCR, 1, 0, {0, 0}},
    {"444", "444p", FRAME_YCBCR, 0, 0, {0, 0}},
    {"mono", "mono", FRAME_GREY, 0, 0, {0, 0}},
};

/* Digits up to `ending`. Returns what follows it, or NULL. */
static const char *parse_number(const char *text, char ending, uint32_t *number)
{
    uint64_t value = 0;
    const char *next = text;
    for (; *next >= '0' && *next <= '9' && value <= INT32_MAX; next++) {
        value = value * 10 + (uint64_t)(*next - '0');
    }
    *number = (uint32_t)value;
    return next != text && *next == ending && value <= INT32_MAX ? next + 1 : NULL;
}

static bool parse_int(const char *text, int *number)
{
    uint32_t value = 0;
    if (!parse_number(text, '\0', &value)) {
        return false;
    }
    *number = (int)value;
    return true;
}

static bool parse_ratio(const char *text, frame_ratio *ratio)
{
    const char *rest = parse_number(text, ':', &ratio->numerator);
    return rest && parse_number(rest, '\0', &ratio->denominator);
}

static bool parse_layout(const char *text, frame_format *format)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        const char *prefix = layouts[i].with_depth;
        int bits = 8;
        if (strcmp(text, layouts[i].name) == 0 ||
            (prefix && strncmp(text, prefix, strlen(prefix)) == 0 &&
             parse_int(text + strlen(prefix), &bits) && bits >= 8 && bits <= 16)) {
            format->bits = bits;
            format->family = layouts[i].family;
            format->chroma_shift_across = layouts[i].shift_across;
            format->chroma_shift_down = layouts[i].shift_down;
            format->siting = layouts[i].siting;
            return true;
        }
    }
    return false;
}

static bp_field_order fields_of(char letter)
{
    if (letter == 't' || letter == 'T') {
        return BP_FIELDS_TOP_FIRST;
    }
    return letter == 'b' || letter == 'B' ? BP_FIELDS_BOTTOM_FIRST : BP_FIELDS_PROGRESSIVE;
}

static bool parse_extension(const char *text, frame_format *format)
{
    static const char range[] = "COLORRANGE=";
    if (strncmp(text, range, strlen(range)) != 0) {
        return true;
    }
    format->range_stated = true;
    format->full_range = strcmp(text + strlen(range), "FULL") == 0;
    return format->full_range || strcmp(text + strlen(range), "LIMITED") == 0;
}

/* Returns what a wrong tag should have been, or NULL for a good one. */
static const char *parse_tag(const char *tag, frame_format *format)
{
    const char *value = tag + 1;
    switch (tag[0]) {
    case 'W':
        return parse_int(value, &format->width) ? NULL : "a width such as W720";
    case 'H':
        return parse_int(value, &format->height) ? NULL : "a height such as H576";
    case 'F':
        return parse_ratio(value, &format->rate_hz) ? NULL : "a frame rate such as F25:1";
    case 'A':
        return parse_ratio(value, &format->pixel_aspect) ? NULL : "a pixel aspect such as A1:1";
    case 'I':
        format->fields = fields_of(value[0]);
        return strlen(value) == 1 && strchr("ptbm?", value[0]) ? NULL : "Ip, It, Ib, Im or I?";
    case 'C':
        return parse_layout(value, format)
                   ? NULL
                   : "4:2:0, 4:1:1, 4:2:2, 4:4:4 or mono of 8 to 16 bits, with no alpha";
    case 'X':
        return parse_extension(value, format) ? NULL : "XCOLORRANGE=FULL or XCOLORRANGE=LIMITED";
    default:
        return tag[0] >= 'A' && tag[0] <= 'Z' ? NULL : "a tag that starts with a capital letter";
    }
}

/* Takes a line, without waiting for any byte after it. *whole is false when it has no end. */
static bp_status take_line(byte_source *source, char line[LONGEST_LINE_BYTES], bool *whole,
                           bp_error *error)
{
    size_t length = 0;
    *whole = false;
    while (length < LONGEST_LINE_BYTES - 1 && !*whole) {
        const uint8_t *next = NULL;
        size_t got = 0;
        TRY(byte_source_peek(source, 1, &next, &got, error));
        if (got == 0) {
            break;
        }
        *whole = *next == '\n';
        if (!*whole) {
            line[length++] = (char)(*next ? *next : '?');
        }
        byte_source_skip(source, 1);
    }
    line[length] = '\0';
    return BP_OK;
}

bp_status y4m_read_stream_header(byte_source *source, frame_format *format, bp_error *error)
{
    const char *name = byte_source_name(source);
    char line[LONGEST_LINE_BYTES];
    bool whole = false;
    TRY(take_line(source, line, &whole, error));
    char *rest = NULL;
    char *tag = strtok_r(line, " ", &rest);
    if (!tag || strcmp(tag, "YUV4MPEG2") != 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: is not Y4M: it does not start with 'YUV4MPEG2 '",
                    name);
    }
    if (!whole) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: the Y4M header is cut off or damaged: it has not ended at byte %" PRIu64
                    ", and may have at most %d",
                    name, byte_source_offset(source), LONGEST_LINE_BYTES);
    }
    *format = (frame_format){.width = -1, .height = -1, .fields = BP_FIELDS_PROGRESSIVE};
    (void)parse_layout("420jpeg", format);
    while ((tag = strtok_r(NULL, " ", &rest)) != NULL) {
        if (strchr(tag, '\r')) {
            return FAIL(error, BP_ERROR_FORMAT,
                        "%s: the Y4M header ends in CR LF, so the file was copied as text and its "
                        "pictures are damaged; copy it as binary",
                        name);
        }
        const char *expected = parse_tag(tag, format);
        if (expected) {
            text_make_printable(tag);
            return FAIL(error, BP_ERROR_FORMAT, "%s: the Y4M header has '%.40s'; expected %s", name,
                        tag, expected);
        }
    }
    if (format->width < 0 || format->height < 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: the Y4M header lacks its width (W) or height (H)",
                    name);
    }
    return frame_check_size(name, format->width, format->height, error);
}

bp_status y4m_read_frame_header(frame_decoder *decoder, uint64_t index, bool *got, bp_error *error)
{
    static const char marker[] = "FRAME";
    const uint64_t offset = byte_source_offset(decoder->source);
    char line[LONGEST_LINE_BYTES];
    TRY(take_line(decoder->source, line, got, error));
    const size_t length = strlen(line);
    if (!*got && length == 0) {
        return BP_OK;
    }
    if (!*got && strncmp(line, marker, min_size(length, strlen(marker))) == 0) {
        return frame_cut_off(decoder, index, offset, length,
                             Y4M_MARKER_BYTES + frame_packed_bytes(&decoder->format),
                             "copy or make it again", error);
    }
    if (strcspn(line, " ") != strlen(marker) || strncmp(line, marker, strlen(marker)) != 0) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: frame %" PRIu64 " should start with 'FRAME' at byte %" PRIu64
                    "; the file is damaged, or its header has the wrong size or layout",
                    byte_source_name(decoder->source), index + 1, offset);
    }
    const char *interlacing = strstr(line, " I");
    if (interlacing) {
        decoder->format.fields = fields_of(interlacing[2]);
    }
    return BP_OK;
}
