#include "formats/picture/frame.h"

#include <inttypes.h>
#include <stdlib.h>

#include "core/error.h"

enum {
    ALIGNMENT_BYTES = 64,
    LONGEST_SIDE_PIXELS = 16384,
    MOST_PIXELS = 8192 * 8192,
};

void frame_decoder_free(frame_decoder *self)
{
    free(self);
}

bp_status frame_cut_off(const frame_decoder *decoder, uint64_t index, uint64_t offset, size_t got,
                        size_t wanted, const char *way_out, bp_error *error)
{
    return FAIL(error, BP_ERROR_FORMAT,
                "%s: cut off in frame %" PRIu64 ", which starts at byte %" PRIu64
                " and has %zu of its %zu bytes; %s",
                byte_source_name(decoder->source), index + 1, offset, got, wanted, way_out);
}

bp_status frame_check_size(const char *name, int64_t width, int64_t height, bp_error *error)
{
    if (width < 1 || height < 1) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: a picture of %" PRId64 "x%" PRId64 " has no pixels", name, width, height);
    }
    if (width > LONGEST_SIDE_PIXELS || height > LONGEST_SIDE_PIXELS ||
        width * height > MOST_PIXELS) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: a picture of %" PRId64 "x%" PRId64
                    " is too large; scale it to at most %d pixels a side and %d million in all",
                    name, width, height, LONGEST_SIDE_PIXELS, MOST_PIXELS / 1000000);
    }
    return BP_OK;
}

double frame_ratio_value(frame_ratio ratio)
{
    return ratio.denominator ? (double)ratio.numerator / ratio.denominator : 0;
}

bool frame_is_interlaced(const frame_format *format)
{
    /* With fewer rows, a field could be left without chroma. */
    return format->height >= 4 &&
           (format->fields == BP_FIELDS_TOP_FIRST || format->fields == BP_FIELDS_BOTTOM_FIRST);
}

int frame_plane_count(const frame_format *format)
{
    return format->family == FRAME_GREY ? 1 : 3;
}

static int subsampled(int pixels, int shift)
{
    return (pixels + (1 << shift) - 1) >> shift;
}

int frame_plane_width(const frame_format *format, int plane)
{
    return subsampled(format->width, plane ? format->chroma_shift_across : 0);
}

int frame_plane_height(const frame_format *format, int plane)
{
    return subsampled(format->height, plane ? format->chroma_shift_down : 0);
}

size_t frame_row_bytes(const frame_format *format, int plane)
{
    return (size_t)frame_plane_width(format, plane) * (format->bits > 8 ? 2 : 1);
}

size_t frame_packed_bytes(const frame_format *format)
{
    size_t bytes = 0;
    for (int plane = 0; plane < frame_plane_count(format); plane++) {
        bytes += frame_row_bytes(format, plane) * (size_t)frame_plane_height(format, plane);
    }
    return bytes;
}

static size_t aligned_size(size_t bytes)
{
    return (bytes + ALIGNMENT_BYTES - 1) / ALIGNMENT_BYTES * ALIGNMENT_BYTES;
}

void *frame_aligned_memory(size_t bytes)
{
    return aligned_alloc(ALIGNMENT_BYTES, aligned_size(bytes ? bytes : 1));
}

bp_status frame_allocate(frame *self, const frame_format *format, bp_error *error)
{
    *self = (frame){0};
    for (int plane = 0; plane < frame_plane_count(format); plane++) {
        const size_t stride = aligned_size(frame_row_bytes(format, plane));
        self->stride_bytes[plane] = stride;
        self->planes[plane] =
            frame_aligned_memory(stride * (size_t)frame_plane_height(format, plane));
        if (!self->planes[plane]) {
            return FAIL_MEMORY(error, "a frame");
        }
    }
    return BP_OK;
}

void frame_free(frame *self)
{
    for (size_t plane = 0; plane < COUNT_OF(self->planes); plane++) {
        free(self->planes[plane]);
    }
    *self = (frame){0};
}
