#include "analysis/limits_file.h"

#include <stdlib.h>
#include <string.h>

#include <backporch/setting.h>

#include "core/error.h"
#include "formats/text/json_file.h"

enum {
    LIMITS_VERSION = 1,
    MOST_NAMES = 512,
};

struct limits_file {
    const char *path;
    json_t *root;
    json_t *limits;
};

static bp_status check_limit(const char *path, const char *name, json_t *limit, bp_error *error)
{
    const json_t *low = json_object_get(limit, "low");
    const json_t *high = json_object_get(limit, "high");
    const size_t numbers = (size_t)json_is_number(low) + (size_t)json_is_number(high);
    if (!json_is_null(limit) && (numbers == 0 || numbers != json_object_size(limit))) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: \"%s\" must be null, or hold the number \"low\", \"high\" or both", path,
                    name);
    }
    if (numbers == 2 && json_number_value(low) > json_number_value(high)) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: \"%s\" has low above high", path, name);
    }
    return BP_OK;
}

static bp_status check(limits_file *self, bp_error *error)
{
    const json_t *version = json_object_get(self->root, "version");
    self->limits = json_object_get(self->root, "limits");
    if (json_number_value(version) > LIMITS_VERSION) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: has version %g, which needs a newer Backporch",
                    self->path, json_number_value(version));
    }
    if (json_number_value(version) != LIMITS_VERSION || !json_is_object(self->limits) ||
        json_object_size(self->root) != 2) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: a limits file is {\"version\": 1, \"limits\": {\"sch_phase_deg\": "
                    "{\"low\": -5, \"high\": 5}}}",
                    self->path);
    }
    const char *name = NULL;
    json_t *limit = NULL;
    json_object_foreach(self->limits, name, limit)
    {
        TRY(check_limit(self->path, name, limit, error));
    }
    return BP_OK;
}

bp_status limits_file_read(const char *path, limits_file **limits, bp_error *error)
{
    *limits = NULL;
    limits_file *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the limits");
    }
    self->path = path;
    bp_status status = json_file_load(path, SETTINGS_JSON_MIB, &self->root, error);
    status = status == BP_OK ? check(self, error) : status;
    if (status != BP_OK) {
        limits_file_destroy(self);
        return status;
    }
    *limits = self;
    return BP_OK;
}

void limits_file_destroy(limits_file *self)
{
    if (self) {
        json_decref(self->root);
        free(self);
    }
}

static bp_status unknown_name(const char *path, const char *name, const bp_report *report,
                              bp_error *error)
{
    const char *names[MOST_NAMES + 1] = {NULL};
    for (size_t i = 0; i < MOST_NAMES && bp_report_measurement_at(report, i); i++) {
        names[i] = bp_report_measurement_at(report, i)->name;
    }
    const char *nearest = bp_nearest_name(name, names);
    return FAIL(error, BP_ERROR_ARGUMENT, "%s: no measurement with a number is called \"%s\"%s%s",
                path, name, nearest ? "; the nearest name is " : "", nearest ? nearest : "");
}

static double bound(const json_t *limit, const char *side)
{
    const json_t *number = json_object_get(limit, side);
    return number ? json_number_value(number) : NAN;
}

bp_status limits_file_apply(const limits_file *self, bp_report *report, bp_error *error)
{
    double unchecked = 0;
    const char *name = NULL;
    json_t *limit = NULL;
    json_object_foreach(self->limits, name, limit)
    {
        const bp_measurement *found = bp_report_find(report, name);
        if (!found || found->text) {
            return unknown_name(self->path, name, report, error);
        }
        if (found->status == BP_RESULT_UNAVAILABLE && !json_is_null(limit)) {
            report_note(report, "the limit on %s could not be checked", name);
            unchecked++;
        }
        (void)report_set_limits(report, name, bound(limit, "low"), bound(limit, "high"));
    }
    report_group(report, "Limits file");
    report_limited(report, "unchecked_limits", unchecked, NAN, 0);
    return BP_OK;
}
