/* The frames of YUV4MPEG2. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "formats/picture/y4m_header.h"

typedef struct {
    frame_decoder base;
    uint64_t frames_read;
} y4m_decoder;

/* *got is the number of bytes that the source had for the plane. */
static bp_status read_plane(frame_decoder *self, const frame *out, int plane, size_t *got,
                            bp_error *error)
{
    const size_t row_bytes = frame_row_bytes(&self->format, plane);
    const int rows = frame_plane_height(&self->format, plane);
    TRY(byte_source_read(self->source, out->planes[plane], row_bytes * (size_t)rows, got, error));
    if (out->stride_bytes[plane] != row_bytes && *got == row_bytes * (size_t)rows) {
        /* Last row first, so that none is overwritten before it has moved. */
        for (int row = rows - 1; row > 0; row--) {
            memmove(frame_row(out, plane, row), out->planes[plane] + (size_t)row * row_bytes,
                    row_bytes);
        }
    }
    return BP_OK;
}

/* Puts little-endian words in the host's order, and returns every bit that any of them sets. */
static unsigned settle_words(const frame_format *format, const frame *out)
{
    uint16_t seen = 0;
    for (int plane = 0; plane < frame_plane_count(format); plane++) {
        const int width = frame_plane_width(format, plane);
        for (int row = 0; row < frame_plane_height(format, plane); row++) {
            uint16_t *words = frame_row(out, plane, row);
            for (int x = 0; x < width; x++) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
                words[x] = (uint16_t)(words[x] << 8 | words[x] >> 8);
#endif
                seen |= words[x];
            }
        }
    }
    return seen;
}

static bp_status read_frame(frame_decoder *base, const frame *out, bool *got, bp_error *error)
{
    y4m_decoder *self = (y4m_decoder *)base;
    const frame_format *format = &base->format;
    const uint64_t offset = byte_source_offset(base->source);
    TRY(y4m_read_frame_header(base, self->frames_read, got, error));
    if (!*got) {
        return BP_OK;
    }
    size_t taken = (size_t)(byte_source_offset(base->source) - offset);
    const size_t wanted = taken + frame_packed_bytes(format);
    for (int plane = 0; plane < frame_plane_count(format); plane++) {
        size_t bytes = 0;
        TRY(read_plane(base, out, plane, &bytes, error));
        taken += bytes;
    }
    if (taken < wanted) {
        return frame_cut_off(base, self->frames_read, offset, taken, wanted,
                             "copy or make it again", error);
    }
    self->frames_read++;
    if (format->bits > 8 && settle_words(format, out) >> format->bits) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: frame %" PRIu64 ", at byte %" PRIu64 ", has samples of more than %d bits; "
                    "they must be right-aligned and little-endian",
                    byte_source_name(base->source), self->frames_read, offset, format->bits);
    }
    return BP_OK;
}

/* Known only where the file is a whole number of frames with bare markers. */
static uint64_t count_frames(const byte_source *source, const frame_format *format)
{
    const int64_t left = byte_source_size(source) - (int64_t)byte_source_offset(source);
    const int64_t each = Y4M_MARKER_BYTES + (int64_t)frame_packed_bytes(format);
    return left > 0 && left % each == 0 ? (uint64_t)(left / each) : 0;
}

bp_status y4m_decoder_open(byte_source *source, const picture_reader_options *options,
                           const bp_observer *observer, frame_decoder **decoder, bp_error *error)
{
    (void)options;
    frame_format format;
    TRY(y4m_read_stream_header(source, &format, error));
    format.frames = count_frames(source, &format);
    y4m_decoder *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "a Y4M reader");
    }
    self->base = (frame_decoder){format, source, observer, NULL, read_frame, frame_decoder_free};
    *decoder = &self->base;
    return BP_OK;
}
