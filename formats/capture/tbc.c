/* ld-decode's TBC, as one unbroken signal: the padding after each second field is left out. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/error.h"
#include "core/list.h"
#include "formats/capture/capture_file.h"
#include "formats/database.h"
#include "formats/samples/four_fsc.h"
#include "formats/text/json_file.h"

typedef struct {
    const four_fsc_system *system;
    double width;
    double height;
    double white;
    double black;
    bool subcarrier_locked;
    list first_fields; /* of bool */
    size_t field_samples;
    size_t second_field_samples;
    uint64_t place;
} tbc_state;

static bp_status take_capture(void *context, sqlite3_stmt *row, bp_error *error)
{
    (void)error;
    *(tbc_state *)context =
        (tbc_state){.system = four_fsc_system_named(row_text(row, "system")),
                    .width = row_number(row, "field_width"),
                    .height = row_number(row, "field_height"),
                    .white = row_number(row, "white_16b_ire"),
                    .black = row_number(row, "black_16b_ire"),
                    .subcarrier_locked = row_number(row, "is_subcarrier_locked") != 0};
    return BP_OK;
}

static bp_status add_field(tbc_state *self, bool is_first, bp_error *error)
{
    return list_append(&self->first_fields, &is_first, sizeof is_first)
               ? BP_OK
               : FAIL_MEMORY(error, "the fields");
}

static bp_status take_field(void *context, sqlite3_stmt *row, bp_error *error)
{
    return add_field(context, row_number(row, "is_first_field") != 0, error);
}

static bp_status read_json(tbc_state *self, const char *path, bp_error *error)
{
    json_t *root = NULL;
    TRY(json_file_load(path, METADATA_JSON_MIB, &root, error));
    const json_t *video = json_object_get(root, "videoParameters");
    const json_t *fields = json_object_get(root, "fields");
    const char *system = json_string_value(json_object_get(video, "system"));
    *self = (tbc_state){
        .system =
            four_fsc_system_named(system                                                ? system
                                  : json_is_true(json_object_get(video, "isSourcePal")) ? "PAL"
                                                                                        : "NTSC"),
        .width = json_number_value(json_object_get(video, "fieldWidth")),
        .height = json_number_value(json_object_get(video, "fieldHeight")),
        .white = json_number_value(json_object_get(video, "white16bIre")),
        .black = json_number_value(json_object_get(video, "black16bIre")),
        .subcarrier_locked = json_is_true(json_object_get(video, "isSubcarrierLocked"))};
    bp_status status = BP_OK;
    for (size_t i = 0; i < json_array_size(fields) && status == BP_OK; i++) {
        status = add_field(
            self, json_is_true(json_object_get(json_array_get(fields, i), "isFirstField")), error);
    }
    json_decref(root);
    return status;
}

/* A pair's chroma may have only its luma's metadata. */
static bp_status read_metadata(capture_file *file, bp_error *error)
{
    static const char chroma_end[] = "_chroma.tbc";
    const char *name = file->facts.name;
    const size_t stem = strlen(name) - min_size(strlen(name), strlen(chroma_end));
    file->facts.channel =
        strcmp(name + stem, chroma_end) == 0 ? BP_CHANNEL_CHROMA : file->facts.channel;
    for (int attempt = 0; attempt < (file->facts.channel == BP_CHANNEL_CHROMA ? 4 : 2); attempt++) {
        char path[PATH_MAX];
        text_format(path, sizeof path, "%s.%s",
                    attempt < 2 || !file->luma_path ? name : file->luma_path,
                    attempt % 2 ? "json" : "db");
        if (attempt >= 2 && !file->luma_path) {
            text_format(path, sizeof path, "%.*s.tbc.%s", (int)stem, name,
                        attempt % 2 ? "json" : "db");
        }
        if (access(path, F_OK) != 0) {
            continue;
        }
        if (attempt % 2) {
            return read_json(file->state, path, error);
        }
        TRY(database_query(path, "SELECT * FROM capture LIMIT 1", take_capture, file->state,
                           error));
        return database_query(path, "SELECT is_first_field FROM field_record ORDER BY field_id",
                              take_field, file->state, error);
    }
    return FAIL(error, BP_ERROR_FORMAT, "%s: a TBC needs its .tbc.db or .tbc.json beside it", name);
}

static bp_status open_tbc(capture_file *file, bp_error *error)
{
    tbc_state *self = file->state;
    size_t channel = 0;
    TRY(capture_file_channel(file, 1, &channel, error));
    TRY(read_metadata(file, error));
    const bp_standard *standard = NULL;
    TRY(self->system ? bp_standard_find(self->system->standard, &standard, error) : BP_OK);
    if (!standard || !(self->width >= 700 && self->width <= 8192) ||
        2 * self->height != standard->raster->lines + 1 ||
        !(self->black >= 0 && self->white > self->black + 1 && self->white <= UINT16_MAX)) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: its metadata lacks a known system, a field's size, or black and white",
                    file->facts.name);
    }
    const int lines = standard->raster->lines;
    const size_t frame_samples =
        (size_t)self->width * (size_t)lines + (lines == 625 && self->subcarrier_locked ? 4 : 0);
    self->field_samples = (size_t)self->width * (size_t)self->height;
    self->second_field_samples = frame_samples - self->field_samples;

    /* Not every writer gives blanking, and black may have set-up. */
    const bool has_setup = lines == 525 && self->black > 64 * (self->system->blanking_code + 21);
    const double span = (self->white - self->black) / (has_setup ? 1 - BP_SETUP_FRACTION : 1);
    capture_facts *facts = &file->facts;
    file->scale = (sample_scale){span / standard->white_mv * 1000,
                                 facts->channel == BP_CHANNEL_CHROMA ? 32768 : self->white - span};
    facts->rate_hz =
        (double)frame_samples * BP_CLOCK_HZ / (double)bp_standard_frame_clocks(standard);
    facts->scale = SCALE_STATED;
    facts->step = 1;
    facts->standard = standard;
    TRY(standard == bp_standard_for_lines(525) && !has_setup
            ? bp_standard_find("ntsc-j", &facts->standard, error)
            : BP_OK);

    return BP_OK;
}

static bp_status read_tbc(capture_file *file, float *samples, size_t wanted, size_t *got,
                          bp_error *error)
{
    tbc_state *self = file->state;
    for (size_t size = 2; size >= 2 && *got < wanted;) {
        const size_t field = (size_t)(self->place / self->field_samples);
        const size_t into = (size_t)(self->place % self->field_samples);
        const bool is_first = field < self->first_fields.count
                                  ? ((const bool *)self->first_fields.items)[field]
                                  : field % 2 == 0;
        const size_t kept = is_first ? self->field_samples : self->second_field_samples;
        const uint8_t *bytes = NULL;
        TRY(byte_source_peek(
            file->source,
            2 * (into < kept ? min_size(kept - into, wanted - *got) : self->field_samples - into),
            &bytes, &size, error));
        for (size_t i = 0; into < kept && i < size / 2; i++) {
            samples[(*got)++] = (float)(bytes[2 * i] | bytes[2 * i + 1] << 8);
        }
        byte_source_skip(file->source, size);
        self->place += size / 2;
    }
    return BP_OK;
}

static void release_tbc(void *state)
{
    free(((tbc_state *)state)->first_fields.items);
}

const capture_format tbc_capture = {sizeof(tbc_state), open_tbc, read_tbc, release_tbc};
