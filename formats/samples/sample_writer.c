#include "formats/samples/sample_writer.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "formats/output/output_file.h"

enum {
    FEWEST_CODE_BITS = 6,
    MOST_CODE_BITS = 12,
    FILES_PER_WRITER = 2, /* the samples and the sidecar */
};

struct sample_writer {
    sample_layout layout;
    const bp_observer *observer;
    output_file *file;
    output_file *sidecar_file; /* NULL for a device or a pipe */
    uint64_t samples;
    uint64_t saturated;
};

bp_status sample_writer_check(const char *const *paths, size_t count, int input_descriptor,
                              bp_error *error)
{
    output_request *outputs = calloc(FILES_PER_WRITER * count + 1, sizeof *outputs);
    if (!outputs) {
        return FAIL_MEMORY(error, "the outputs");
    }
    output_request *sidecars = outputs + count;
    bp_status status = BP_OK;
    for (size_t i = 0; i < count && status == BP_OK; i++) {
        char *beside = NULL;
        status = paths[i] ? sidecar_path(paths[i], &beside, error) : BP_OK;
        outputs[i] = (output_request){paths[i], OUTPUT_BINARY};
        sidecars[i] = (output_request){beside, OUTPUT_TEXT};
    }
    if (status == BP_OK) {
        status = output_check(outputs, FILES_PER_WRITER * count, input_descriptor, error);
    }
    for (size_t i = 0; i < count; i++) {
        free((char *)sidecars[i].path);
    }
    free(outputs);
    return status;
}

static bp_status check_layout(const char *path, const sample_layout *layout, bp_error *error)
{
    if ((unsigned)layout->format > BP_FORMAT_F32 || (unsigned)layout->channel > BP_CHANNEL_CHROMA ||
        !layout->standard) {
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
    return BP_OK;
}

/* The extension, when other programs would take it for a container or another kind of sample. */
static const char *foreign_extension(const char *path)
{
    static const char *const foreign[] = {
        "wav",  "w64", "flac", "ogg", "aiff", "tbc", "ldf", "lds",  "png",  "jpg", "jpeg", "bmp",
        "tiff", "mp4", "mkv",  "mov", "avi",  "y4m", "yuv", "656",  "csv",  "txt", "hex",  "json",
        "npy",  "mat", "gz",   "zip", "f64",  "s32", "cs8", "cs16", "cf32", "cu8", "i16",  "i8"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < COUNT_OF(foreign); i++) {
        if (names_equal(dot + 1, foreign[i])) {
            return dot;
        }
    }
    return NULL;
}

static bp_sample_format settle_format(const char *path, bp_sample_format asked,
                                      const bp_observer *observer)
{
    const bp_sample_format named = sample_format_of_path(path);
    if (asked != BP_FORMAT_AUTO) {
        if (named != BP_FORMAT_AUTO && named != asked) {
            observer_say(observer, BP_NOTE, "%s: is written as %s, as --format says, not as %s",
                         path, sample_format_names[asked], sample_format_names[named]);
        }
        return asked;
    }
    const char *foreign = foreign_extension(path);
    if (foreign) {
        observer_say(observer, BP_WARNING,
                     "%s: is written as raw u16 samples, not as a %s file; end its name in .u16, "
                     ".u8, .s16, .s8 or .f32, or give --format",
                     path, foreign);
    }
    return named == BP_FORMAT_AUTO ? BP_FORMAT_U16 : named;
}

/* The sidecar is opened now, so that a job that could not finish does not start. */
static bp_status open_files(sample_writer *self, const char *path, bp_error *error)
{
    TRY(output_file_open(path, OUTPUT_BINARY, &self->file, error));
    char *beside = NULL;
    TRY(sidecar_path(path, &beside, error));
    const bp_status status =
        beside ? output_file_open(beside, OUTPUT_TEXT, &self->sidecar_file, error) : BP_OK;
    free(beside);
    return status;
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
    const bp_status status = open_files(self, path, error);
    if (status != BP_OK) {
        sample_writer_destroy(self);
        return status;
    }
    self->observer = observer;
    self->layout = *layout;
    self->layout.format = settle_format(path, layout->format, observer);
    *writer = self;
    return BP_OK;
}

void sample_writer_destroy(sample_writer *self)
{
    if (self) {
        output_file_discard(self->file);
        output_file_discard(self->sidecar_file);
        free(self);
    }
}

const sample_layout *sample_writer_layout(const sample_writer *self)
{
    return &self->layout;
}

sample_block sample_writer_convert(const sample_writer *self, const uint16_t *codes, size_t count,
                                   void *buffer)
{
    return samples_from_codes(&self->layout, codes, count, buffer);
}

sample_block sample_writer_convert_volts(const sample_writer *self, const float *volts,
                                         size_t count, void *buffer)
{
    return samples_from_volts(&self->layout, volts, count, buffer);
}

bp_status sample_writer_write(sample_writer *self, sample_block block, bp_error *error)
{
    self->samples += block.size / sample_format_bytes(self->layout.format);
    self->saturated += block.saturated;
    return output_file_write(self->file, block.bytes, block.size, error);
}

static bp_status write_sidecar(sample_writer *self, const sample_origin *origin, bp_error *error)
{
    if (!self->sidecar_file) {
        return BP_OK;
    }
    char *text = NULL;
    TRY(sidecar_to_text(output_file_name(self->sidecar_file), &self->layout, self->samples, origin,
                        &text, error));
    const bp_status status = output_file_write(self->sidecar_file, text, strlen(text), error);
    free(text);
    return status;
}

static bp_status finish(sample_writer *self, const sample_origin *origin, bp_error *error)
{
    TRY(output_file_finish(self->file, error));
    TRY(write_sidecar(self, origin, error));
    return self->sidecar_file ? output_file_finish(self->sidecar_file, error) : BP_OK;
}

static bp_status commit(sample_writer *self, bp_error *error)
{
    output_file *const files[FILES_PER_WRITER] = {self->file, self->sidecar_file};
    TRY(output_file_commit(files, COUNT_OF(files), error));
    if (self->saturated) {
        observer_say(self->observer, BP_WARNING,
                     "%s: %" PRIu64 " of %" PRIu64
                     " samples lay beyond the range of %s and were clipped; f32 holds them all",
                     output_file_name(self->file), self->saturated, self->samples,
                     sample_format_names[self->layout.format]);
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
