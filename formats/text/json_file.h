/* JSON as editors save it. */
#ifndef FORMATS_TEXT_JSON_FILE_H
#define FORMATS_TEXT_JSON_FILE_H

#include <jansson.h>

#include <backporch/base.h>

/* The caller releases *root, which is NULL on failure. A repeated key is an error. */
bp_status json_file_load(const char *path, json_t **root, bp_error *error);

#endif
