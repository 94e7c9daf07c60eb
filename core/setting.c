#include <backporch/setting.h>

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include <backporch/standard.h>

#include "core/error.h"
#include "core/names.h"
#include "core/text.h"

const bp_setting *bp_setting_find(const bp_setting *table, const char *name)
{
    for (; table->name; table++) {
        if (names_equal(table->name, name)) {
            return table;
        }
    }
    return NULL;
}

/* The factor for what follows a frequency; NaN for anything unknown. */
static double hertz_factor(const char *suffix)
{
    static const struct {
        const char *letter;
        const char *unit;
        double factor;
    } units[] = {{"", "hz", 1}, {"k", "khz", 1e3}, {"m", "mhz", 1e6}, {"g", "ghz", 1e9}};
    suffix += strspn(suffix, " ");
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (names_equal(suffix, units[i].letter) || names_equal(suffix, units[i].unit)) {
            return units[i].factor;
        }
    }
    return NAN;
}

static bp_status parse_number(const bp_setting *setting, const char *text, double *value,
                              bp_error *error)
{
    if (setting->choices && names_equal(text, setting->choices[0])) {
        *value = -1;
        return BP_OK;
    }
    const char *end = NULL;
    *value = text_to_double(text, &end);
    *value *= setting->kind == BP_SETTING_HERTZ ? hertz_factor(end) : *end ? NAN : 1;
    const bool whole = setting->kind == BP_SETTING_INTEGER;
    const bool unsets = setting->zero_is_allowed && *value == 0;
    if (end == text || !(unsets || (*value >= setting->low && *value <= setting->high)) ||
        (whole && *value != floor(*value))) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%s takes a %s from %.15g to %.15g, not '%.80s'",
                    setting->name, whole ? "whole number" : "number", setting->low, setting->high,
                    text);
    }
    return BP_OK;
}

bp_status bp_setting_parse(const bp_setting *setting, void *options, const char *text,
                           bp_error *error)
{
    static const char *const flag_names[] = {"off", "on", "false", "true", NULL};
    void *member = (char *)options + setting->offset;
    size_t index = 0;
    double number = 0;
    switch (setting->kind) {
    case BP_SETTING_FLAG:
        TRY(names_find(setting->name, text, flag_names, &index, error));
        *(bool *)member = index % 2;
        break;
    case BP_SETTING_CHOICE:
        TRY(names_find(setting->name, text, setting->choices, &index, error));
        *(int *)member = (int)index;
        break;
    case BP_SETTING_INTEGER:
        TRY(parse_number(setting, text, &number, error));
        *(int64_t *)member = (int64_t)number;
        break;
    case BP_SETTING_REAL:
    case BP_SETTING_HERTZ:
        TRY(parse_number(setting, text, &number, error));
        *(double *)member = number;
        break;
    case BP_SETTING_TEXT:
        *(const char **)member = text;
        break;
    case BP_SETTING_STANDARD:
        if (!names_equal(text, "auto")) {
            return bp_standard_find(text, member, error);
        }
        *(const bp_standard **)member = NULL;
        break;
    }
    return BP_OK;
}

static const char *choice_name(const bp_setting *setting, int choice)
{
    for (int i = 0; setting->choices[i]; i++) {
        if (i == choice) {
            return setting->choices[i];
        }
    }
    return "?";
}

/* The fewest digits that read back as the same number. */
static void format_real(double value, char *text, size_t size)
{
    for (int digits = 15; digits <= 17; digits++) {
        text_format(text, size, "%.*g", digits, value);
        if (size == 0 || text_to_double(text, NULL) == value) {
            break;
        }
    }
}

void bp_setting_format(const bp_setting *setting, const void *options, char *text, size_t size)
{
    const void *member = (const char *)options + setting->offset;
    const char *word = NULL;
    switch (setting->kind) {
    case BP_SETTING_INTEGER:
        text_format(text, size, "%" PRId64, *(const int64_t *)member);
        return;
    case BP_SETTING_REAL:
    case BP_SETTING_HERTZ:
        if (setting->choices && *(const double *)member == -1) {
            word = setting->choices[0];
            break;
        }
        format_real(*(const double *)member, text, size);
        return;
    case BP_SETTING_FLAG:
        word = *(const bool *)member ? "on" : "off";
        break;
    case BP_SETTING_CHOICE:
        word = choice_name(setting, *(const int *)member);
        break;
    case BP_SETTING_TEXT:
        word = *(const char *const *)member;
        break;
    case BP_SETTING_STANDARD: {
        const bp_standard *standard = *(const bp_standard *const *)member;
        word = standard ? standard->name : "auto";
        break;
    }
    }
    text_format(text, size, "%s", word ? word : "");
}

bool bp_setting_differs(const bp_setting *setting, const void *options, const void *others)
{
    char texts[2][256];
    bp_setting_format(setting, options, texts[0], sizeof texts[0]);
    bp_setting_format(setting, others, texts[1], sizeof texts[1]);
    return strcmp(texts[0], texts[1]) != 0;
}

bp_status bp_settings_check(const bp_setting *table, const void *options, bp_error *error)
{
    for (const bp_setting *setting = table; setting->name; setting++) {
        char text[64];
        double number = 0;
        size_t index = 0;
        bp_setting_format(setting, options, text, sizeof text);
        if (setting->kind == BP_SETTING_CHOICE) {
            TRY(names_find(setting->name, text, setting->choices, &index, error));
        } else if (setting->may_be_unknown && strcmp(text, "nan") == 0) {
            continue;
        } else if (setting->high > setting->low &&
                   !(setting->zero_is_unset && strcmp(text, "0") == 0)) {
            TRY(parse_number(setting, text, &number, error));
        }
    }
    return BP_OK;
}
