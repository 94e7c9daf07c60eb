#include "tests/formats/picture/reading.h"

#include <limits.h>

static reading current;

static void on_message(void *context, bp_severity severity, const char *text)
{
    (void)context;
    char *all = severity == BP_NOTE ? current.notes : current.warnings;
    const size_t used = strlen(all);
    (void)snprintf(all + used, sizeof current.notes - used, "%s\n", text);
}

const reading *read_source(byte_source *source, int lines, picture_reader_options options,
                           int most_frames)
{
    bp_error error;
    picture_free(&current.last);
    current = (reading){0};
    assert_ok(picture_allocate(&current.last, &error));
    const bp_observer observer = {.message = on_message};
    picture_reader *reader = NULL;
    current.status = picture_reader_open(source, &options, &observer, &reader, &current.error);
    if (current.status == BP_OK) {
        current.suggested_lines = picture_reader_lines(reader);
        current.still = picture_reader_is_still(reader);
        current.status =
            picture_reader_start(reader, bp_standard_for_lines(lines)->raster, &current.error);
        current.promised_frames = picture_reader_frames(reader);
    }
    for (bool got = true; current.status == BP_OK && got && current.frames < most_frames;) {
        current.status = picture_reader_read(reader, &current.last, &got, &current.error);
        current.frames += got;
    }
    picture_reader_close(reader);
    byte_source_close(source);
    return &current;
}

const reading *read_with(const char *path, int lines, picture_reader_options options)
{
    bp_error error;
    byte_source *source = NULL;
    assert_ok(byte_source_open(path, &source, &error));
    return read_source(source, lines, options, INT_MAX);
}

static const reading *read_by_content(const char *path, int lines)
{
    size_t size = 0;
    uint8_t *bytes = read_file(path, &size);
    picture_reader_options options = {.kind = PICTURE_FFMPEG};
    (void)picture_kind_from_magic(bytes, size, &options.kind);
    free(bytes);
    return read_with(path, lines, options);
}

const reading *read_good(const char *path, int lines)
{
    const reading *result = read_by_content(path, lines);
    require(result->status == BP_OK, "%s", result->error.message);
    return result;
}

const reading *read_bad(const char *path, const char *part)
{
    const reading *result = read_by_content(path, 625);
    require(result->status != BP_OK, "%s was read; warnings: %s", path, result->warnings);
    assert_contains(result->error.message, path);
    assert_contains(result->error.message, part);
    return result;
}

int code_at(const reading *result, int plane, int x, int row)
{
    const int index = row * (plane ? 360 : 720) + x;
    const void *samples = result->last.planes[plane];
    return result->last.bits == 8 ? 4 * ((const uint8_t *)samples)[index]
                                  : ((const uint16_t *)samples)[index];
}

void assert_colour(const reading *result, int x, int row, int luma, int cb, int cr)
{
    const int found[] = {code_at(result, 0, x, row), code_at(result, 1, x / 2, row),
                         code_at(result, 2, x / 2, row)};
    require(found[0] == luma && found[1] == cb && found[2] == cr,
            "(%d, %d) is %d %d %d, not %d %d %d", x, row, found[0], found[1], found[2], luma, cb,
            cr);
}

void assert_lit(const reading *result, int left, int top, int width, int height)
{
    for (int row = 0; row < result->last.rows; row++) {
        for (int x = 0; x < 720; x++) {
            if (x >= left && x < left + width && row >= top && row < top + height) {
                require(code_at(result, 0, x, row) > 64, "(%d, %d) is black", x, row);
            } else {
                assert_colour(result, x, row, 64, 512, 512);
            }
        }
    }
}

void assert_planes_end(const reading *result, const char *path)
{
    const size_t bytes = (size_t)result->last.rows * 1440 * (result->last.bits == 8 ? 1 : 2);
    size_t size = 0;
    uint8_t *expected = read_file(path, &size);
    require(size >= bytes && memcmp(expected + size - bytes, result->last.planes[0], bytes) == 0,
            "the picture is not the last of %s", path);
    free(expected);
}

void write_y4m(const char *path, y4m_shape shape, sample_function *sample)
{
    uint8_t *bytes = allocate(256 + 6 * (size_t)shape.width * (size_t)shape.height, 1);
    int size = snprintf((char *)bytes, 256, "YUV4MPEG2 W%d H%d %s\nFRAME\n", shape.width,
                        shape.height, shape.tags);
    for (int plane = 0; plane < shape.planes; plane++) {
        for (int row = 0; row << (plane ? shape.shift_down : 0) < shape.height; row++) {
            for (int x = 0; x << (plane ? shape.shift_across : 0) < shape.width; x++) {
                const int value = sample(plane, x, row);
                bytes[size++] = (uint8_t)value;
                if (shape.bits > 8) {
                    bytes[size++] = (uint8_t)(value >> 8);
                }
            }
        }
    }
    write_file(path, bytes, (size_t)size);
    free(bytes);
}
