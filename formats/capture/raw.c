/* Samples with no header, as a sidecar or the user describes them. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/cpu.h"
#include "core/error.h"
#include "core/observer.h"
#include "formats/capture/capture_file.h"

enum {
    MOST_CHANNELS = 64
};

typedef struct {
    char type; /* 'u', 'i' or 'f' */
    size_t bytes;
    bool big_endian;
    size_t channels;
    size_t channel;
    uint64_t left; /* samples of a regular file */
} raw_state;

/* SigMF's names: "ri16_le". */
static bp_status read_datatype(const capture_file *file, const char *datatype, bp_error *error)
{
    raw_state *self = file->state;
    char *end = NULL;
    const long bits = datatype[0] && datatype[1] ? strtol(datatype + 2, &end, 10) : 0;
    const bool whole = bits && (datatype[1] == 'u' || datatype[1] == 'i') &&
                       (bits == 8 || bits == 16 || bits == 32);
    if (datatype[0] != 'r' || !(whole || (datatype[1] == 'f' && (bits == 32 || bits == 64)))) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: its datatype is %s, but baseband video has real samples, such as ri16_le",
                    file->facts.name, datatype);
    }
    self->type = datatype[1];
    self->bytes = (size_t)bits / 8;
    self->big_endian = strcmp(end, "_be") == 0;
    return BP_OK;
}

static bp_status pass_header(capture_file *file, bp_error *error)
{
    for (uint64_t left = file->sidecar.header_bytes; left > 0;) {
        const uint8_t *bytes = NULL;
        size_t got = 0;
        TRY(byte_source_peek(file->source, left < 65536 ? (size_t)left : 65536, &bytes, &got,
                             error));
        byte_source_skip(file->source, got);
        left = got ? left - got : 0;
    }
    return BP_OK;
}

static bp_status open_raw(capture_file *file, bp_error *error)
{
    raw_state *self = file->state;
    const sidecar *said = &file->sidecar;
    capture_facts *facts = &file->facts;
    /* The first formats of both lists are the same. */
    const bool as_said =
        said->found && (!file->kind || (int)file->kind == (int)said->layout.format);
    TRY(read_datatype(
        file, as_said ? said->datatype : sidecar_datatype((bp_sample_format)file->kind), error));
    self->channels = said->found ? (size_t)said->interleaved_channels : 1;
    if (self->channels > MOST_CHANNELS) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: has more than %d channels", facts->name,
                    MOST_CHANNELS);
    }
    TRY(capture_file_channel(file, self->channels, &self->channel, error));
    TRY(pass_header(file, error));
    facts->rate_hz = said->layout.rate_hz;
    facts->standard = said->layout.standard;
    facts->channel = said->layout.channel;
    facts->step = said->step > 0 ? said->step : self->type != 'f';
    if (as_said && said->scale.units_per_volt > 0) {
        file->scale = said->scale;
        facts->scale = SCALE_STATED;
        facts->exact = !said->is_reading;
    } else if (self->type != 'u' && !said->is_reading) {
        file->scale.units_per_volt =
            self->type == 'i' ? (double)(1ULL << (8 * self->bytes - 1)) : 1;
        facts->scale = SCALE_CUSTOMARY;
    }
    const int64_t size = byte_source_size(file->source);
    const uint64_t other_bytes = said->header_bytes + said->trailing_bytes;
    const uint64_t data_bytes =
        size > 0 && (uint64_t)size > other_bytes ? (uint64_t)size - other_bytes : 0;
    facts->samples = data_bytes / (self->bytes * self->channels);
    self->left = said->trailing_bytes ? facts->samples : UINT64_MAX;
    if (as_said && said->samples && said->samples != facts->samples) {
        observer_say(file->observer, BP_WARNING,
                     "%s: has %" PRIu64 " samples, but its sidecar says %" PRIu64
                     "; it was cut, or the sidecar is that of another file",
                     facts->name, facts->samples, said->samples);
    }
    return BP_OK;
}

static float convert_one(const raw_state *self, const uint8_t *bytes)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < self->bytes; i++) {
        bits = bits << 8 | bytes[self->big_endian ? i : self->bytes - 1 - i];
    }
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    const union {
        uint64_t bits;
        double value;
    } wide = {bits};
    const int64_t sign = self->type == 'i' ? (int64_t)(1ULL << (8 * self->bytes - 1)) : 0;
    return self->type != 'f'  ? (float)(((int64_t)bits ^ sign) - sign)
           : self->bytes == 4 ? narrow.value
                              : (float)wide.value;
}

/* The common formats have loops that compilers vectorise. */
CPU_CLONES static void convert(const raw_state *self, const uint8_t *restrict bytes, size_t count,
                               float *restrict out)
{
    const bool plain = self->channels == 1 && !self->big_endian;
    const int sign = self->type == 'i' && self->bytes <= 2 ? 1 << (8 * self->bytes - 1) : 0;
    if (plain && self->bytes == 1) {
        for (size_t i = 0; i < count; i++) {
            out[i] = (float)((bytes[i] ^ sign) - sign);
        }
    } else if (plain && self->bytes == 2) {
        for (size_t i = 0; i < count; i++) {
            out[i] = (float)(((bytes[2 * i] | bytes[2 * i + 1] << 8) ^ sign) - sign);
        }
    } else if (plain && self->bytes == 4 && self->type == 'f' &&
               __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
        memcpy(out, bytes, count * sizeof *out);
    } else {
        for (size_t i = 0; i < count; i++) {
            out[i] = convert_one(self, bytes + (i * self->channels + self->channel) * self->bytes);
        }
    }
}

static bp_status read_raw(capture_file *file, float *samples, size_t wanted, size_t *got,
                          bp_error *error)
{
    raw_state *self = file->state;
    const size_t stride = self->bytes * self->channels;
    const uint8_t *bytes = NULL;
    size_t size = 0;
    TRY(byte_source_peek(file->source, (wanted < self->left ? wanted : (size_t)self->left) * stride,
                         &bytes, &size, error));
    *got = size / stride;
    if (*got) {
        convert(self, bytes, *got, samples);
    }
    byte_source_skip(file->source, size);
    self->left -= *got;
    if (size % stride) {
        observer_say(file->observer, BP_WARNING,
                     "%s: ends in the middle of a sample; is the format right?", file->facts.name);
    }
    return BP_OK;
}

const capture_format raw_capture = {sizeof(raw_state), open_raw, read_raw, NULL};
