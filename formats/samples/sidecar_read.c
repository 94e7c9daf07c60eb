/* Reading a sidecar: ours, or any other SigMF metadata. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/error.h"
#include "core/names.h"
#include "core/text.h"
#include "formats/output/destination.h"
#include "formats/samples/sidecar.h"
#include "formats/text/json_file.h"

/* Each getter leaves its result alone when the field is absent. */
static bp_status get_number(const json_t *object, const char *key, double low, double high,
                            double *value, bp_error *error)
{
    const json_t *field = json_object_get(object, key);
    if (!field) {
        return BP_OK;
    }
    *value = json_number_value(field);
    if (!json_is_number(field) || *value < low || *value > high) {
        return FAIL(error, BP_ERROR_FORMAT, "%s is not a number from %g to %g", key, low, high);
    }
    return BP_OK;
}

static bp_status get_count(const json_t *object, const char *key, double low, double high,
                           uint64_t *count, bp_error *error)
{
    double value = (double)*count;
    TRY(get_number(object, key, low, high, &value, error));
    if (value != floor(value)) {
        return FAIL(error, BP_ERROR_FORMAT, "%s is not a whole number", key);
    }
    *count = (uint64_t)value;
    return BP_OK;
}

static bp_status get_text(const json_t *object, const char *key, const char **text, bp_error *error)
{
    const json_t *field = json_object_get(object, key);
    if (field && !json_is_string(field)) {
        return FAIL(error, BP_ERROR_FORMAT, "%s is not a string", key);
    }
    *text = field ? json_string_value(field) : *text;
    return BP_OK;
}

static bp_status check_version(const json_t *global, bp_error *error)
{
    const json_t *extensions = json_object_get(global, "core:extensions");
    for (size_t i = 0; i < json_array_size(extensions); i++) {
        const char *name = "";
        const char *version = "";
        TRY(get_text(json_array_get(extensions, i), "name", &name, error));
        if (strcmp(name, SIDECAR_EXTENSION) != 0) {
            continue;
        }
        TRY(get_text(json_array_get(extensions, i), "version", &version, error));
        const long major = strtol(version, NULL, 10);
        if (major < 1) {
            return FAIL(error, BP_ERROR_FORMAT, "the backporch extension has no valid version");
        }
        if (major > SIDECAR_VERSION) {
            return FAIL(error, BP_ERROR_MISMATCH,
                        "is in format version %ld, and this release reads up to %d", major,
                        SIDECAR_VERSION);
        }
    }
    return BP_OK;
}

static bp_status read_datatype(const json_t *global, sidecar *facts, bp_error *error)
{
    const char *datatype = NULL;
    TRY(get_text(global, "core:datatype", &datatype, error));
    if (!datatype) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "is not SigMF: there is no core:datatype in \"global\"");
    }
    text_format(facts->datatype, sizeof facts->datatype, "%s", datatype);
    text_make_printable(facts->datatype);
    for (int i = BP_FORMAT_U16; i <= BP_FORMAT_F32; i++) {
        const bp_sample_format format = (bp_sample_format)i;
        const char *ours = sidecar_datatype(format);
        /* Some programs give single bytes a byte order too. */
        const size_t compared = strlen(ours) + (sample_format_bytes(format) > 1);
        if (strncmp(datatype, ours, compared) == 0) {
            facts->layout.format = format;
        }
    }
    return BP_OK;
}

static bp_status read_core(const json_t *root, const json_t *global, sidecar *facts,
                           bp_error *error)
{
    TRY(read_datatype(global, facts, error));
    TRY(get_number(global, "core:sample_rate", 1, 1e12, &facts->layout.rate_hz, error));
    facts->interleaved_channels = 1;
    TRY(get_count(global, "core:num_channels", 1, 0x1p53, &facts->interleaved_channels, error));
    TRY(get_count(global, "core:trailing_bytes", 0, 0x1p53, &facts->trailing_bytes, error));
    const json_t *captures = json_object_get(root, "captures");
    for (size_t i = 0; i < json_array_size(captures); i++) {
        uint64_t bytes = 0;
        TRY(get_count(json_array_get(captures, i), "core:header_bytes", 0, 0x1p53, &bytes, error));
        if (i > 0 && bytes) {
            return FAIL(error, BP_ERROR_FORMAT, "headers between captures cannot be read");
        }
        facts->header_bytes += bytes;
    }
    return BP_OK;
}

static bp_status read_extension(const json_t *global, sidecar *facts, bp_error *error)
{
    const char *standard = NULL;
    const char *channel = channel_names[BP_CHANNEL_CVBS];
    size_t channel_index = 0;
    uint64_t code_bits = 0;
    const char *format = sample_format_names[facts->layout.format];
    size_t format_index = 0;
    TRY(get_text(global, "backporch:format", &format, error));
    TRY(names_find("format", format, sample_format_names, &format_index, error));
    facts->layout.format =
        format_index > BP_FORMAT_F32 ? (bp_sample_format)format_index : facts->layout.format;
    TRY(get_text(global, "backporch:standard", &standard, error));
    TRY(standard ? bp_standard_find(standard, &facts->layout.standard, error) : BP_OK);
    TRY(get_text(global, "backporch:channel", &channel, error));
    TRY(names_find("channel", channel, channel_names, &channel_index, error));
    facts->layout.channel = (bp_channel)channel_index;
    TRY(get_count(global, "backporch:code_bits", 1, 16, &code_bits, error));
    facts->layout.code_bits = (int)code_bits;
    TRY(get_count(global, "backporch:frames", 0, 0x1p53, &facts->frames, error));
    TRY(get_count(global, "backporch:samples", 0, 0x1p53, &facts->samples, error));

    const json_t *levels = json_object_get(global, "backporch:levels");
    double volts_per_unit = NAN;
    double zero_volts = NAN;
    if (!levels) {
        return BP_OK;
    }
    TRY(get_number(levels, "volts_per_unit", 1e-12, 1e6, &volts_per_unit, error));
    TRY(get_number(levels, "zero_volts", -1e12, 1e12, &zero_volts, error));
    if (isnan(volts_per_unit) || isnan(zero_volts)) {
        return FAIL(error, BP_ERROR_FORMAT, "backporch:levels lacks volts_per_unit or zero_volts");
    }
    facts->scale = (sample_scale){1 / volts_per_unit, zero_volts};
    return BP_OK;
}

static bp_status read_fields(const json_t *root, sidecar *facts, bp_error *error)
{
    const json_t *global = json_object_get(root, "global");
    TRY(check_version(global, error));
    TRY(read_core(root, global, facts, error));
    return read_extension(global, facts, error);
}

/* Puts the file and the way out round a cause. */
static bp_status explain(const char *path, const bp_error *cause, bp_error *error)
{
    const bool newer = cause->status == BP_ERROR_MISMATCH;
    return FAIL(error, BP_ERROR_FORMAT, "%s: %s; %s", path, cause->message,
                newer ? "use a newer Backporch" : "correct the sidecar, or remove it");
}

static bp_status read_at(const char *path, sidecar *facts, bp_error *error)
{
    bp_error cause = {0};
    json_t *root = NULL;
    if (json_file_load(path, METADATA_JSON_MIB, &root, &cause) != BP_OK) {
        return FAIL(error, cause.status, "%.900s; correct the sidecar, or remove it",
                    cause.message);
    }
    facts->found = read_fields(root, facts, &cause) == BP_OK;
    json_decref(root);
    text_make_printable(cause.message);
    return facts->found ? BP_OK : explain(path, &cause, error);
}

/* Tries FILE.sigmf-meta, and then SigMF's own pairing of NAME.sigmf-data with NAME.sigmf-meta. */
static bp_status read_beside(const char *sample_path, sidecar *facts, bp_error *error)
{
    char path[PATH_MAX + sizeof SIDECAR_SUFFIX];
    text_format(path, sizeof path, "%s" SIDECAR_SUFFIX, sample_path);
    const char *dot = strrchr(sample_path, '.');
    if (access(path, F_OK) != 0 && dot && strcmp(dot, SIGMF_DATA_SUFFIX) == 0) {
        text_format(path, sizeof path, "%.*s" SIDECAR_SUFFIX, (int)(dot - sample_path),
                    sample_path);
    }
    return access(path, F_OK) == 0 ? read_at(path, facts, error) : BP_OK;
}

bp_status sidecar_read(const char *sample_path, sidecar *facts, bp_error *error)
{
    *facts = (sidecar){0};
    destination samples;
    /* What is wrong with the samples' own path is for their reader to say. */
    if (destination_find(sample_path, &samples, NULL) != BP_OK || !destination_is_file(&samples)) {
        return BP_OK;
    }
    TRY(read_beside(samples.path, facts, error));
    return facts->found ? BP_OK : read_beside(sample_path, facts, error);
}
