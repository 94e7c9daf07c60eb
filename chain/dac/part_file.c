/* Parts from presets and JSON files, and measured transfer tables. */
#include <limits.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "core/error.h"
#include "core/names.h"
#include "core/text.h"
#include "dac/part.h"
#include "formats/text/json_file.h"
#include "formats/text/json_settings.h"
#include "formats/transfer_table.h"

enum {
    PART_FILE_VERSION = 1
};

bp_status bp_dac_part_load_table(const char *path, bp_dac_part *part, bp_error *error)
{
    float volts[BP_DAC_MOST_CODES] = {0};
    size_t count = 0;
    TRY(transfer_table_read(path, volts, COUNT_OF(volts), &count, error));
    if (count < 64 || (count & (count - 1))) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: has %zu values; a table has one for each code, such as 256 or 1024", path,
                    count);
    }
    if (!(volts[count - 1] - volts[0] > 0.1 && volts[count - 1] - volts[0] < 20)) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: runs from %g to %g; a table is in volts, and rises", path, volts[0],
                    volts[count - 1]);
    }
    memcpy(part->table_v, volts, sizeof volts);
    part->architecture = BP_DAC_TABLE;
    part->bits = ilogb((double)count);
    /* The table stands in for all that these describe. */
    part->mismatch = part->gradient_x = part->gradient_y = part->bowl = 0;
    part->output_impedance_ohm = part->resistor_tolerance = part->driver_resistance = 0;
    return BP_OK;
}

static bp_status load_table_beside(const char *path, const char *name, bp_dac_part *part,
                                   bp_error *error)
{
    const char *slash = strrchr(path, '/');
    char table[PATH_MAX];
    text_format(table, sizeof table, "%.*s%s", slash && *name != '/' ? (int)(slash + 1 - path) : 0,
                path, name);
    return bp_dac_part_load_table(table, part, error);
}

static bp_status read_part(const char *path, json_t *root, bp_dac_part *part, bp_error *error)
{
    static const char *const own_keys[] = {"version", "description", "preset", "table", NULL};
    const json_t *version = json_object_get(root, "version");
    if (!json_is_object(root) || (version && json_number_value(version) != PART_FILE_VERSION)) {
        return FAIL(
            error, BP_ERROR_FORMAT,
            "a part file is an object of version 1, such as {\"version\": 1, \"mismatch\": 0.01}");
    }
    for (size_t i = 1; own_keys[i]; i++) {
        if (json_object_get(root, own_keys[i]) &&
            !json_is_string(json_object_get(root, own_keys[i]))) {
            return FAIL(error, BP_ERROR_FORMAT, "\"%s\" must be a string", own_keys[i]);
        }
    }
    const char *preset = json_string_value(json_object_get(root, "preset"));
    const char *table = json_string_value(json_object_get(root, "table"));
    size_t index = 0;
    TRY(preset ? names_find("preset", preset, dac_preset_names, &index, error) : BP_OK);
    *part = dac_preset(index);
    TRY(table ? load_table_beside(path, table, part, error) : BP_OK);
    TRY(json_to_settings(root, bp_dac_part_settings(), own_keys, part, error));
    return dac_part_check(part, error);
}

bp_status bp_dac_part_load(const char *name, bp_dac_part *part, bp_error *error)
{
    size_t index = 0;
    bp_error inner;
    if (names_find("part", name, dac_preset_names, &index, &inner) == BP_OK) {
        *part = dac_preset(index);
        return BP_OK;
    }
    if (!strpbrk(name, "./") && access(name, F_OK) != 0) {
        return FAIL(error, inner.status, "%.800s; or name a JSON file", inner.message);
    }
    json_t *root = NULL;
    TRY(json_file_load(name, SETTINGS_JSON_MIB, &root, error));
    const bp_status status = read_part(name, root, part, &inner);
    json_decref(root);
    return status == BP_OK ? BP_OK : FAIL(error, status, "%s: %.800s", name, inner.message);
}
