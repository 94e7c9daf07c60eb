#include "formats/picture/picture_reader.h"

#include <math.h>
#include <stdlib.h>

#include "core/error.h"
#include "core/observer.h"
#include "formats/picture/converter.h"

/* Lets 2997:100 pass for 30000:1001, but not 30:1. */
#define RATE_TOLERANCE 1e-4

/* Between 4:3 and 16:9, and above 720x480 of square pixels. */
#define WIDESCREEN_ASPECT 1.6

enum {
    NARROWEST_HD_PIXELS = 1280
};

struct picture_reader {
    frame_decoder *decoder;
    picture_reader_options options;
    frame_format format; /* the decoder's, with the options applied and the unknowns settled */
    placement place;
    bool direct; /* the source's samples are the picture's */
    frame staging;
    converter converter;
    bool converter_ready;
    bool any_read;
};

bp_status picture_reader_open(byte_source *source, const picture_reader_options *options,
                              const bp_observer *observer, picture_reader **reader, bp_error *error)
{
    static frame_decoder_open *const openers[] = {
        [PICTURE_PNG] = png_decoder_open,       [PICTURE_Y4M] = y4m_decoder_open,
        [PICTURE_UYVY] = raw_decoder_open,      [PICTURE_V210] = raw_decoder_open,
        [PICTURE_FFMPEG] = ffmpeg_decoder_open,
    };
    *reader = NULL;
    const uint8_t *first = NULL;
    size_t size = 0;
    TRY(byte_source_peek(source, 1, &first, &size, error));
    if (size == 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: is empty", byte_source_name(source));
    }
    picture_reader *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "a picture reader");
    }
    self->options = *options;
    const bp_status status =
        openers[options->kind](source, options, observer, &self->decoder, error);
    if (status != BP_OK) {
        free(self);
        return status;
    }
    *reader = self;
    return BP_OK;
}

int picture_reader_lines(const picture_reader *self)
{
    return placement_lines_for_height(self->decoder->format.height);
}

bool picture_reader_is_still(const picture_reader *self)
{
    return self->decoder->format.still;
}

uint64_t picture_reader_frames(const picture_reader *self)
{
    return self->decoder->format.frames;
}

static const char *name_of(const picture_reader *self)
{
    return byte_source_name(self->decoder->source);
}

static void settle_matrix(picture_reader *self)
{
    static const luma_weights weights[] = {
        [BP_MATRIX_601] = WEIGHTS_BT601, [BP_MATRIX_709] = WEIGHTS_BT709};
    frame_format *format = &self->format;
    if (self->options.matrix != BP_MATRIX_AUTO) {
        format->weights = weights[self->options.matrix];
    } else if (format->family == FRAME_YCBCR && format->weights.red == 0) {
        const bool hd = format->width >= NARROWEST_HD_PIXELS || format->height > PICTURE_ROWS_625;
        format->weights = weights[hd ? BP_MATRIX_709 : BP_MATRIX_601];
        if (hd) {
            observer_say(self->decoder->observer, BP_NOTE,
                         "%s: states no colour matrix; taken as BT.709, since it is %dx%d",
                         name_of(self), format->width, format->height);
        }
    }
}

static void say_fit(const picture_reader *self)
{
    const frame_format *format = &self->format;
    if (!self->place.native) {
        observer_say(self->decoder->observer, BP_NOTE, "%s: %dx%d is fitted as %dx%d in %dx%d",
                     name_of(self), format->width, format->height, self->place.width,
                     self->place.height, PICTURE_WIDTH, self->place.rows);
    } else if (placement_display_aspect(format) > WIDESCREEN_ASPECT) {
        observer_say(self->decoder->observer, BP_NOTE,
                     "%s: is anamorphic widescreen and stays so; set the display to 16:9",
                     name_of(self));
    }
}

/* Writers of Y4M disagree on what unlabelled grey means. */
static void say_range(const picture_reader *self)
{
    const frame_format *format = &self->format;
    if (format->family == FRAME_GREY && !format->range_stated && !format->full_range) {
        observer_say(self->decoder->observer, BP_NOTE,
                     "%s: states no range; taken as limited. If its black is 0, make it with "
                     "ffmpeg -color_range pc",
                     name_of(self));
    }
}

static void say_speed(const picture_reader *self, const bp_raster *raster)
{
    const double source_hz = frame_ratio_value(self->format.rate_hz);
    const double raster_hz = (double)BP_CLOCK_HZ / (raster->lines * raster->line_clocks);
    if (!self->format.still && source_hz > 0 && fabs(raster_hz / source_hz - 1) > RATE_TOLERANCE) {
        observer_say(self->decoder->observer, BP_WARNING,
                     "%s: has %.5g frames a second and the standard has %.5g, so it plays at "
                     "%.1f %% of its speed; convert it first with ffmpeg -r %s",
                     name_of(self), source_hz, raster_hz, 100 * raster_hz / source_hz,
                     raster->lines == 625 ? "25" : "30000/1001");
    }
}

bp_status picture_reader_start(picture_reader *self, const bp_raster *raster, bp_error *error)
{
    if (self->decoder->start) {
        self->decoder->start(self->decoder, raster);
    }
    const frame_format *format = &self->format;
    self->format = self->decoder->format;
    settle_matrix(self);
    self->place = placement_find(format, raster);
    say_fit(self);
    say_range(self);
    say_speed(self, raster);
    self->direct = self->place.native && format->width == PICTURE_WIDTH &&
                   colour_is_bt601(format) && (format->bits == 8 || format->bits == 10) &&
                   format->chroma_shift_across == 1 && format->chroma_shift_down == 0 &&
                   format->siting.across == 0;
    return self->direct ? BP_OK : frame_allocate(&self->staging, format, error);
}

/* The picture's own planes, for the decoder to fill. */
static frame frame_in(const picture_reader *self, picture *out)
{
    picture_set_shape(out, self->place.rows, self->format.bits);
    frame view;
    for (int plane = 0; plane < 3; plane++) {
        view.planes[plane] = out->planes[plane];
        view.stride_bytes[plane] = frame_row_bytes(&self->format, plane);
    }
    return view;
}

/* A stream may change between progressive and interlaced at any frame. */
static void follow_fields(picture_reader *self)
{
    const bool was_interlaced = frame_is_interlaced(&self->format);
    self->format.fields = self->options.fields != BP_FIELDS_AUTO ? self->options.fields
                                                                 : self->decoder->format.fields;
    if (frame_is_interlaced(&self->format) != was_interlaced) {
        self->converter_ready = false;
    }
}

bp_status picture_reader_read(picture_reader *self, picture *out, bool *got, bp_error *error)
{
    *got = false;
    const frame target = self->direct ? frame_in(self, out) : self->staging;
    bool decoded = false;
    TRY(self->decoder->read(self->decoder, &target, &decoded, error));
    if (!decoded) {
        return self->any_read
                   ? BP_OK
                   : FAIL(error, BP_ERROR_FORMAT, "%s: has a header but no frame", name_of(self));
    }
    follow_fields(self);
    if (!self->direct) {
        if (!self->converter_ready) {
            TRY(converter_prepare(&self->converter, &self->format, &self->place, error));
            self->converter_ready = true;
        }
        TRY(converter_run(&self->converter, &target, out, error));
    }
    if (!self->any_read && out->rows == PICTURE_ROWS_525_FULL &&
        self->format.fields == BP_FIELDS_TOP_FIRST) {
        observer_say(
            self->decoder->observer, BP_WARNING,
            "%s: is top field first, but 486 rows are sent bottom field first, so motion will "
            "judder; crop it to 480 rows, or give the field order if the label is wrong",
            name_of(self));
    }
    out->bottom_field_first = self->format.fields == BP_FIELDS_BOTTOM_FIRST;
    self->any_read = true;
    *got = true;
    return BP_OK;
}

bp_status picture_reader_start_plain(picture_reader *self, const frame_format **format,
                                     bp_error *error)
{
    if (self->decoder->start) {
        self->decoder->start(self->decoder, bp_standard_for_lines(625)->raster);
    }
    self->format = self->decoder->format;
    settle_matrix(self);
    say_range(self);
    *format = &self->format;
    return frame_allocate(&self->staging, &self->format, error);
}

bp_status picture_reader_read_plain(picture_reader *self, const frame **next, bp_error *error)
{
    bool got = false;
    TRY(self->decoder->read(self->decoder, &self->staging, &got, error));
    *next = got ? &self->staging : NULL;
    return BP_OK;
}

void picture_reader_close(picture_reader *self)
{
    if (self) {
        self->decoder->close(self->decoder);
        converter_free(&self->converter);
        frame_free(&self->staging);
        free(self);
    }
}
