/* Headerless 4:2:2: UYVY bytes, and v210's three 10-bit samples in each little-endian 32. */
#include <stdlib.h>

#include "core/error.h"
#include "core/observer.h"
#include "core/text.h"
#include "formats/picture/frame.h"

enum {
    V210_BLOCK_PIXELS = 48, /* rows are padded to whole blocks */
    V210_BLOCK_BYTES = 128,
};

typedef struct {
    frame_decoder base;
    size_t row_bytes;
    uint64_t frames_read;
} raw_decoder;

static void unpack_uyvy(const uint8_t *restrict bytes, size_t pairs, uint8_t *restrict luma,
                        uint8_t *restrict cb, uint8_t *restrict cr)
{
    for (size_t i = 0; i < pairs; i++) {
        cb[i] = bytes[4 * i];
        luma[2 * i] = bytes[4 * i + 1];
        cr[i] = bytes[4 * i + 2];
        luma[2 * i + 1] = bytes[4 * i + 3];
    }
}

static uint16_t v210_sample(const uint8_t *bytes, size_t index)
{
    const size_t place = index % 3;
    const uint8_t *low = bytes + index / 3 * 4 + place;
    return (uint16_t)((low[0] | low[1] << 8) >> (2 * place) & 0x3FF);
}

static void unpack_v210(const uint8_t *bytes, size_t pairs, uint16_t *luma, uint16_t *cb,
                        uint16_t *cr)
{
    for (size_t i = 0; i < pairs; i++) {
        cb[i] = v210_sample(bytes, 4 * i);
        luma[2 * i] = v210_sample(bytes, 4 * i + 1);
        cr[i] = v210_sample(bytes, 4 * i + 2);
        luma[2 * i + 1] = v210_sample(bytes, 4 * i + 3);
    }
}

static bp_status read_frame(frame_decoder *base, const frame *out, bool *got, bp_error *error)
{
    raw_decoder *self = (raw_decoder *)base;
    const frame_format *format = &base->format;
    const size_t wanted = self->row_bytes * (size_t)format->height;
    const uint8_t *bytes = NULL;
    size_t size = 0;
    TRY(byte_source_peek(base->source, wanted, &bytes, &size, error));
    *got = size > 0;
    if (!*got) {
        return BP_OK;
    }
    if (size < wanted) {
        char way_out[80];
        text_format(way_out, sizeof way_out, "if its pictures are not %dx%d, give their size",
                    format->width, format->height);
        return frame_cut_off(base, self->frames_read, byte_source_offset(base->source), size,
                             wanted, way_out, error);
    }
    const size_t pairs = (size_t)format->width / 2;
    for (int row = 0; row < format->height; row++, bytes += self->row_bytes) {
        void *luma = frame_row(out, 0, row);
        if (format->bits == 8) {
            unpack_uyvy(bytes, pairs, luma, frame_row(out, 1, row), frame_row(out, 2, row));
        } else {
            unpack_v210(bytes, pairs, luma, frame_row(out, 1, row), frame_row(out, 2, row));
        }
    }
    byte_source_skip(base->source, wanted);
    self->frames_read++;
    return BP_OK;
}

/* 0 for a pipe, and for a file that is not whole frames of this height. */
static uint64_t whole_frames(const raw_decoder *self, int height)
{
    const int64_t size = byte_source_size(self->base.source);
    const int64_t each = (int64_t)self->row_bytes * height;
    return size > 0 && each > 0 && size % each == 0 ? (uint64_t)(size / each) : 0;
}

/* The one standard height that divides the file, or 0. */
static int height_from_size(const raw_decoder *self)
{
    static const int heights[] = {PICTURE_ROWS_625, PICTURE_ROWS_525, PICTURE_ROWS_525_FULL};
    int found = 0;
    for (size_t i = 0; i < COUNT_OF(heights); i++) {
        if (whole_frames(self, heights[i]) > 0) {
            if (found) {
                return 0;
            }
            found = heights[i];
        }
    }
    return found;
}

static void set_height(raw_decoder *self, int height)
{
    self->base.format.height = height;
    self->base.format.frames = whole_frames(self, height);
}

static void start(frame_decoder *base, const bp_raster *raster)
{
    raw_decoder *self = (raw_decoder *)base;
    if (base->format.height != 0) {
        return;
    }
    const bool only_full =
        whole_frames(self, PICTURE_ROWS_525_FULL) && !whole_frames(self, PICTURE_ROWS_525);
    const int rows_525 = only_full ? PICTURE_ROWS_525_FULL : PICTURE_ROWS_525;
    set_height(self, raster->lines == 625 ? PICTURE_ROWS_625 : rows_525);
    observer_say(base->observer, BP_NOTE,
                 "%s: its length does not tell the size of its pictures; taken as %dx%d",
                 byte_source_name(base->source), base->format.width, base->format.height);
}

bp_status raw_decoder_open(byte_source *source, const picture_reader_options *options,
                           const bp_observer *observer, frame_decoder **decoder, bp_error *error)
{
    const char *name = byte_source_name(source);
    const int width = options->width ? options->width : PICTURE_WIDTH;
    TRY(frame_check_size(name, width, options->height ? options->height : PICTURE_ROWS_625, error));
    if (width % 2 != 0) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%s: raw 4:2:2 needs an even width, not %d", name,
                    width);
    }
    raw_decoder *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "a raw video reader");
    }
    const bool v210 = options->kind == PICTURE_V210;
    const frame_format format = {.width = width,
                                 .bits = v210 ? 10 : 8,
                                 .chroma_shift_across = 1,
                                 .fields = BP_FIELDS_PROGRESSIVE};
    self->base = (frame_decoder){format, source, observer, start, read_frame, frame_decoder_free};
    const int blocks = (width + V210_BLOCK_PIXELS - 1) / V210_BLOCK_PIXELS;
    self->row_bytes = (size_t)(v210 ? blocks * V210_BLOCK_BYTES : 2 * width);
    set_height(self, options->height ? options->height : height_from_size(self));
    *decoder = &self->base;
    return BP_OK;
}
