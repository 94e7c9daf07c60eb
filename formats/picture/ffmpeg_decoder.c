/* Any other video or image: ffmpeg decodes it to Y4M, and neither scales it nor converts its
 * colours. */
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/error.h"
#include "core/observer.h"
#include "core/text.h"
#include "formats/picture/feeder.h"
#include "formats/picture/ffmpeg_tools.h"
#include "formats/picture/ffprobe.h"
#include "formats/picture/y4m_header.h"

/* ffmpeg picks the one that loses least. */
#define DEPTHS_OF(name) name "|" name "9le|" name "10le|" name "12le|" name "16le|"
#define YCBCR_FORMATS DEPTHS_OF("yuv420p") DEPTHS_OF("yuv422p") DEPTHS_OF("yuv444p")
#define Y4M_FORMATS YCBCR_FORMATS DEPTHS_OF("gray") "yuv411p|yuvj420p|yuvj422p|yuvj444p"

typedef struct {
    frame_decoder base;
    feeder *feeder;
    child ffmpeg;
    frame_decoder *y4m;
    uint64_t frames_read;
} ffmpeg_decoder;

/* Time starts at the first picture, or sound that starts earlier would have it repeated. Y4M has no
 * R'G'B', so those planes travel under the name of 4:4:4. */
static void write_filters(const ffprobe_facts *facts, char *text, size_t size)
{
    const char *depth = facts->deep ? "16le" : "";
    char over_black[64] = "";
    if (facts->alpha) {
        text_format(over_black, sizeof over_black, "format=%s%s,premultiply=inplace=1,",
                    facts->rgb ? "gbrap" : "yuva444p", depth);
    }
    if (facts->rgb) {
        text_format(text, size,
                    "setpts=PTS-STARTPTS,%sformat=gbrp%s,mergeplanes=0x020001:yuv444p%s",
                    over_black, depth, depth);
    } else {
        text_format(text, size, "setpts=PTS-STARTPTS,%sformat=" Y4M_FORMATS, over_black);
    }
}

static bp_status start_ffmpeg(ffmpeg_decoder *self, const ffprobe_facts *facts, bp_error *error)
{
    byte_source *source = self->base.source;
    const bool seekable = byte_source_size(source) >= 0;
    char filters[512];
    write_filters(facts, filters, sizeof filters);
    const char *const arguments[] = {"ffmpeg", "-nostdin",     FFMPEG_INPUT_ARGUMENTS(seekable),
                                     "-map",   "0:V:0",        "-vf",
                                     filters,  "-strict",      "-1",
                                     "-f",     "yuv4mpegpipe", "pipe:1",
                                     NULL};
    int input = byte_source_descriptor(source);
    if (!seekable) {
        TRY(feeder_start(source, &self->feeder, &input, error));
    }
    const bp_status status =
        child_start(&self->ffmpeg, arguments, input, byte_source_name(source), error);
    if (!seekable) {
        (void)close(input);
    }
    return status;
}

static void warn_of_damage(const ffmpeg_decoder *self, const ffmpeg_log *log)
{
    if (log->faults > 0) {
        observer_say(self->base.observer, BP_WARNING,
                     "%s: ffmpeg finds it damaged or cut off, so pictures may be wrong or missing: "
                     "\"%s\"",
                     byte_source_name(self->base.source), log->quote);
    }
}

/* Judges ffmpeg once its output has ended. `whole`: that was after a whole picture. */
static bp_status finish(ffmpeg_decoder *self, bool whole, bp_error *error)
{
    if (self->ffmpeg.pid == 0) {
        return BP_OK;
    }
    child_wait(&self->ffmpeg);
    const bp_status fed = feeder_stop(self->feeder, error);
    self->feeder = NULL;
    TRY(fed);
    if (!whole || self->ffmpeg.exit_status != 0) {
        return ffmpeg_failure(&self->ffmpeg, self->base.source, error);
    }
    const ffmpeg_log log = ffmpeg_read_log(&self->ffmpeg);
    if (log.cut_off) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: cut off after %" PRIu64
                    " frames; ffmpeg says \"%s\"; copy or make it again",
                    byte_source_name(self->base.source), self->frames_read, log.quote);
    }
    warn_of_damage(self, &log);
    return BP_OK;
}

/* When the Y4M is at fault because it stopped short, ffmpeg knows why. */
static bp_status explain(ffmpeg_decoder *self, bp_status status, bp_error *error)
{
    const uint8_t *next = NULL;
    size_t size = 0;
    if (status == BP_ERROR_FORMAT &&
        byte_source_peek(self->ffmpeg.output, 1, &next, &size, NULL) == BP_OK && size == 0) {
        TRY(finish(self, false, error));
    }
    return status;
}

static bp_status read_frame(frame_decoder *base, const frame *out, bool *got, bp_error *error)
{
    ffmpeg_decoder *self = (ffmpeg_decoder *)base;
    TRY(explain(self, self->y4m->read(self->y4m, out, got, error), error));
    if (!*got) {
        return finish(self, self->frames_read > 0, error);
    }
    self->frames_read++;
    return BP_OK;
}

/* An image is a still when nothing follows its first picture. */
static bp_status detect_still(ffmpeg_decoder *self, bp_error *error)
{
    frame_format *format = &self->base.format;
    const size_t one_frame = Y4M_MARKER_BYTES + frame_packed_bytes(format);
    const uint8_t *bytes = NULL;
    size_t size = 0;
    TRY(byte_source_peek(self->ffmpeg.output, one_frame + 1, &bytes, &size, error));
    if (size > one_frame) {
        return BP_OK;
    }
    format->still = true;
    format->frames = 1;
    return finish(self, size == one_frame, error);
}

static bp_status start_decoding(ffmpeg_decoder *self, const picture_reader_options *options,
                                bp_error *error)
{
    frame_decoder *base = &self->base;
    ffprobe_facts facts;
    TRY(ffprobe_source(base->source, options, &facts, error));
    TRY(start_ffmpeg(self, &facts, error));
    const bp_status opened =
        y4m_decoder_open(self->ffmpeg.output, options, base->observer, &self->y4m, error);
    TRY(explain(self, opened, error));
    frame_format *format = &base->format;
    *format = self->y4m->format;
    format->weights = facts.weights;
    format->siting = facts.siting;
    /* Some decoders do not mark their frames, and leave the field order to the container. */
    if (format->fields == BP_FIELDS_PROGRESSIVE) {
        format->fields = facts.fields;
    }
    /* To ffmpeg, grey without a label is full range, as in PGM and TIFF. */
    format->full_range |= format->family == FRAME_GREY && !format->range_stated;
    if (facts.rgb) {
        format->family = FRAME_RGB;
        format->rgb_white = (1 << format->bits) - 1;
    }
    if (facts.high_dynamic_range) {
        observer_say(base->observer, BP_WARNING,
                     "%s: is HDR video, and will look flat; tone-map it to BT.709 first",
                     byte_source_name(base->source));
    }
    if (facts.part_frame) {
        observer_say(base->observer, BP_WARNING,
                     "%s: is cut off within a DV frame, so its last picture is wrong",
                     byte_source_name(base->source));
    }
    return facts.image ? detect_still(self, error) : BP_OK;
}

static void close_decoder(frame_decoder *base)
{
    ffmpeg_decoder *self = (ffmpeg_decoder *)base;
    if (self->ffmpeg.pid != 0) {
        child_stop(&self->ffmpeg);
        const ffmpeg_log log = ffmpeg_read_log(&self->ffmpeg);
        warn_of_damage(self, &log);
    }
    (void)feeder_stop(self->feeder, NULL);
    if (self->y4m) {
        self->y4m->close(self->y4m);
    }
    child_close(&self->ffmpeg);
    free(self);
}

bp_status ffmpeg_decoder_open(byte_source *source, const picture_reader_options *options,
                              const bp_observer *observer, frame_decoder **decoder, bp_error *error)
{
    ffmpeg_decoder *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "an ffmpeg reader");
    }
    self->base = (frame_decoder){{0}, source, observer, NULL, read_frame, close_decoder};
    const bp_status status = start_decoding(self, options, error);
    if (status != BP_OK) {
        close_decoder(&self->base);
        return status;
    }
    *decoder = &self->base;
    return BP_OK;
}
