/* manifest.json of a vector set. */
#ifndef CHAIN_VECTORS_MANIFEST_H
#define CHAIN_VECTORS_MANIFEST_H

#include <limits.h>

#include "formats/text/json_settings.h"
#include "vectors/set/maker.h"

#define MANIFEST_FORMAT "backporch-vectors"
enum {
    MANIFEST_VERSION = 1
};

/* Of a maker that has run. `origin`, which is taken over, says how the stimulus came about. NULL
 * when out of memory. */
json_t *manifest_of(const set_maker *maker, json_t *origin);

/* Writes it, and gives the set's files their names. */
bp_status manifest_commit(set_maker *maker, json_t *origin, bp_error *error);

/* Release `root`, which owns the strings, also after a failure. */
typedef struct {
    const char *folder;
    json_t *root;
    json_t *files;
    set_recipe recipe;
    vector_layout layout;
    uint64_t clocks;
    int model_revision;
} manifest;

bp_status manifest_read(const char *folder, manifest *self, bp_error *error);

void manifest_path(const manifest *self, const char *name, const char *extension,
                   char path[PATH_MAX]);

/* Whether a file has the digest that the manifest gives it. `problem` says why not. */
bool manifest_file_is_intact(const manifest *self, const char *name, bp_error *problem);

#endif
