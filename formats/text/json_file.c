#include "formats/text/json_file.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "formats/text/text_reader.h"

static bp_status parse(text_reader *reader, size_t most_mib, text_buffer *text, json_t **root,
                       bp_error *error)
{
    for (;;) {
        char *line = NULL;
        TRY(text_reader_line(reader, &line, error));
        if (!line) {
            break;
        }
        text_append(text, line, strlen(line));
        text_append(text, "\n", 1);
        if (text->length > most_mib << 20) {
            return FAIL_AT_LINE(error, reader, "this JSON may have %zu MiB at most", most_mib);
        }
    }
    if (text->failed) {
        return FAIL_MEMORY(error, "a JSON file");
    }
    json_error_t fault;
    *root =
        json_loadb(text->bytes ? text->bytes : "", text->length, JSON_REJECT_DUPLICATES, &fault);
    if (!*root) {
        text_reader_complain(reader, fault.line > 0 ? (uint64_t)fault.line : 1, error,
                             "is not JSON at column %d: %s", fault.column, fault.text);
    }
    return *root ? BP_OK : BP_ERROR_FORMAT;
}

bp_status json_file_load(const char *path, size_t most_mib, json_t **root, bp_error *error)
{
    *root = NULL;
    text_reader reader = {0};
    text_buffer text = {0};
    TRY(byte_source_open(path, &reader.source, error));
    const bp_status status = parse(&reader, most_mib, &text, root, error);
    free(text.bytes);
    text_reader_free(&reader);
    byte_source_close(reader.source);
    return status;
}
