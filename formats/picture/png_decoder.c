/* PNG as R'G'B' over black. No gamma transform is asked of libpng, so none is made. */
#include <inttypes.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/observer.h"
#include "formats/picture/frame.h"

typedef struct {
    frame_decoder base;
    png_structp png;
    png_infop info;
    int passes;
    uint8_t *rgba; /* one row; every row when the file is interlaced */
    bool animated;
    bool done;
    bp_error failure; /* why libpng jumped back */
} png_decoder;

static void on_error(png_structp png, png_const_charp cause)
{
    png_decoder *self = png_get_error_ptr(png);
    error_set(&self->failure, BP_ERROR_FORMAT, "%s: damaged PNG before byte %" PRIu64 ": %s",
              byte_source_name(self->base.source), byte_source_offset(self->base.source), cause);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp cause)
{
    const png_decoder *self = png_get_error_ptr(png);
    observer_say(self->base.observer, BP_WARNING, "%s: faulty PNG: %s",
                 byte_source_name(self->base.source), cause);
}

static void on_read(png_structp png, png_bytep bytes, size_t wanted)
{
    png_decoder *self = png_get_io_ptr(png);
    byte_source *source = self->base.source;
    size_t got = 0;
    if (byte_source_read(source, bytes, wanted, &got, &self->failure) != BP_OK) {
        png_longjmp(png, 1);
    }
    if (got < wanted) {
        error_set(&self->failure, BP_ERROR_FORMAT,
                  "%s: the PNG is cut off at byte %" PRIu64 "; copy or make it again",
                  byte_source_name(source), byte_source_offset(source));
        png_longjmp(png, 1);
    }
}

/* Passes over every chunk that does not hold pixels, the colour profiles among them. */
static int on_other_chunk(png_structp png, png_unknown_chunkp chunk)
{
    png_decoder *self = png_get_user_chunk_ptr(png);
    self->animated |= memcmp(chunk->name, "acTL", 4) == 0;
    const bool ancillary = chunk->name[0] >= 'a';
    return ancillary;
}

static bp_status report_failure(const png_decoder *self, bp_error *error)
{
    if (error) {
        *error = self->failure;
    }
    return self->failure.status;
}

/* Multiplies by alpha. For 8 bits the product is kept whole, so that white is 255 x 255. */
static void lay_over_black(const png_decoder *self, const uint8_t *rgba, const frame *out, int row)
{
    const frame_format *format = &self->base.format;
    for (int plane = 0; plane < 3; plane++) {
        uint16_t *samples = frame_row(out, plane, row);
        for (int x = 0; x < format->width; x++) {
            if (format->rgb_white == UINT16_MAX) {
                const uint32_t value = png_get_uint_16(rgba + 8 * x + 2 * plane);
                const uint32_t alpha = png_get_uint_16(rgba + 8 * x + 6);
                samples[x] = (uint16_t)((value * alpha + UINT16_MAX / 2) / UINT16_MAX);
            } else {
                samples[x] = (uint16_t)(rgba[4 * x + plane] * rgba[4 * x + 3]);
            }
        }
    }
}

static void decode_rows(png_decoder *self, const frame *out)
{
    const size_t stride = self->passes > 1 ? png_get_rowbytes(self->png, self->info) : 0;
    for (int pass = 1; pass <= self->passes; pass++) {
        for (int row = 0; row < self->base.format.height; row++) {
            uint8_t *rgba = self->rgba + (size_t)row * stride;
            png_read_row(self->png, rgba, NULL);
            if (pass == self->passes) {
                lay_over_black(self, rgba, out, row);
            }
        }
    }
    png_read_end(self->png, NULL);
}

static bp_status read_image(png_decoder *self, const frame *out, bp_error *error)
{
    self->rgba = calloc(self->passes > 1 ? (size_t)self->base.format.height : 1,
                        png_get_rowbytes(self->png, self->info));
    if (!self->rgba) {
        return FAIL_MEMORY(error, "a PNG");
    }
    if (setjmp(png_jmpbuf(self->png))) {
        return report_failure(self, error);
    }
    decode_rows(self, out);
    return BP_OK;
}

static bp_status read_frame(frame_decoder *base, const frame *out, bool *got, bp_error *error)
{
    png_decoder *self = (png_decoder *)base;
    *got = !self->done;
    if (self->done) {
        return BP_OK;
    }
    self->done = true;
    TRY(read_image(self, out, error));
    const uint8_t *next = NULL;
    size_t size = 0;
    TRY(byte_source_peek(base->source, 8, &next, &size, error));
    if (self->animated || (size == 8 && png_sig_cmp(next, 0, size) == 0)) {
        observer_say(base->observer, BP_WARNING,
                     "%s: holds several pictures, and only the first is used; convert it to Y4M "
                     "for them all",
                     byte_source_name(base->source));
    }
    return BP_OK;
}

static bp_status read_header(png_decoder *self, bp_error *error)
{
    self->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, self, on_error, on_warning);
    self->info = png_create_info_struct(self->png);
    if (!self->info) {
        return FAIL_MEMORY(error, "libpng");
    }
    if (setjmp(png_jmpbuf(self->png))) {
        return report_failure(self, error);
    }
    png_set_read_fn(self->png, self, on_read);
    png_set_user_limits(self->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(self->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(self->png, PNG_HANDLE_CHUNK_NEVER, (png_const_bytep) "acTL", 1);
    png_set_read_user_chunk_fn(self->png, self, on_other_chunk);
    png_read_info(self->png, self->info);
    const png_uint_32 width = png_get_image_width(self->png, self->info);
    const png_uint_32 height = png_get_image_height(self->png, self->info);
    TRY(frame_check_size(byte_source_name(self->base.source), width, height, error));
    const bool deep = png_get_bit_depth(self->png, self->info) == 16;
    self->base.format = (frame_format){.width = (int)width,
                                       .height = (int)height,
                                       .bits = 16,
                                       .family = FRAME_RGB,
                                       .rgb_white = deep ? UINT16_MAX : UINT8_MAX * UINT8_MAX,
                                       .fields = BP_FIELDS_PROGRESSIVE,
                                       .pixel_aspect = {1, 1},
                                       .still = true,
                                       .frames = 1};
    png_set_expand(self->png);
    png_set_gray_to_rgb(self->png);
    png_set_add_alpha(self->png, UINT16_MAX, PNG_FILLER_AFTER);
    self->passes = png_set_interlace_handling(self->png);
    png_read_update_info(self->png, self->info);
    return BP_OK;
}

static void close_decoder(frame_decoder *base)
{
    png_decoder *self = (png_decoder *)base;
    png_destroy_read_struct(&self->png, &self->info, NULL);
    free(self->rgba);
    free(self);
}

bp_status png_decoder_open(byte_source *source, const picture_reader_options *options,
                           const bp_observer *observer, frame_decoder **decoder, bp_error *error)
{
    (void)options;
    png_decoder *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "a PNG reader");
    }
    self->base = (frame_decoder){
        .source = source, .observer = observer, .read = read_frame, .close = close_decoder};
    const bp_status status = read_header(self, error);
    if (status != BP_OK) {
        close_decoder(&self->base);
        return status;
    }
    *decoder = &self->base;
    return BP_OK;
}
