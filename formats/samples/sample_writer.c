#include "formats/samples/sample_writer.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "formats/samples/container.h"
#include "formats/samples/four_fsc.h"

enum {
    FEWEST_CODE_BITS = 6,
    MOST_CODE_BITS = 12,
    FILES_PER_WRITER =
        2 + MOST_METADATA_FILES, /* the samples, the sidecar, and a container's own */
    GATHERED_SAMPLES = 32768,
};

struct sample_writer {
    container_file inner;
    const container *container;
    const bp_observer *observer;
    output_file *sidecar_file; /* NULL for a device or a pipe */
    uint64_t saturated;
    size_t gathered;
    float volts[GATHERED_SAMPLES];
    float stored[GATHERED_SAMPLES];
};

static const container *container_of(bp_sample_format format)
{
    static const container bare = {0};
    return format == BP_FORMAT_WAV    ? &wav_container
           : format == BP_FORMAT_FLAC ? &flac_container
           : format == BP_FORMAT_TBC  ? &tbc_container
           : format >= BP_FORMAT_CVBS ? &cvbs_container
                                      : &bare;
}

static bp_sample_format format_for(const char *path, bp_sample_format asked)
{
    return asked                         ? asked
           : sample_format_of_path(path) ? sample_format_of_path(path)
                                         : BP_FORMAT_U16;
}

typedef struct {
    char sidecar[PATH_MAX + sizeof SIDECAR_SUFFIX];
    char metadata[MOST_METADATA_FILES][PATH_MAX];
} companions;

/* `names` starts out empty, and stays so for a pipe or a device. */
static bp_status name_companions(const char *path, bp_sample_format format, bp_channel channel,
                                 companions *names, bp_error *error)
{
    char *beside = NULL;
    TRY(sidecar_path(path, &beside, error));
    text_format(names->sidecar, sizeof names->sidecar, "%s", beside ? beside : "");
    const container *kind = container_of(format_for(path, format));
    if (beside && kind->name_metadata) {
        kind->name_metadata(path, channel, names->metadata);
    }
    free(beside);
    return BP_OK;
}

bp_status sample_writer_check(const char *const *paths, size_t count, bp_sample_format format,
                              int input_descriptor, bp_error *error)
{
    output_request *outputs = calloc(FILES_PER_WRITER * count + 1, sizeof *outputs);
    companions *names = calloc(count + 1, sizeof *names);
    bp_status status = outputs && names ? BP_OK : FAIL_MEMORY(error, "the outputs");
    for (size_t i = 0; i < count && status == BP_OK; i++) {
        status =
            paths[i] ? name_companions(paths[i], format, (bp_channel)i, &names[i], error) : BP_OK;
        outputs[i] = (output_request){paths[i], OUTPUT_BINARY};
        for (size_t k = 1; k < FILES_PER_WRITER; k++) {
            const char *name = k == 1 ? names[i].sidecar : names[i].metadata[k - 2];
            outputs[k * count + i] = (output_request){*name ? name : NULL, OUTPUT_TEXT};
        }
    }
    status = status == BP_OK
                 ? output_check(outputs, FILES_PER_WRITER * count, input_descriptor, error)
                 : status;
    free(names);
    free(outputs);
    return status;
}

static bp_status check_layout(const char *path, const sample_layout *layout, bp_error *error)
{
    if ((unsigned)layout->format > BP_FORMAT_CVBS_S16 ||
        (unsigned)layout->channel > BP_CHANNEL_PR || !layout->standard) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%s: unknown sample format, channel or standard",
                    path);
    }
    if (layout->code_bits < FEWEST_CODE_BITS || layout->code_bits > MOST_CODE_BITS) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%s: codes have %d to %d bits, not %d", path,
                    FEWEST_CODE_BITS, MOST_CODE_BITS, layout->code_bits);
    }
    if (!(layout->rate_hz >= 1) || !isfinite(layout->rate_hz)) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%s: %g Hz is no sample rate", path, layout->rate_hz);
    }
    if (format_for(path, layout->format) >= BP_FORMAT_TBC &&
        (!four_fsc_system_of(layout->standard) || layout->channel > BP_CHANNEL_CHROMA)) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "%s: this format has only composite and Y/C of pal, pal-m, ntsc and ntsc-j, "
                    "not %s of %s",
                    path, channel_names[layout->channel], layout->standard->name);
    }
    return BP_OK;
}

/* The extension, when other programs would take it for a container or another kind of sample. */
static const char *foreign_extension(const char *path)
{
    static const char *const foreign[] = {
        "w64", "ogg", "aiff", "ldf", "lds", "png", "jpg",  "jpeg", "bmp", "tiff", "mp4",
        "mkv", "mov", "avi",  "y4m", "yuv", "656", "csv",  "txt",  "hex", "json", "npy",
        "mat", "gz",  "zip",  "f64", "s32", "cs8", "cs16", "cf32", "cu8", "i16",  "i8"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < COUNT_OF(foreign); i++) {
        if (names_equal(dot + 1, foreign[i])) {
            return dot;
        }
    }
    return NULL;
}

static void remark_on_name(const char *path, bp_sample_format asked, const bp_observer *observer)
{
    const bp_sample_format named = sample_format_of_path(path);
    if (asked && named && named != asked && !(named == BP_FORMAT_CVBS && asked > named)) {
        observer_say(observer, BP_NOTE, "%s: is written as %s, as --format says, not as %s", path,
                     sample_format_names[asked], sample_format_names[named]);
    } else if (!asked && foreign_extension(path)) {
        observer_say(observer, BP_WARNING,
                     "%s: is written as raw u16 samples, not as a %s file; end its name in .u16, "
                     ".u8, .s16, .s8 or .f32, or give --format",
                     path, foreign_extension(path));
    }
}

/* All are opened now, so that a job that could not finish does not start. */
static bp_status open_files(sample_writer *self, const char *path, bp_error *error)
{
    container_file *inner = &self->inner;
    companions names = {0};
    TRY(output_file_open(path, OUTPUT_BINARY, &inner->file, error));
    TRY(name_companions(path, inner->layout.format, inner->layout.channel, &names, error));
    TRY(*names.sidecar ? output_file_open(names.sidecar, OUTPUT_TEXT, &self->sidecar_file, error)
                       : BP_OK);
    for (size_t i = 0; i < MOST_METADATA_FILES; i++) {
        TRY(*names.metadata[i]
                ? output_file_open(names.metadata[i], OUTPUT_TEXT, &inner->metadata[i], error)
                : BP_OK);
    }
    inner->state = calloc(1, self->container->state_size + 1);
    if (!inner->state) {
        return FAIL_MEMORY(error, path);
    }
    return self->container->start ? self->container->start(inner, error) : BP_OK;
}

bp_status sample_writer_open(const char *path, const sample_layout *layout,
                             const bp_observer *observer, sample_writer **writer, bp_error *error)
{
    *writer = NULL;
    TRY(check_layout(path, layout, error));
    sample_writer *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, path);
    }
    sample_layout *own = &self->inner.layout;
    *own = *layout;
    own->format = format_for(path, layout->format);
    own->rate_hz = sample_layout_rate_hz(own);
    self->container = container_of(own->format);
    self->observer = observer;
    const bp_status status = open_files(self, path, error);
    if (status != BP_OK) {
        sample_writer_destroy(self);
        return status;
    }
    remark_on_name(path, layout->format, observer);
    *writer = self;
    return BP_OK;
}

void sample_writer_destroy(sample_writer *self)
{
    if (!self) {
        return;
    }
    if (self->inner.state && self->container->release) {
        self->container->release(self->inner.state);
    }
    free(self->inner.state);
    output_file_discard(self->inner.file);
    output_file_discard(self->sidecar_file);
    for (size_t i = 0; i < MOST_METADATA_FILES; i++) {
        output_file_discard(self->inner.metadata[i]);
    }
    free(self);
}

const sample_layout *sample_writer_layout(const sample_writer *self)
{
    return &self->inner.layout;
}

sample_block sample_writer_convert(const sample_writer *self, const uint16_t *codes, size_t count,
                                   void *buffer)
{
    return samples_from_codes(&self->inner.layout, codes, count, buffer);
}

bp_status sample_writer_write(sample_writer *self, sample_block block, bp_error *error)
{
    TRY(self->container->write
            ? self->container->write(&self->inner, block, error)
            : output_file_write(self->inner.file, block.bytes, block.size, error));
    self->inner.samples += block.size / sample_format_bytes(self->inner.layout.format);
    self->saturated += block.saturated;
    return BP_OK;
}

static bp_status write_gathered(sample_writer *self, bp_error *error)
{
    const size_t count = self->gathered;
    self->gathered = 0;
    return count ? sample_writer_write(
                       self,
                       samples_from_volts(&self->inner.layout, self->volts, count, self->stored),
                       error)
                 : BP_OK;
}

bp_status sample_writer_write_volts(sample_writer *self, const float *volts, size_t count,
                                    bp_error *error)
{
    for (size_t done = 0; done < count;) {
        const size_t length = min_size(count - done, GATHERED_SAMPLES - self->gathered);
        memcpy(self->volts + self->gathered, volts + done, length * sizeof *volts);
        self->gathered += length;
        done += length;
        TRY(self->gathered == GATHERED_SAMPLES ? write_gathered(self, error) : BP_OK);
    }
    return BP_OK;
}

static bp_status write_sidecar(sample_writer *self, const sample_origin *origin, bp_error *error)
{
    char *text = NULL;
    TRY(sidecar_to_text(output_file_name(self->sidecar_file), &self->inner.layout,
                        self->inner.samples, self->container->header_bytes, origin, &text, error));
    const bp_status status = output_file_write(self->sidecar_file, text, strlen(text), error);
    free(text);
    return status;
}

/* Finishes the files, or else names them. */
static bp_status end_files(sample_writer *self, bool commits, bp_error *error)
{
    output_file *const files[FILES_PER_WRITER] = {self->inner.file, self->sidecar_file,
                                                  self->inner.metadata[0], self->inner.metadata[1]};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        TRY(files[i] ? output_file_finish(files[i], error) : BP_OK);
    }
    return commits ? output_file_commit(files, COUNT_OF(files), error) : BP_OK;
}

static bp_status finish(sample_writer *self, const sample_origin *origin, bp_error *error)
{
    TRY(write_gathered(self, error));
    TRY(self->container->finish ? self->container->finish(&self->inner, origin, error) : BP_OK);
    TRY(self->sidecar_file ? write_sidecar(self, origin, error) : BP_OK);
    return end_files(self, false, error);
}

static bp_status commit(sample_writer *self, bp_error *error)
{
    TRY(end_files(self, true, error));
    if (self->saturated) {
        observer_say(self->observer, BP_WARNING,
                     "%s: %" PRIu64 " of %" PRIu64
                     " samples lay beyond the range of %s and were clipped; f32 holds them all",
                     output_file_name(self->inner.file), self->saturated, self->inner.samples,
                     sample_format_names[self->inner.layout.format]);
    }
    return BP_OK;
}

bp_status sample_writer_commit(sample_writer *const *writers, size_t count,
                               const sample_origin *origin, bp_error *error)
{
    for (size_t i = 0; i < count; i++) {
        TRY(writers[i] ? finish(writers[i], origin, error) : BP_OK);
    }
    for (size_t i = 0; i < count; i++) {
        TRY(writers[i] ? commit(writers[i], error) : BP_OK);
    }
    return BP_OK;
}
