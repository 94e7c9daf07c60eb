/* Jansson's setters take NULL and fail, so one flag gathers every failure. */
#include "formats/samples/sidecar_write.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/text.h"
#include "formats/output/destination.h"

#define SIGMF_VERSION "1.2.5"

bp_status sidecar_path(const char *sample_path, char **path, bp_error *error)
{
    *path = NULL;
    destination samples;
    TRY(destination_find(sample_path, &samples, error));
    if (!destination_is_file(&samples)) {
        return BP_OK;
    }
    text_buffer made = {0};
    text_print(&made, "%s" SIDECAR_SUFFIX, samples.path);
    return text_finish(&made, path, error);
}

const char *sidecar_datatype(bp_sample_format format)
{
    static const char *const datatypes[] = {
        [BP_FORMAT_U16] = "ru16_le",      [BP_FORMAT_U8] = "ru8",      [BP_FORMAT_S16] = "ri16_le",
        [BP_FORMAT_S8] = "ri8",           [BP_FORMAT_F32] = "rf32_le", [BP_FORMAT_TBC] = "ru16_le",
        [BP_FORMAT_CVBS_U16] = "ru16_le", [BP_FORMAT_CVBS_S16] = NULL};
    return datatypes[format] ? datatypes[format] : datatypes[BP_FORMAT_S16];
}

static json_t *whole_or_null(json_t *object, bool whole)
{
    if (!whole) {
        json_decref(object);
    }
    return whole ? object : NULL;
}

/* The value that stands in the file for the DAC code nearest to a level. */
static double stored_level(const sample_layout *layout, double level_mv)
{
    sample_layout dac = *layout;
    dac.format = BP_FORMAT_U16;
    const sample_scale codes = sample_layout_scale(&dac);
    const sample_scale stored = sample_layout_scale(layout);
    const double code = round(codes.zero_volts + codes.units_per_volt * level_mv / 1000);
    const double value = stored.zero_volts +
                         (code - codes.zero_volts) * stored.units_per_volt / codes.units_per_volt;
    return layout->format == BP_FORMAT_F32 ? value : floor(value + 0.5);
}

static json_t *levels_object(const sample_layout *layout, double black_mv)
{
    const bp_standard *standard = layout->standard;
    const int sync_codes = BP_SYNC_TIP_CODE - bp_standard_blanking_code(standard);
    const struct {
        const char *name;
        double mv;
    } levels[] = {{"sync", sync_codes * 1000.0 / BP_CODES_PER_VOLT},
                  {"blanking", 0},
                  {"black", black_mv},
                  {"white", standard->white_mv}};
    const sample_scale scale = sample_layout_scale(layout);
    json_t *all =
        json_pack("{so so}", "volts_per_unit", json_plain_number(1 / scale.units_per_volt),
                  "zero_volts", json_plain_number(scale.zero_volts));
    bool whole = true;
    for (size_t i = 0; layout->channel < BP_CHANNEL_CHROMA && i < COUNT_OF(levels); i++) {
        whole &= json_object_set_new(all, levels[i].name,
                                     json_plain_number(stored_level(layout, levels[i].mv))) == 0;
    }
    return whole_or_null(all, whole);
}

/* JSON holds only UTF-8, and SigMF's schema refuses some first characters. */
static json_t *dataset_name(const char *path)
{
    const char *file_name = path_file_name(path);
    char name[PATH_MAX];
    text_format(name, sizeof name, "%.*s", (int)(strlen(file_name) - strlen(SIDECAR_SUFFIX)),
                file_name);
    text_make_printable(name);
    if (*name && strchr("\\:*?\"<>|", *name)) {
        *name = '_';
    }
    return json_string(name);
}

static json_t *global_object(const char *path, const sample_layout *layout, uint64_t samples,
                             const sample_origin *origin)
{
    const struct {
        const char *name;
        json_t *value;
    } fields[] = {
        {"core:version", json_string(SIGMF_VERSION)},
        {"core:dataset", dataset_name(path)},
        {"core:datatype", json_string(sidecar_datatype(layout->format))},
        {"core:sample_rate", json_plain_number(layout->rate_hz)},
        {"core:recorder", json_sprintf("backporch %s", bp_version())},
        {"core:extensions", json_pack("[{ss so sb}]", "name", SIDECAR_EXTENSION, "version",
                                      json_sprintf("%d.0.0", SIDECAR_VERSION), "optional", true)},
        {"backporch:standard", json_string(layout->standard->name)},
        {"backporch:format", json_string(sample_format_names[layout->format])},
        {"backporch:channel", json_string(channel_names[layout->channel])},
        {"backporch:code_bits", json_integer(layout->code_bits)},
        {"backporch:frames", json_integer((json_int_t)origin->frames)},
        {"backporch:samples", json_integer((json_int_t)samples)},
        {"backporch:levels", levels_object(layout, origin->black_mv)},
        {"backporch:settings", json_of_settings(origin->settings, origin->group_count)},
    };
    json_t *global = json_object();
    bool whole = true;
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        whole &= json_object_set_new(global, fields[i].name, fields[i].value) == 0;
    }
    return whole_or_null(global, whole);
}

bp_status sidecar_to_text(const char *path, const sample_layout *layout, uint64_t samples,
                          size_t header_bytes, const sample_origin *origin, char **text,
                          bp_error *error)
{
    json_t *root =
        json_pack("{so s[{si so*}] s[]}", "global", global_object(path, layout, samples, origin),
                  "captures", "core:sample_start", 0, "core:header_bytes",
                  header_bytes ? json_integer((json_int_t)header_bytes) : NULL, "annotations");
    char *dumped = root ? json_dumps(root, JSON_INDENT(2)) : NULL;
    json_decref(root);
    text_buffer out = {.failed = !dumped};
    text_print(&out, "%s\n", dumped ? dumped : "");
    free(dumped);
    return text_finish(&out, text, error);
}
