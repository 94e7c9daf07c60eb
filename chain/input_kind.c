#include "chain/input_kind.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"

enum {
    /* Less than the smallest frame, and enough to reach past a letterbox. */
    RAW_SAMPLE_BYTES = 512 * 1024,
    UYVY_ROW_BYTES = 1440,
    V210_ROW_BYTES = 1920,
};

static bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && names_equal(dot + 1, extension);
}

static bool holds_whole_frames(int64_t size, int64_t row_bytes)
{
    return size % (row_bytes * PICTURE_ROWS_625) == 0 ||
           size % (row_bytes * PICTURE_ROWS_525) == 0 ||
           size % (row_bytes * PICTURE_ROWS_525_FULL) == 0;
}

/* Three 10-bit samples in each 32-bit word, with hardly any outside the video range. */
static bool looks_like_v210(const uint8_t *bytes, size_t size)
{
    size_t strays = 0;
    for (size_t i = 0; i + 4 <= size; i += 4) {
        if (bytes[i + 3] >> 6) {
            return false;
        }
        strays += bytes[i + 3] < 4; /* the top sample is below 64 */
    }
    return strays < size / 16;
}

/* Bytes four apart are the same component, and more alike than neighbours, and luma is not below
 * black. Planar and compressed data, and files of 16-bit samples, fail. */
static bool looks_like_uyvy(const uint8_t *bytes, size_t size)
{
    uint64_t near = 0;
    uint64_t far = 0;
    uint64_t luma = 0;
    for (size_t i = 0; i + 4 < size; i++) {
        near += (uint64_t)abs(bytes[i] - bytes[i + 1]);
        far += (uint64_t)abs(bytes[i] - bytes[i + 4]);
        luma += i % 2 ? bytes[i] : 0;
    }
    return 2 * far < near && luma / (size / 2) >= 15;
}

/* Raw video has no signature, so the guess is said. Only a file's length makes it safe enough. */
static bp_status guess_raw(byte_source *source, const bp_input *input, const bp_observer *observer,
                           input_kind *kind, bp_error *error)
{
    const uint8_t *bytes = NULL;
    size_t got = 0;
    TRY(byte_source_peek(source, RAW_SAMPLE_BYTES, &bytes, &got, error));
    const int64_t size = byte_source_size(source);
    const bool sized = input->raw_width || input->raw_height;
    const bool judged = got >= UYVY_ROW_BYTES;
    if (judged && (sized || holds_whole_frames(size, V210_ROW_BYTES)) &&
        looks_like_v210(bytes, got)) {
        kind->picture = PICTURE_V210;
    } else if (judged && (sized || holds_whole_frames(size, UYVY_ROW_BYTES)) &&
               looks_like_uyvy(bytes, got)) {
        kind->picture = PICTURE_UYVY;
    } else {
        kind->unrecognised = true;
    }
    if (!kind->unrecognised) {
        observer_say(observer, BP_NOTE,
                     "%s has no header; it looks like raw %s, and is read as that",
                     byte_source_name(source), kind->picture == PICTURE_V210 ? "v210" : "UYVY");
    }
    return BP_OK;
}

bp_status input_kind_find(byte_source *source, const bp_input *input, const bp_observer *observer,
                          input_kind *kind, bp_error *error)
{
    static const picture_kind named[] = {[BP_INPUT_AUTO] = PICTURE_FFMPEG,
                                         [BP_INPUT_UYVY] = PICTURE_UYVY,
                                         [BP_INPUT_V210] = PICTURE_V210,
                                         [BP_INPUT_FFMPEG] = PICTURE_FFMPEG};
    *kind = (input_kind){.picture = named[input->format]};
    const uint8_t *head = NULL;
    size_t got = 0;
    TRY(byte_source_peek(source, PICTURE_MAGIC_BYTES, &head, &got, error));
    if (got == 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: is empty", byte_source_name(source));
    }
    if (input->format != BP_INPUT_AUTO || picture_kind_from_magic(head, got, &kind->picture)) {
        return BP_OK;
    }
    TRY(word_layout_find(source, &kind->stream, error));
    if (kind->stream.packing) {
        return BP_OK;
    }
    if (has_extension(input->path, "uyvy") || has_extension(input->path, "v210")) {
        kind->picture = has_extension(input->path, "uyvy") ? PICTURE_UYVY : PICTURE_V210;
        return BP_OK;
    }
    return guess_raw(source, input, observer, kind, error);
}

bp_status input_open_pictures(byte_source *source, const bp_input *input, const input_kind *kind,
                              const bp_observer *observer, picture_reader **reader, bp_error *error)
{
    const picture_reader_options options = {.kind = kind->picture,
                                            .width = (int)input->raw_width,
                                            .height = (int)input->raw_height,
                                            .fields = input->field_order,
                                            .matrix = input->matrix};
    const bp_status status = picture_reader_open(source, &options, observer, reader, error);
    if (status != BP_OK && status != BP_ERROR_CANCELLED && kind->unrecognised && error) {
        return FAIL(error, status,
                    "%.800s. It is not BT.656, PNG or Y4M; for raw video give --input-format",
                    error->message);
    }
    return status;
}

bool input_is_pattern(const bp_input *input)
{
    return names_agree(input->path, "pattern:", strlen("pattern:"));
}
