/* One digital signal from a simulator or a logic analyser, a word a clock, whole in memory. */
#ifndef FORMATS_VECTORS_DUMP_H
#define FORMATS_VECTORS_DUMP_H

#include <backporch/vectors.h>

#include "formats/text/numbers.h"
#include "formats/text/text_reader.h"

#define DUMP_UNKNOWN UINT32_MAX /* a word with an x or a z */
enum {
    MOST_DUMP_WORDS = 1 << 28
};

/* Start from {0}, and free `words`, also after a failure. */
typedef struct {
    uint32_t *words;
    size_t count;
    size_t capacity;
    bool has_names; /* the file may hold other signals */
} dump;

typedef struct {
    const char *name;
    bool any_name; /* a table's only bus will do, whatever its name */
    const char *clock;
    unsigned bits;
    bp_dump_format format;
} dump_request;

/* A name that the file lacks is BP_ERROR_ARGUMENT. */
bp_status dump_read(const char *path, const dump_request *request, const bp_observer *observer,
                    dump *out, bp_error *error);

/* For the readers. */
bp_status dump_append(dump *self, logic_word word, bp_error *error);
bp_status vcd_read(text_reader *text, const dump_request *request, dump *out, bp_error *error);

#endif
