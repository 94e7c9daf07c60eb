#include "formats/output/destination.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/error.h"
#include "core/text.h"

enum {
    MOST_LINKS = 40 /* as Linux allows */
};

const char *path_file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bp_status refuse_terminal(int descriptor, const char *name, output_content content, bp_error *error)
{
    if (content == OUTPUT_BINARY && descriptor >= 0 && isatty(descriptor)) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "%s: is a terminal, and the output is binary; name a file or use a pipe", name);
    }
    return BP_OK;
}

/* Replaces what follows the first `kept` bytes of the path. */
static bp_status set_path(destination *self, size_t kept, const char *rest, bp_error *error)
{
    const size_t size = strlen(rest) + 1;
    if (kept + size > sizeof self->path) {
        return FAIL_SYSTEM(error, ENAMETOOLONG, "%s: cannot write", self->name);
    }
    memcpy(self->path + kept, rest, size);
    self->folder_length = (size_t)(path_file_name(self->path) - self->path);
    return BP_OK;
}

static void get_folder(const destination *self, char folder[PATH_MAX])
{
    text_format(folder, PATH_MAX, "%.*s.", (int)self->folder_length, self->path);
}

/* N for any spelling of /dev/fd/N, otherwise -1. */
static int descriptor_named(const destination *self)
{
    const char *file_name = self->path + self->folder_length;
    char *end = NULL;
    const long number = strtol(file_name, &end, 10);
    if (end == file_name || *end || number < 0 || number > INT_MAX) {
        return -1;
    }
    char folder[PATH_MAX];
    char real_folder[PATH_MAX];
    char descriptor_folder[PATH_MAX];
    get_folder(self, folder);
    const bool named = realpath(folder, real_folder) && realpath("/dev/fd", descriptor_folder) &&
                       strcmp(real_folder, descriptor_folder) == 0;
    return named ? (int)number : -1;
}

/* One link at a time, unlike realpath: the target need not exist, and /dev/stdout must not lead on
 * to the file that the shell opened. */
static bp_status follow_links(destination *self, bp_error *error)
{
    for (int links = 0; links <= MOST_LINKS; links++) {
        self->descriptor = descriptor_named(self);
        char target[PATH_MAX];
        const ssize_t length = readlink(self->path, target, sizeof target - 1);
        if (self->descriptor >= 0 || length <= 0) {
            return BP_OK;
        }
        target[length] = '\0';
        TRY(set_path(self, target[0] == '/' ? 0 : self->folder_length, target, error));
    }
    return FAIL_SYSTEM(error, ELOOP, "%s: cannot write", self->name);
}

static bp_status classify(destination *self, const char *path, bp_error *error)
{
    if (self->descriptor >= 0) {
        self->kind = DESTINATION_DESCRIPTOR;
        return fstat(self->descriptor, &self->facts) == 0
                   ? BP_OK
                   : FAIL_SYSTEM(error, errno, "%s: cannot write", self->name);
    }
    if (stat(path, &self->facts) == 0) {
        self->kind = S_ISREG(self->facts.st_mode) ? DESTINATION_REGULAR : DESTINATION_SPECIAL;
        return S_ISDIR(self->facts.st_mode)
                   ? FAIL(error, BP_ERROR_IO, "%s: is a folder; name a file in it", path)
                   : BP_OK;
    }
    if (errno != ENOENT) {
        return FAIL_SYSTEM(error, errno, "%s: cannot write", path);
    }
    char folder[PATH_MAX];
    get_folder(self, folder);
    if (stat(folder, &self->facts) != 0) {
        return FAIL(error, BP_ERROR_IO, "%s: there is no folder %.*s; make it first", path,
                    (int)self->folder_length, self->path);
    }
    self->kind = DESTINATION_NEW;
    return BP_OK;
}

bp_status destination_find(const char *path, destination *found, bp_error *error)
{
    *found = (destination){.name = path, .descriptor = -1};
    if (!*path) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "an output has an empty name; name a file, or - for standard output");
    }
    if (strcmp(path, "-") == 0) {
        found->name = "standard output";
        found->descriptor = STDOUT_FILENO;
    } else {
        TRY(set_path(found, 0, path, error));
        TRY(follow_links(found, error));
    }
    return classify(found, path, error);
}
