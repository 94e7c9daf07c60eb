#include "formats/capture/capture_reader.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/error.h"
#include "core/observer.h"
#include "core/setting_rows.h"
#include "formats/capture/capture_file.h"
#include "formats/output/output_file.h"
#include "formats/samples/four_fsc.h"

enum {
    BLOCK_SAMPLES = 16384,
    MOST_OUTPUTS = 8,
};

static const char *const format_names[] = {"auto", "u16", "u8",   "s16", "s8",  "f32", "wav",
                                           "flac", "tbc", "cvbs", "hex", "csv", NULL};

#define SETTINGS_OF bp_capture
static const bp_setting settings[] = {
    CHOICE_ROW("format", format, format_names, "auto: by sidecar, content or extension"),
    RATE_ROW(rate_hz, 1, 1e12, "the sample rate, where the file has none"),
    OPTIONAL_ROW("units-per-volt", units_per_volt, REAL, "N", 1e-9, 1e12,
                 "the scale; 784 for our 10-bit codes"),
    TEXT_ROW("column", column, "NAME",
             "a CSV's column or a WAV's channel: a name, or a number from 1"),
    TEXT_ROW("chroma", chroma_path, "FILE", "the C of a Y/C pair"),
    TEXT_ROW("chroma-column", chroma_column, "NAME", "the same, in a column or channel"),
    NUMBER_ROW("start", start_s, REAL, "SECONDS", 0, 1e6, "pass over the start"),
    OPTIONAL_ROW("duration", duration_s, REAL, "SECONDS", 1e-12, 1e6, "read no more than this"),
    {0},
};

struct capture_reader {
    const bp_observer *observer;
    bp_capture capture; /* with the chroma of a pair found */
    const bp_standard *hint;
    char chroma_path[PATH_MAX];
    capture_file files[2];
    bool is_pair;
    capture_facts facts;
    uint64_t to_skip;
    uint64_t left;
    uint64_t delivered;
    float block[BLOCK_SAMPLES];
};

const bp_setting *bp_capture_settings(void)
{
    return settings;
}

static bp_status open_chroma(capture_reader *self, const bp_capture *capture, bp_error *error)
{
    if (!capture->chroma_path && byte_source_size(self->files[0].source) < 0) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%s: --chroma-column needs a file, not a pipe",
                    self->facts.name);
    }
    self->files[1] =
        (capture_file){.capture = capture,
                       .observer = self->observer,
                       .hint = self->hint,
                       .luma_path = capture->path,
                       .column = capture->chroma_column ? capture->chroma_column : capture->column};
    TRY(capture_file_open(&self->files[1],
                          capture->chroma_path ? capture->chroma_path : capture->path, error));
    const capture_facts *chroma = &self->files[1].facts;
    if (fabs(chroma->rate_hz / self->facts.rate_hz - 1) > 1e-9 ||
        (chroma->scale == SCALE_UNKNOWN) != (self->facts.scale == SCALE_UNKNOWN)) {
        return FAIL(error, BP_ERROR_MISMATCH,
                    "%s and %s differ in rate or scale, so they are no Y/C pair", self->facts.name,
                    chroma->name);
    }
    if (self->facts.channel == BP_CHANNEL_CHROMA) {
        return FAIL(error, BP_ERROR_MISMATCH, "%s: is the chroma channel; give the luma file first",
                    self->facts.name);
    }
    self->facts.channel = BP_CHANNEL_CVBS;
    return BP_OK;
}

static bp_status open_files(capture_reader *self, bp_capture *capture, bp_error *error)
{
    if (!capture->path) {
        return FAIL(error, BP_ERROR_ARGUMENT, "no input is named");
    }
    TRY(bp_settings_check(settings, capture, error));
    self->files[0] = (capture_file){.capture = capture,
                                    .observer = self->observer,
                                    .hint = self->hint,
                                    .column = capture->column};
    TRY(capture_file_open(&self->files[0], capture->path, error));
    if (!capture->chroma_path && chroma_path_of(capture->path, self->chroma_path) &&
        access(self->chroma_path, F_OK) == 0) {
        observer_say(self->observer, BP_NOTE, "%s is read with %s as its chroma", capture->path,
                     self->chroma_path);
        capture->chroma_path = self->chroma_path;
    }
    capture_facts *facts = &self->facts;
    *facts = self->files[0].facts;
    self->is_pair = capture->chroma_path || capture->chroma_column;
    TRY(self->is_pair ? open_chroma(self, capture, error) : BP_OK);
    self->to_skip = (uint64_t)round(capture->start_s * facts->rate_hz);
    self->left = capture->duration_s > 0 ? (uint64_t)round(capture->duration_s * facts->rate_hz)
                                         : UINT64_MAX;
    facts->samples = facts->samples > self->to_skip ? facts->samples - self->to_skip : 0;
    facts->samples = facts->samples < self->left ? facts->samples : self->left;
    return BP_OK;
}

bp_status capture_open(const bp_capture *capture, const bp_standard *hint,
                       const bp_observer *observer, capture_reader **reader, bp_error *error)
{
    *reader = NULL;
    capture_reader *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the capture");
    }
    self->observer = observer;
    self->capture = *capture;
    self->hint = hint;
    const bp_status status = open_files(self, &self->capture, error);
    if (status != BP_OK) {
        capture_close(self);
        return status;
    }
    *reader = self;
    return BP_OK;
}

void capture_close(capture_reader *self)
{
    if (self) {
        capture_file_free(&self->files[0]);
        capture_file_free(&self->files[1]);
        free(self);
    }
}

const capture_facts *capture_facts_of(const capture_reader *self)
{
    return &self->facts;
}

static bp_status read_block(capture_reader *self, float *samples, size_t wanted, size_t *got,
                            bp_error *error)
{
    TRY(observer_progress(self->observer, self->delivered, self->facts.samples, error));
    TRY(capture_file_read(&self->files[0], samples, wanted, got, error));
    size_t chroma_count = *got;
    if (self->is_pair) {
        TRY(capture_file_read(&self->files[1], self->block, wanted, &chroma_count, error));
        for (size_t i = 0; i < min_size(*got, chroma_count); i++) {
            samples[i] += self->block[i];
        }
    }
    if (chroma_count != *got) {
        observer_say(self->observer, BP_WARNING, "%s: ends before the other half of its pair",
                     self->files[chroma_count < *got].facts.name);
        *got = min_size(*got, chroma_count);
    }
    self->left = *got < wanted ? 0 : self->left;
    return BP_OK;
}

bp_status capture_read(capture_reader *self, float *samples, size_t wanted, size_t *got,
                       bp_error *error)
{
    for (*got = 0; *got < wanted && self->left > 0;) {
        const uint64_t due = self->to_skip ? self->to_skip : self->left;
        const size_t room = min_size(wanted - *got, BLOCK_SAMPLES);
        size_t count = 0;
        TRY(read_block(self, samples + *got, due < room ? (size_t)due : room, &count, error));
        if (self->to_skip) {
            self->to_skip -= count;
        } else {
            self->left -= self->left ? count : 0;
            self->delivered += count;
            *got += count;
        }
    }
    if (self->delivered == 0 && wanted > 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: has no samples%s", self->facts.name,
                    self->files[0].capture->start_s > 0 ? " after --start" : "");
    }
    return BP_OK;
}

bp_status capture_check_outputs(const capture_reader *self, const char *const *paths, size_t count,
                                bp_error *error)
{
    output_request requests[MOST_OUTPUTS];
    count = min_size(count, MOST_OUTPUTS);
    for (size_t i = 0; i < count; i++) {
        requests[i] = (output_request){paths[i], OUTPUT_TEXT};
    }
    for (int i = 0; i <= self->is_pair; i++) {
        TRY(output_check(requests, count, byte_source_descriptor(self->files[i].source), error));
    }
    return BP_OK;
}
