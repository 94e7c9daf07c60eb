/* The files of a vector set, with their digests. None gets its name until all are whole. */
#ifndef FORMATS_VECTORS_SET_FILES_H
#define FORMATS_VECTORS_SET_FILES_H

#include "formats/digest.h"
#include "formats/vectors/vector_format.h"

enum {
    SET_NAME_BYTES = 48
};

#define MANIFEST_NAME "manifest.json"

/* Bit i of a choice of formats stands for name i. Ends with NULL. */
extern const char *const vector_format_names[];

typedef struct set_files set_files;

/* With `digests_only` just the manifest is written, and with no folder nothing. Destroy *files also
 * after a failure. */
bp_status set_files_create(const char *folder, bool digests_only, int input_descriptor,
                           set_files **files, bp_error *error);

/* Removes what was not committed. NULL is allowed. */
void set_files_destroy(set_files *self);

/* Hex is always among the formats. `layout` is borrowed. */
bp_status set_files_start(set_files *self, const vector_layout *layout, unsigned formats,
                          bp_error *error);
bp_status set_files_write(set_files *self, const vector_block *block, bp_error *error);

/* A whole file; it frees the text. */
bp_status set_files_add(set_files *self, const char *name, text_buffer *text, bp_error *error);

/* Ends every file. After it, set_files_name gives NULL past the last. */
bp_status set_files_finish(set_files *self, bp_error *error);
const char *set_files_name(const set_files *self, size_t index, const char **sha256);

/* Adds the manifest, and gives every file its name. */
bp_status set_files_commit(set_files *self, const char *manifest, bp_error *error);

#endif
