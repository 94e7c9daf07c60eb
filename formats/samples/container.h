/* What a format puts around its samples, and beside them. */
#ifndef FORMATS_SAMPLES_CONTAINER_H
#define FORMATS_SAMPLES_CONTAINER_H

#include <limits.h>

#include "formats/output/output_file.h"
#include "formats/samples/sidecar_write.h"

enum {
    MOST_METADATA_FILES = 2
};

typedef struct {
    sample_layout layout;
    output_file *file;
    output_file *metadata[MOST_METADATA_FILES]; /* NULL beside a pipe or a device */
    uint64_t samples;                           /* written before this call */
    void *state;
} container_file;

/* Any function may be NULL. Without `write`, samples are stored as they come. */
typedef struct {
    size_t state_size; /* zeroed before `start` */
    size_t header_bytes;
    /* Leaves a path empty for no file. */
    void (*name_metadata)(const char *path, bp_channel channel,
                          char paths[MOST_METADATA_FILES][PATH_MAX]);
    bp_status (*start)(container_file *file, bp_error *error);
    bp_status (*write)(container_file *file, sample_block block, bp_error *error);
    bp_status (*finish)(container_file *file, const sample_origin *origin, bp_error *error);
    void (*release)(void *state);
} container;

extern const container wav_container, flac_container, tbc_container, cvbs_container;

#endif
