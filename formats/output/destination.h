/* Where an output path leads, found without opening it. */
#ifndef FORMATS_OUTPUT_DESTINATION_H
#define FORMATS_OUTPUT_DESTINATION_H

#include <limits.h>
#include <sys/stat.h>

#include "formats/output/output_file.h"

typedef enum {
    DESTINATION_NEW,        /* nothing has this name yet */
    DESTINATION_REGULAR,    /* a file to replace */
    DESTINATION_SPECIAL,    /* a device or a named pipe */
    DESTINATION_DESCRIPTOR, /* one that the process holds: "-", /dev/stdout, /dev/fd/N */
} destination_kind;

typedef struct {
    destination_kind kind;
    const char *name;     /* for messages; borrowed from the path */
    int descriptor;       /* -1 for the other kinds */
    struct stat facts;    /* of the folder, when the file is new */
    char path[PATH_MAX];  /* with the links at its end followed */
    size_t folder_length; /* of `path`, through its last '/' */
} destination;

bp_status destination_find(const char *path, destination *found, bp_error *error);

static inline bool destination_is_file(const destination *self)
{
    return self->kind == DESTINATION_NEW || self->kind == DESTINATION_REGULAR;
}

/* BP_ERROR_ARGUMENT when binary content would go to a terminal. */
bp_status refuse_terminal(int descriptor, const char *name, output_content content,
                          bp_error *error);

/* What follows the last '/'. */
const char *path_file_name(const char *path);

#endif
