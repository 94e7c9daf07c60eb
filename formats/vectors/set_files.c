#include "formats/vectors/set_files.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/error.h"
#include "formats/output/output_file.h"

enum {
    MOST_FILES = 2 * MOST_SIGNALS + 40
};

const char *const vector_format_names[] = {"hex", "bin", "csv", "vcd", "stil", NULL};
static const vector_format *const known_formats[] = {&hex_vectors, &bin_vectors, &csv_vectors,
                                                     &vcd_vectors, &stil_vectors};

typedef struct {
    char name[SET_NAME_BYTES];
    const vector_format *format; /* NULL for a file that came whole */
    vector_cursor cursor;
    digest sum;
    char sha256[DIGEST_TEXT_BYTES];
} set_file;

struct set_files {
    const char *folder;
    bool digests_only;
    bool made_folder;
    int input_descriptor;
    size_t count;
    set_file files[MOST_FILES];
    output_file *outputs[MOST_FILES];
    char bytes[BLOCK_CLOCKS * MOST_CLOCK_BYTES]; /* most of it is never touched */
};

bp_status set_files_create(const char *folder, bool digests_only, int input_descriptor,
                           set_files **files, bp_error *error)
{
    set_files *self = *files = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the vector set");
    }
    self->folder = folder;
    self->digests_only = digests_only;
    self->input_descriptor = input_descriptor;
    self->made_folder = folder && mkdir(folder, 0777) == 0;
    if (folder && !self->made_folder && errno != EEXIST) {
        return FAIL_SYSTEM(error, errno, "%s: cannot make the folder", folder);
    }
    return BP_OK;
}

void set_files_destroy(set_files *self)
{
    for (size_t i = 0; self && i < self->count; i++) {
        output_file_discard(self->outputs[i]);
    }
    if (self && self->made_folder) {
        (void)rmdir(self->folder); /* only if it is empty */
    }
    free(self);
}

static bp_status open_file(set_files *self, const char *name, bp_error *error)
{
    if (self->count == MOST_FILES) {
        return FAIL(error, BP_ERROR_ARGUMENT, "a set has at most %d files", MOST_FILES);
    }
    const size_t index = self->count++;
    text_format(self->files[index].name, SET_NAME_BYTES, "%s", name);
    digest_start(&self->files[index].sum);
    if (!self->folder || (self->digests_only && strcmp(name, MANIFEST_NAME) != 0)) {
        return BP_OK;
    }
    char path[PATH_MAX + SET_NAME_BYTES];
    text_format(path, sizeof path, "%s/%s", self->folder, name);
    TRY(output_check(&(output_request){path, OUTPUT_TEXT}, 1, self->input_descriptor, error));
    return output_file_open(path, OUTPUT_TEXT, &self->outputs[index], error);
}

static bp_status put(set_files *self, size_t index, const void *bytes, size_t size, bp_error *error)
{
    digest_add(&self->files[index].sum, bytes, size);
    return self->outputs[index] ? output_file_write(self->outputs[index], bytes, size, error)
                                : BP_OK;
}

bp_status set_files_add(set_files *self, const char *name, text_buffer *text, bp_error *error)
{
    char *bytes = NULL;
    TRY(text_finish(text, &bytes, error));
    bp_status status = open_file(self, name, error);
    status = status == BP_OK ? put(self, self->count - 1, bytes, strlen(bytes), error) : status;
    free(bytes);
    return status;
}

bp_status set_files_start(set_files *self, const vector_layout *layout, unsigned formats,
                          bp_error *error)
{
    for (size_t i = 0; i < COUNT_OF(known_formats); i++) {
        const vector_format *format = known_formats[i];
        const size_t files = !((formats | 1) >> i & 1)      ? 0
                             : format->file_for_each_signal ? layout->count
                                                            : 1;
        for (size_t k = 0; k < files; k++) {
            char name[SET_NAME_BYTES];
            text_format(name, sizeof name, "%s.%s",
                        format->file_for_each_signal ? layout->signals[k].name : "vectors",
                        format->extension);
            text_buffer head = {0};
            if (format->head) {
                format->head(layout, &head);
            }
            TRY(set_files_add(self, name, &head, error));
            self->files[self->count - 1].format = format;
            self->files[self->count - 1].cursor = (vector_cursor){.layout = layout, .signal = k};
        }
    }
    return BP_OK;
}

bp_status set_files_write(set_files *self, const vector_block *block, bp_error *error)
{
    for (size_t i = 0; i < self->count; i++) {
        set_file *file = &self->files[i];
        if (file->format) {
            const char *end = file->format->body(&file->cursor, block, self->bytes);
            TRY(put(self, i, self->bytes, (size_t)(end - self->bytes), error));
        }
    }
    return BP_OK;
}

bp_status set_files_finish(set_files *self, bp_error *error)
{
    for (size_t i = 0; i < self->count; i++) {
        set_file *file = &self->files[i];
        TRY(file->format ? put(self, i, file->format->tail, strlen(file->format->tail), error)
                         : BP_OK);
        digest_finish(&file->sum, file->sha256);
    }
    return BP_OK;
}

const char *set_files_name(const set_files *self, size_t index, const char **sha256)
{
    *sha256 = index < self->count ? self->files[index].sha256 : NULL;
    return index < self->count ? self->files[index].name : NULL;
}

bp_status set_files_commit(set_files *self, const char *manifest, bp_error *error)
{
    text_buffer text = {0};
    text_print(&text, "%s\n", manifest);
    TRY(set_files_add(self, MANIFEST_NAME, &text, error));
    return output_file_commit(self->outputs, self->count, error);
}
