/* Tables of settings as JSON objects, under their command-line names. */
#ifndef BACKPORCH_FORMATS_TEXT_JSON_SETTINGS_H
#define BACKPORCH_FORMATS_TEXT_JSON_SETTINGS_H

#include <jansson.h>

#include <backporch/setting.h>

typedef struct {
    const bp_setting *table;
    const void *options;
} setting_group;

/* A whole number is written as one. NULL when out of memory. */
json_t *json_plain_number(double value);

/* A later group overrides an earlier. Paths are left out: text settings whose value_name starts
 * with FILE or DIR. NULL when out of memory. */
json_t *json_of_settings(const setting_group *groups, size_t count);

/* Stores each member of `object`; text is borrowed from it. A key that is neither in `table` nor in
 * `other_keys`, which ends with NULL, is an error. `null` unsets an optional number. */
bp_status json_to_settings(json_t *object, const bp_setting *table, const char *const *other_keys,
                           void *options, bp_error *error);

#endif
