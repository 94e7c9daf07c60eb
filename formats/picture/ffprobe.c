#include "formats/picture/ffprobe.h"

#include <errno.h>
#include <jansson.h>
#include <string.h>

#include "core/error.h"
#include "formats/picture/ffmpeg_tools.h"

enum {
    PIPE_HEAD_BYTES = 5000000, /* as much as ffmpeg itself looks at */
    LONGEST_ANSWER_BYTES = 1 << 20,
    DV_625_FRAME_BYTES = 144000, /* at 25 Mb/s; higher rates have multiples */
    DV_525_FRAME_BYTES = 120000,
};

/* H.273 table 4, by ffmpeg's names. */
static const struct {
    const char *name;
    luma_weights weights;
} matrices[] = {
    {"", {0, 0}},
    {"unknown", {0, 0}},
    {"reserved", {0, 0}},
    {"bt470bg", WEIGHTS_BT601},
    {"smpte170m", WEIGHTS_BT601},
    {"bt709", WEIGHTS_BT709},
    {"fcc", {0.30, 0.11}},
    {"smpte240m", {0.212, 0.087}},
    {"bt2020nc", {0.2627, 0.0593}},
};

static const struct {
    const char *name;
    chroma_siting siting;
} sitings[] = {
    {"center", {0.5, 0.5}}, {"topleft", {0, 0}},  {"top", {0.5, 0}},
    {"bottomleft", {0, 1}}, {"bottom", {0.5, 1}},
};

static const char *text_of(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static json_int_t number_of(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

/* False when ffprobe does not list the pixel format. */
static bool describe_pixels(const json_t *answer, const char *name, ffprobe_facts *facts)
{
    const json_t *formats = json_object_get(answer, "pixel_formats");
    for (size_t i = 0; i < json_array_size(formats); i++) {
        const json_t *format = json_array_get(formats, i);
        if (strcmp(text_of(format, "name"), name) == 0) {
            const json_t *flags = json_object_get(format, "flags");
            const json_t *first = json_array_get(json_object_get(format, "components"), 0);
            facts->alpha = number_of(flags, "alpha");
            /* Grey with alpha is multiplied out as R'G'B'. */
            facts->rgb = number_of(flags, "rgb") || number_of(flags, "palette") ||
                         number_of(format, "nb_components") == 2;
            facts->deep = number_of(first, "bit_depth") > 8;
            return true;
        }
    }
    return false;
}

static bool find_weights(const char *name, luma_weights *weights)
{
    for (size_t i = 0; i < COUNT_OF(matrices); i++) {
        if (strcmp(matrices[i].name, name) == 0) {
            *weights = matrices[i].weights;
            return true;
        }
    }
    return false;
}

static chroma_siting find_siting(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(sitings); i++) {
        if (strcmp(sitings[i].name, name) == 0) {
            return sitings[i].siting;
        }
    }
    return (chroma_siting){0, 0.5}; /* "left", the default of MPEG-2 and its successors */
}

/* ffmpeg gives top field first the names "tt" and "tb". */
static bp_field_order find_fields(const char *name)
{
    if (name[0] == 't') {
        return BP_FIELDS_TOP_FIRST;
    }
    return name[0] == 'b' ? BP_FIELDS_BOTTOM_FIRST : BP_FIELDS_PROGRESSIVE;
}

static bp_status interpret(const json_t *answer, const child *probe, const byte_source *source,
                           const picture_reader_options *options, ffprobe_facts *facts,
                           bp_error *error)
{
    const char *name = byte_source_name(source);
    const json_t *stream = json_array_get(json_object_get(answer, "streams"), 0);
    if (answer && probe->exit_status == 0 && !stream) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: ffmpeg finds no video in it", name);
    }
    if (probe->exit_status != 0 || !describe_pixels(answer, text_of(stream, "pix_fmt"), facts)) {
        return ffmpeg_failure(probe, source, error);
    }
    TRY(frame_check_size(name, number_of(stream, "width"), number_of(stream, "height"), error));
    const char *matrix = text_of(stream, "color_space");
    if (!facts->rgb && !find_weights(matrix, &facts->weights) &&
        options->matrix == BP_MATRIX_AUTO) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: its colour matrix, %s, cannot be converted; convert it to BT.709 first, "
                    "or give the matrix if the label is wrong",
                    name, matrix);
    }
    facts->siting = find_siting(text_of(stream, "chroma_location"));
    facts->fields = find_fields(text_of(stream, "field_order"));
    const char *transfer = text_of(stream, "color_transfer");
    facts->high_dynamic_range =
        strcmp(transfer, "smpte2084") == 0 || strcmp(transfer, "arib-std-b67") == 0;
    const json_t *container = json_object_get(answer, "format");
    const char *kind = text_of(container, "format_name");
    const int64_t size = byte_source_size(source);
    facts->part_frame = strcmp(kind, "dv") == 0 && size > 0 && size % DV_625_FRAME_BYTES != 0 &&
                        size % DV_525_FRAME_BYTES != 0;
    facts->image = strstr(kind, "_pipe") || strcmp(kind, "gif") == 0 || strcmp(kind, "ico") == 0 ||
                   strcmp(text_of(json_object_get(container, "tags"), "major_brand"), "avif") == 0;
    return BP_OK;
}

static bp_status ask(child *probe, int input, const byte_source *source,
                     const picture_reader_options *options, ffprobe_facts *facts, bp_error *error)
{
    static const char entries[] =
        "format=format_name:format_tags=major_brand:"
        "stream=width,height,pix_fmt,color_space,color_transfer,chroma_location,field_order";
    const char *const arguments[] = {"ffprobe",
                                     FFMPEG_INPUT_ARGUMENTS(byte_source_size(source) >= 0),
                                     "-select_streams",
                                     "V:0",
                                     "-show_pixel_formats",
                                     "-show_entries",
                                     entries,
                                     "-of",
                                     "json=compact=1",
                                     NULL};
    TRY(child_start(probe, arguments, input, byte_source_name(source), error));
    const uint8_t *text = NULL;
    size_t size = 0;
    TRY(byte_source_peek(probe->output, LONGEST_ANSWER_BYTES, &text, &size, error));
    if (size == LONGEST_ANSWER_BYTES) {
        child_stop(probe);
    }
    child_wait(probe);
    json_t *answer = json_loadb((const char *)text, size, 0, NULL);
    const bp_status status = interpret(answer, probe, source, options, facts, error);
    json_decref(answer);
    return status;
}

/* A pipe can be read only once, so ffprobe gets a copy of its start. */
static bp_status copy_head(byte_source *source, FILE **copy, bp_error *error)
{
    const char *name = byte_source_name(source);
    const uint8_t *head = NULL;
    size_t size = 0;
    TRY(byte_source_peek(source, PIPE_HEAD_BYTES, &head, &size, error));
    TRY(child_temporary_file(name, copy, error));
    if (fwrite(head, 1, size, *copy) != size || fflush(*copy) != 0 ||
        fseek(*copy, 0, SEEK_SET) != 0) {
        return FAIL_SYSTEM(error, errno, "%s: cannot write a temporary file for ffmpeg", name);
    }
    return BP_OK;
}

bp_status ffprobe_source(byte_source *source, const picture_reader_options *options,
                         ffprobe_facts *facts, bp_error *error)
{
    *facts = (ffprobe_facts){0};
    FILE *copy = NULL;
    child probe = {0};
    bp_status status = byte_source_size(source) < 0 ? copy_head(source, &copy, error) : BP_OK;
    if (status == BP_OK) {
        const int input = copy ? fileno(copy) : byte_source_descriptor(source);
        status = ask(&probe, input, source, options, facts, error);
    }
    child_close(&probe);
    if (copy) {
        (void)fclose(copy);
    }
    return status;
}
