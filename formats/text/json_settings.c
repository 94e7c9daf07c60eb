#include "formats/text/json_settings.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "core/text.h"

enum {
    MOST_KEYS = 128
};

json_t *json_plain_number(double value)
{
    const bool whole = value == floor(value) && fabs(value) < 0x1p53;
    return whole ? json_integer((json_int_t)value) : json_real(value);
}

static json_t *setting_value(const bp_setting *setting, const void *options)
{
    const void *member = (const char *)options + setting->offset;
    char text[PATH_MAX];
    bp_setting_format(setting, options, text, sizeof text);
    if (setting->zero_is_unset && strcmp(text, "0") == 0) {
        return json_null();
    }
    switch (setting->choices ? BP_SETTING_CHOICE : setting->kind) {
    case BP_SETTING_FLAG:
        return json_boolean(*(const bool *)member);
    case BP_SETTING_INTEGER:
        return json_integer(*(const int64_t *)member);
    case BP_SETTING_REAL:
    case BP_SETTING_HERTZ:
        return isfinite(*(const double *)member) ? json_plain_number(*(const double *)member)
                                                 : json_null();
    default:
        text_make_printable(text); /* JSON holds only UTF-8 */
        return *text ? json_string(text) : json_null();
    }
}

static bool is_path(const bp_setting *setting)
{
    const char *shown = setting->value_name;
    return setting->kind == BP_SETTING_TEXT && shown &&
           (strstr(shown, "FILE") == shown || strstr(shown, "DIR") == shown);
}

json_t *json_of_settings(const setting_group *groups, size_t count)
{
    json_t *all = json_object();
    for (size_t i = 0; i < count; i++) {
        for (const bp_setting *row = groups[i].table; row->name; row++) {
            if (!is_path(row) &&
                json_object_set_new(all, row->name, setting_value(row, groups[i].options))) {
                json_decref(all);
                return NULL;
            }
        }
    }
    return all;
}

static bp_status store(const bp_setting *row, const json_t *value, void *options, bp_error *error)
{
    char number[40];
    text_format(number, sizeof number, "%.17g", json_number_value(value));
    if (json_is_null(value) && (row->zero_is_unset || row->kind == BP_SETTING_TEXT)) {
        bp_setting lenient = *row;
        lenient.zero_is_allowed = true;
        return bp_setting_parse(&lenient, options, row->kind == BP_SETTING_TEXT ? NULL : "0",
                                error);
    }
    const char *text = json_is_string(value) ? json_string_value(value)
                       : json_is_boolean(value) && row->kind == BP_SETTING_FLAG
                           ? (json_is_true(value) ? "on" : "off")
                       : json_is_number(value) && row->kind != BP_SETTING_TEXT ? number
                                                                               : NULL;
    return text ? bp_setting_parse(row, options, text, error)
                : FAIL(error, BP_ERROR_FORMAT, "%s has a value of the wrong kind", row->name);
}

bp_status json_to_settings(json_t *object, const bp_setting *table, const char *const *other_keys,
                           void *options, bp_error *error)
{
    const char *names[MOST_KEYS + 1] = {NULL};
    size_t rows = 0;
    for (; table[rows].name && rows < MOST_KEYS; rows++) {
        names[rows] = table[rows].name;
    }
    for (size_t i = 0; other_keys[i] && rows + i < MOST_KEYS; i++) {
        names[rows + i] = other_keys[i];
    }
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        size_t index = 0;
        TRY(names_find("key", json_object_iter_key(at), names, &index, error));
        TRY(index < rows ? store(&table[index], json_object_iter_value(at), options, error)
                         : BP_OK);
    }
    return BP_OK;
}
