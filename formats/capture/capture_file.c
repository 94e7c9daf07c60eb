#include "formats/capture/capture_file.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "formats/text/hex_words.h"

enum {
    SNIFFED_BYTES = 8192
};

static const double highest_rate_hz = 1e12;

static const struct {
    const char *extension;
    bp_capture_format kind;
} extensions[] = {{"u16", BP_CAPTURE_U16}, {"u8", BP_CAPTURE_U8},   {"s16", BP_CAPTURE_S16},
                  {"s8", BP_CAPTURE_S8},   {"f32", BP_CAPTURE_F32}, {"hex", BP_CAPTURE_HEX},
                  {"mem", BP_CAPTURE_HEX}, {"csv", BP_CAPTURE_CSV}, {"tsv", BP_CAPTURE_CSV}};

static bp_status find_kind(capture_file *self, const char *path, bp_error *error)
{
    const uint8_t *head = NULL;
    size_t size = 0;
    TRY(byte_source_peek(self->source, SNIFFED_BYTES, &head, &size, error));
    if (size == 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: is empty", self->facts.name);
    }
    /* The first formats of both lists are the same. */
    const bp_sample_format written =
        self->sidecar.found ? self->sidecar.layout.format : sample_format_of_path(path);
    self->kind = self->capture->format       ? self->capture->format
                 : written >= BP_FORMAT_CVBS ? BP_CAPTURE_CVBS
                 : written >= BP_FORMAT_WAV  ? (bp_capture_format)written
                                             : BP_CAPTURE_AUTO;
    if (self->kind || self->sidecar.found) {
        return BP_OK;
    }
    if (size >= 12 && (memcmp(head + 8, "WAVE", 4) == 0 || memcmp(head, "fLaC", 4) == 0)) {
        self->kind = *head == 'f' ? BP_CAPTURE_FLAC : BP_CAPTURE_WAV;
    }
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && !self->kind && i < COUNT_OF(extensions); i++) {
        self->kind =
            names_equal(dot + 1, extensions[i].extension) ? extensions[i].kind : BP_CAPTURE_AUTO;
    }
    if (!self->kind && looks_like_text(head, size)) {
        self->kind = looks_like_hex_words(head, size) ? BP_CAPTURE_HEX : BP_CAPTURE_CSV;
        observer_say(self->observer, BP_NOTE, "%s is read as %s; --format changes that",
                     self->facts.name, self->kind == BP_CAPTURE_HEX ? "hexadecimal words" : "CSV");
    } else if (!self->kind) {
        self->kind = BP_CAPTURE_U16;
        observer_say(self->observer, BP_NOTE, "%s is read as u16; --format changes that",
                     self->facts.name);
    }
    return BP_OK;
}

/* A sidecar's name stands for its samples. */
static const char *samples_path(const char *path, char buffer[PATH_MAX])
{
    const char *dot = strrchr(path, '.');
    if (!dot || strcmp(dot, SIDECAR_SUFFIX) != 0) {
        return path;
    }
    text_format(buffer, PATH_MAX, "%.*s" SIGMF_DATA_SUFFIX, (int)(dot - path), path);
    if (access(buffer, F_OK) != 0) {
        text_format(buffer, PATH_MAX, "%.*s", (int)(dot - path), path);
    }
    return buffer;
}

static bp_status settle_rate_and_scale(capture_file *self, bp_error *error)
{
    const bp_capture *capture = self->capture;
    capture_facts *facts = &self->facts;
    const bp_standard *standard = self->hint ? self->hint : facts->standard;
    if (capture->rate_hz == BP_RATE_4FSC && !standard) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "%s: --rate 4fsc needs -s; or give 17734475 for pal, or 14318181.8 for ntsc",
                    facts->name);
    }
    const double given_hz = capture->rate_hz == BP_RATE_4FSC
                                ? 4 * bp_standard_subcarrier_hz(standard)
                                : capture->rate_hz;
    if (given_hz > 0) {
        if (fabs(facts->rate_hz / given_hz - 1) > 1e-3 && facts->rate_hz > 0) {
            observer_say(self->observer, BP_WARNING,
                         "%s: gives its rate as %.9g Hz, but is read at %.9g Hz", facts->name,
                         facts->rate_hz, given_hz);
        }
        facts->rate_hz = given_hz;
        facts->rate_uncertainty = 0;
    }
    if (!(facts->rate_hz > 0 && facts->rate_hz <= highest_rate_hz)) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "%s: the sample rate is not known; give it, as in --rate 27M", facts->name);
    }
    if (capture->units_per_volt > 0) {
        self->scale.units_per_volt = capture->units_per_volt;
        facts->scale = SCALE_STATED;
    }
    facts->step /= self->scale.units_per_volt;
    return BP_OK;
}

bp_status capture_file_open(capture_file *self, const char *path, bp_error *error)
{
    self->scale = (sample_scale){1, 0};
    self->facts.channel = self->luma_path ? BP_CHANNEL_CHROMA : BP_CHANNEL_CVBS;
    char buffer[PATH_MAX];
    path = samples_path(path, buffer);
    TRY(byte_source_open(path, &self->source, error));
    self->facts.name = byte_source_name(self->source);
    TRY(sidecar_read(path, &self->sidecar, error));
    TRY(find_kind(self, path, error));
    if (self->kind == BP_CAPTURE_CVBS) {
        TRY(self->sidecar.layout.format >= BP_FORMAT_CVBS
                ? BP_OK
                : cvbs_meta_read(self, self->hint, error));
        self->kind = BP_CAPTURE_AUTO;
    }
    self->format = self->kind == BP_CAPTURE_WAV || self->kind == BP_CAPTURE_FLAC ? &sound_capture
                   : self->kind == BP_CAPTURE_TBC                                ? &tbc_capture
                   : self->kind == BP_CAPTURE_HEX                                ? &hex_capture
                   : self->kind == BP_CAPTURE_CSV                                ? &csv_capture
                                                                                 : &raw_capture;
    self->state = calloc(1, self->format->state_size);
    if (!self->state) {
        return FAIL_MEMORY(error, "the capture");
    }
    TRY(self->format->open(self, error));
    return settle_rate_and_scale(self, error);
}

void capture_file_free(capture_file *self)
{
    if (self->state && self->format->release) {
        self->format->release(self->state);
    }
    free(self->state);
    byte_source_close(self->source);
    *self = (capture_file){0};
}

bp_status capture_file_read(capture_file *self, float *samples, size_t wanted, size_t *got,
                            bp_error *error)
{
    *got = 0;
    TRY(self->format->read(self, samples, wanted, got, error));
    const float zero = (float)self->scale.zero_volts;
    const float gain = (float)(1 / self->scale.units_per_volt);
    const size_t count = *got;
    int wild = 0;
    for (size_t i = 0; i < count; i++) {
        samples[i] = (samples[i] - zero) * gain;
        wild |= !(fabsf(samples[i]) < 1e12F);
    }
    if (wild) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: has a value that is NaN, infinite or beyond 1e12 before byte %" PRIu64
                    "; is the format right?",
                    self->facts.name, byte_source_offset(self->source));
    }
    return BP_OK;
}

bp_status capture_file_put(capture_file *self, double value, uint64_t line_number, float *samples,
                           size_t *count, bp_error *error)
{
    if (isnan(value) && self->known_seen) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: line %" PRIu64 ": a sample is x or z; --duration can stop before it",
                    self->facts.name, line_number);
    }
    if (isnan(value)) {
        self->unknown_samples++;
        return BP_OK;
    }
    if (!self->known_seen && self->unknown_samples) {
        observer_say(self->observer, BP_NOTE,
                     "%s: the first %" PRIu64 " samples are x or z, and were passed over",
                     self->facts.name, self->unknown_samples);
    }
    self->known_seen = true;
    samples[(*count)++] = fabs(value) < 1e30 ? (float)value : INFINITY;
    return BP_OK;
}

bp_status capture_file_channel(const capture_file *self, size_t channels, size_t *channel,
                               bp_error *error)
{
    char *end = NULL;
    const unsigned long number = self->column ? strtoul(self->column, &end, 10) : 1;
    if ((end && *end) || number < 1 || number > channels) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "%s: has no channel '%s'; it has %zu, numbered from 1", self->facts.name,
                    self->column, channels);
    }
    if (!self->column && channels > 1) {
        observer_say(self->observer, BP_NOTE,
                     "%s: the first of %zu channels is read; --column picks another",
                     self->facts.name, channels);
    }
    *channel = number - 1;
    return BP_OK;
}
