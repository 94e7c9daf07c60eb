/* JSON as editors save it. */
#ifndef FORMATS_TEXT_JSON_FILE_H
#define FORMATS_TEXT_JSON_FILE_H

#include <jansson.h>

#include <backporch/base.h>

enum {
    /* Parsed, JSON takes up to 80 times its size. */
    SETTINGS_JSON_MIB = 4,
    METADATA_JSON_MIB = 256 /* it grows with the fields of a signal */
};

/* The caller releases *root, which is NULL on failure. A repeated key is an error. */
bp_status json_file_load(const char *path, size_t most_mib, json_t **root, bp_error *error);

#endif
