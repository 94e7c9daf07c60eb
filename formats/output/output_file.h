/* Every file that the library writes. A regular file is written under a temporary name beside it
 * and renamed when it is whole; devices, pipes, "-" (standard output) and /dev/stdout are written
 * in place. */
#ifndef FORMATS_OUTPUT_OUTPUT_FILE_H
#define FORMATS_OUTPUT_OUTPUT_FILE_H

#include "core/text.h"

typedef enum {
    OUTPUT_BINARY, /* refused on a terminal */
    OUTPUT_TEXT,
} output_content;

typedef struct {
    const char *path; /* NULL is passed over */
    output_content content;
} output_request;

typedef struct output_file output_file;

/* For a job to call before it opens any output. BP_ERROR_ARGUMENT when one is the input
 * (`input_descriptor`; -1 for none), or the same file as another, or binary for a terminal. */
bp_status output_check(const output_request *outputs, size_t count, int input_descriptor,
                       bp_error *error);

/* Sets *file to NULL on failure. Otherwise end with output_file_discard, also after a commit. */
bp_status output_file_open(const char *path, output_content content, output_file **file,
                           bp_error *error);

/* The path as given, or "standard output". */
const char *output_file_name(const output_file *self);

/* Unbuffered: write large blocks. BP_ERROR_CLOSED when the reader of a pipe has left (the process
 * must ignore SIGPIPE), BP_ERROR_CANCELLED when a signal interrupts. After any failure the file
 * cannot be committed. */
bp_status output_file_write(output_file *self, const void *bytes, size_t size, bp_error *error);

/* Changes bytes that were written, such as a header's lengths. In a pipe or a device they stay. */
bp_status output_file_rewrite(output_file *self, uint64_t place, const void *bytes, size_t size,
                              bp_error *error);

/* Closes the file, where a late write error shows. May be repeated. */
bp_status output_file_finish(output_file *self, bp_error *error);

/* Finishes all of `files`, and only then gives each its name. NULL entries are passed over. */
bp_status output_file_commit(output_file *const *files, size_t count, bp_error *error);

/* Frees the object, and removes what was not committed. NULL is allowed. */
void output_file_discard(output_file *self);

/* Open, write, commit and discard in one call. */
bp_status output_write_whole(const char *path, output_content content, const void *bytes,
                             size_t size, bp_error *error);

/* The same for text, which it frees. Text that ran out of memory is an error. */
bp_status output_write_text(const char *path, text_buffer *text, bp_error *error);

#endif
