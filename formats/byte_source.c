#include "formats/byte_source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/error.h"

enum {
    SMALLEST_READ_BYTES = 4096
};

struct byte_source {
    int descriptor;
    char *name;
    int64_t size;
    uint64_t offset;
    uint8_t *buffer; /* bytes start to end have been read ahead */
    size_t capacity;
    size_t start;
    size_t end;
    byte_source *inner; /* NULL without a filter */
    byte_filter *filter;
    void *context;
};

bp_status byte_source_adopt(int descriptor, const char *name, byte_source **source, bp_error *error)
{
    *source = NULL;
    byte_source *self = calloc(1, sizeof *self);
    if (!self) {
        (void)close(descriptor);
        return FAIL_MEMORY(error, "an input");
    }
    self->descriptor = descriptor;
    self->name = strdup(name);
    self->capacity = SMALLEST_READ_BYTES;
    self->buffer = malloc(self->capacity);
    struct stat facts;
    bp_status status = BP_OK;
    if (!self->name || !self->buffer) {
        status = FAIL_MEMORY(error, "an input");
    } else if (fstat(descriptor, &facts) != 0) {
        status = FAIL_SYSTEM(error, errno, "%s: cannot read", name);
    } else if (S_ISDIR(facts.st_mode)) {
        status = FAIL(error, BP_ERROR_IO, "%s: is a folder; name a file", name);
    }
    if (status != BP_OK) {
        byte_source_close(self);
        return status;
    }
    self->size = S_ISREG(facts.st_mode) ? facts.st_size : -1;
    *source = self;
    return BP_OK;
}

bp_status byte_source_open(const char *path, byte_source **source, bp_error *error)
{
    *source = NULL;
    const bool standard_input = strcmp(path, "-") == 0;
    const char *name = standard_input ? "standard input" : path;
    const int descriptor =
        standard_input ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return FAIL_SYSTEM(error, errno, "%s: cannot open", name);
    }
    return byte_source_adopt(descriptor, name, source, error);
}

bp_status byte_source_filter(byte_source **source, byte_filter *filter, void *context,
                             bp_error *error)
{
    byte_source *outer = NULL;
    const int descriptor = fcntl((*source)->descriptor, F_DUPFD_CLOEXEC, 0);
    const bp_status status = descriptor < 0
                                 ? FAIL_SYSTEM(error, errno, "%s: cannot read", (*source)->name)
                                 : byte_source_adopt(descriptor, (*source)->name, &outer, error);
    if (status != BP_OK) {
        free(context);
        return status;
    }
    outer->inner = *source;
    outer->filter = filter;
    outer->context = context;
    outer->size = outer->size > 0 ? 0 : outer->size;
    *source = outer;
    return BP_OK;
}

void byte_source_close(byte_source *self)
{
    while (self) {
        byte_source *inner = self->inner;
        free(self->context);
        (void)close(self->descriptor);
        free(self->buffer);
        free(self->name);
        free(self);
        self = inner;
    }
}

const char *byte_source_name(const byte_source *self)
{
    return self->name;
}

int byte_source_descriptor(const byte_source *self)
{
    return self->descriptor;
}

int64_t byte_source_size(const byte_source *self)
{
    return self->size;
}

uint64_t byte_source_offset(const byte_source *self)
{
    return self->offset;
}

/* Reads between `least` and `most` bytes; fewer only at the end. A signal whose handler does not
 * restart calls cancels the read, so that a stalled pipe can be left. */
static bp_status read_between(byte_source *self, uint8_t *bytes, size_t least, size_t most,
                              size_t *got, bp_error *error)
{
    *got = 0;
    for (size_t made = 1; self->inner && made && *got < least; *got += made) {
        TRY(self->filter(self->context, self->inner, bytes + *got, most - *got, &made, error));
    }
    while (!self->inner && *got < least) {
        const ssize_t count = read(self->descriptor, bytes + *got, most - *got);
        if (count < 0 && errno == EINTR) {
            return FAIL(error, BP_ERROR_CANCELLED, "%s: interrupted", self->name);
        }
        if (count < 0) {
            return FAIL_SYSTEM(error, errno, "%s: cannot read", self->name);
        }
        if (count == 0) {
            break;
        }
        *got += (size_t)count;
    }
    return BP_OK;
}

static bp_status make_room(byte_source *self, size_t bytes, bp_error *error)
{
    if (bytes > self->capacity) {
        uint8_t *larger = realloc(self->buffer, bytes);
        if (!larger) {
            return FAIL_MEMORY(error, self->name);
        }
        self->buffer = larger;
        self->capacity = bytes;
    }
    return BP_OK;
}

bp_status byte_source_peek(byte_source *self, size_t wanted, const uint8_t **bytes, size_t *got,
                           bp_error *error)
{
    const size_t held = self->end - self->start;
    if (held < wanted) {
        memmove(self->buffer, self->buffer + self->start, held);
        self->start = 0;
        self->end = held;
        TRY(make_room(self, wanted, error));
        const size_t most = wanted < SMALLEST_READ_BYTES ? SMALLEST_READ_BYTES : wanted;
        size_t added = 0;
        TRY(read_between(self, self->buffer + held, wanted - held, most - held, &added, error));
        self->end += added;
    }
    *bytes = self->buffer + self->start;
    *got = min_size(wanted, self->end - self->start);
    return BP_OK;
}

void byte_source_skip(byte_source *self, size_t count)
{
    self->start += count;
    self->offset += count;
}

bp_status byte_source_put_back(byte_source *self, const void *bytes, size_t count, bp_error *error)
{
    const size_t held = self->end - self->start;
    TRY(make_room(self, count + held, error));
    memmove(self->buffer + count, self->buffer + self->start, held);
    memcpy(self->buffer, bytes, count);
    self->start = 0;
    self->end = count + held;
    self->offset -= count;
    return BP_OK;
}

bp_status byte_source_read(byte_source *self, void *bytes, size_t wanted, size_t *got,
                           bp_error *error)
{
    const size_t held = min_size(wanted, self->end - self->start);
    memcpy(bytes, self->buffer + self->start, held);
    byte_source_skip(self, held);
    size_t added = 0;
    const bp_status status =
        read_between(self, (uint8_t *)bytes + held, wanted - held, wanted - held, &added, error);
    self->offset += added;
    *got = held + added;
    return status;
}
