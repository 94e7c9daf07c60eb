#include "formats/output/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/error.h"
#include "core/text.h"
#include "formats/output/destination.h"

enum {
    MOST_TEMPORARY_NAMES = 10000,
    TEMPORARY_NAME_BYTES = 64,
    NEW_FILE_MODE = 0666, /* less the umask */
    PRIVATE_MODE = 0600,
    PERMISSION_BITS = 0777,
    WRITE_BITS = 0222,
};

struct output_file {
    destination target;
    char name[PATH_MAX];
    int descriptor; /* -1 once finished */
    bool damaged;   /* a write or the close failed */
    bool temporary_exists;
    char temporary_path[PATH_MAX + TEMPORARY_NAME_BYTES];
};

static bp_status fail_to_write(output_file *self, int cause, bp_error *error)
{
    self->damaged = true;
    switch (cause) {
    case EPIPE:
        return FAIL(error, BP_ERROR_CLOSED, "%s: the reader closed the pipe", self->name);
    case EINTR:
        return FAIL(error, BP_ERROR_CANCELLED, "%s: interrupted", self->name);
    case ENOSPC:
    case EDQUOT:
        error_set_system(error, cause, "%s: cannot write", self->name);
        return FAIL(error, BP_ERROR_IO, "%s; free some space, or write to another disk",
                    error ? error->message : "");
    default:
        return FAIL_SYSTEM(error, cause, "%s: cannot write", self->name);
    }
}

/* Not mkstemp: it ignores the umask, which cannot be read without changing it for all threads. */
static bp_status create_temporary(output_file *self, mode_t mode, bp_error *error)
{
    for (int attempt = 0; attempt < MOST_TEMPORARY_NAMES; attempt++) {
        text_format(self->temporary_path, sizeof self->temporary_path, "%.*s.backporch-%ld-%d.part",
                    (int)self->target.folder_length, self->target.path, (long)getpid(), attempt);
        self->descriptor =
            open(self->temporary_path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        self->temporary_exists = self->descriptor >= 0;
        if (self->temporary_exists) {
            return BP_OK;
        }
        if (errno != EEXIST) {
            break;
        }
    }
    return FAIL_SYSTEM(error, errno, "%s: cannot create a file in its folder", self->name);
}

/* Only root may give a file away, so the group is tried alone too. */
static bool copy_owner(int descriptor, const struct stat *old)
{
    return fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
           fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
}

static bp_status create_replacement(output_file *self, bp_error *error)
{
    const struct stat *old = &self->target.facts;
    if (!(old->st_mode & WRITE_BITS) ||
        faccessat(AT_FDCWD, self->target.path, W_OK, AT_EACCESS) != 0) {
        return FAIL(error, BP_ERROR_IO, "%s: is read-only; make it writable, or name another file",
                    self->name);
    }
    TRY(create_temporary(self, PRIVATE_MODE, error));
    /* Some file systems, such as FAT, store neither owner nor mode; the data matter more. */
    (void)copy_owner(self->descriptor, old);
    (void)fchmod(self->descriptor, old->st_mode & PERMISSION_BITS);
    return BP_OK;
}

static bp_status open_target(output_file *self, const char *path, output_content content,
                             bp_error *error)
{
    TRY(destination_find(path, &self->target, error));
    text_format(self->name, sizeof self->name, "%s", self->target.name);
    self->target.name = self->name;
    switch (self->target.kind) {
    case DESTINATION_NEW:
        return create_temporary(self, NEW_FILE_MODE, error);
    case DESTINATION_REGULAR:
        return create_replacement(self, error);
    case DESTINATION_SPECIAL:
        self->descriptor = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
        break;
    case DESTINATION_DESCRIPTOR:
        self->descriptor = fcntl(self->target.descriptor, F_DUPFD_CLOEXEC, 0);
        break;
    }
    return self->descriptor < 0 ? fail_to_write(self, errno, error)
                                : refuse_terminal(self->descriptor, self->name, content, error);
}

bp_status output_file_open(const char *path, output_content content, output_file **file,
                           bp_error *error)
{
    *file = NULL;
    output_file *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, path);
    }
    self->descriptor = -1;
    const bp_status status = open_target(self, path, content, error);
    if (status != BP_OK) {
        output_file_discard(self);
        return status;
    }
    *file = self;
    return BP_OK;
}

const char *output_file_name(const output_file *self)
{
    return self->name;
}

/* The parent process may have left standard output non-blocking. */
static bool wait_for_room(int descriptor)
{
    struct pollfd wanted = {.fd = descriptor, .events = POLLOUT};
    return poll(&wanted, 1, -1) >= 0;
}

bp_status output_file_write(output_file *self, const void *bytes, size_t size, bp_error *error)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(self->descriptor, (const char *)bytes + done, size - done);
        if (count > 0) {
            done += (size_t)count;
        } else if (count == 0) {
            return fail_to_write(self, ENOSPC, error);
        } else if (errno != EAGAIN || !wait_for_room(self->descriptor)) {
            return fail_to_write(self, errno, error);
        }
    }
    return BP_OK;
}

bp_status output_file_rewrite(output_file *self, uint64_t place, const void *bytes, size_t size,
                              bp_error *error)
{
    errno = ENOSPC;
    return !self->temporary_exists ||
                   pwrite(self->descriptor, bytes, size, (off_t)place) == (ssize_t)size
               ? BP_OK
               : fail_to_write(self, errno, error);
}

bp_status output_file_finish(output_file *self, bp_error *error)
{
    const int descriptor = self->descriptor;
    self->descriptor = -1;
    if (descriptor >= 0 && close(descriptor) != 0) {
        return fail_to_write(self, errno, error);
    }
    if (self->damaged) {
        return FAIL(error, BP_ERROR_IO, "%s: is incomplete after a failed write", self->name);
    }
    return BP_OK;
}

bp_status output_file_commit(output_file *const *files, size_t count, bp_error *error)
{
    for (size_t i = 0; i < count; i++) {
        TRY(files[i] ? output_file_finish(files[i], error) : BP_OK);
    }
    for (size_t i = 0; i < count; i++) {
        output_file *file = files[i];
        if (file && file->temporary_exists) {
            if (rename(file->temporary_path, file->target.path) != 0) {
                return FAIL_SYSTEM(error, errno, "%s: cannot put the finished file in place",
                                   file->name);
            }
            file->temporary_exists = false;
        }
    }
    return BP_OK;
}

void output_file_discard(output_file *self)
{
    if (!self) {
        return;
    }
    (void)output_file_finish(self, NULL);
    if (self->temporary_exists) {
        (void)unlink(self->temporary_path);
    }
    free(self);
}

bp_status output_write_whole(const char *path, output_content content, const void *bytes,
                             size_t size, bp_error *error)
{
    output_file *file = NULL;
    TRY(output_file_open(path, content, &file, error));
    bp_status status = output_file_write(file, bytes, size, error);
    if (status == BP_OK) {
        status = output_file_commit(&file, 1, error);
    }
    output_file_discard(file);
    return status;
}

bp_status output_write_text(const char *path, text_buffer *text, bp_error *error)
{
    const bp_status status =
        text->failed ? FAIL_MEMORY(error, path)
                     : output_write_whole(path, OUTPUT_TEXT, text->bytes, text->length, error);
    free(text->bytes);
    *text = (text_buffer){0};
    return status;
}
