/* FILE.sigmf-meta: what a file of samples holds, as SigMF with the `backporch` extension. */
#ifndef FORMATS_SAMPLES_SIDECAR_H
#define FORMATS_SAMPLES_SIDECAR_H

#include <backporch/encoder.h>

#include "formats/samples/sample_format.h"

#define SIDECAR_SUFFIX ".sigmf-meta"
#define SIDECAR_EXTENSION "backporch"

enum {
    SIDECAR_VERSION = 1
};

typedef struct {
    const bp_setting *table;
    const void *options;
} setting_group;

/* How the samples were made. */
typedef struct {
    uint64_t frames;
    bp_setup setup; /* places black */
    /* Stored by name; a later group overrides an earlier. Paths are left out: text settings whose
     * value_name starts with FILE or DIR. */
    const setting_group *settings;
    size_t group_count;
} sample_origin;

/* What a sidecar says. A number that it does not give is 0. */
typedef struct {
    bool found;
    char datatype[16];    /* SigMF's name, such as "ru16_le" or "cf32_le" */
    sample_layout layout; /* BP_FORMAT_AUTO for a datatype that is none of ours */
    sample_scale scale;
    uint64_t interleaved_channels; /* 1 unless it says more */
    uint64_t header_bytes;
    uint64_t trailing_bytes;
    uint64_t frames;
    uint64_t samples;
} sidecar;

/* The path of the sidecar of `sample_path`, to be freed; it stands beside a link's target. NULL
 * for a device, a pipe or standard output, which have none. */
bp_status sidecar_path(const char *sample_path, char **path, bp_error *error);

/* SigMF's name for a format other than BP_FORMAT_AUTO. */
const char *sidecar_datatype(bp_sample_format format);

/* The text, to be freed, of the sidecar that will stand at `path`. */
bp_status sidecar_to_text(const char *path, const sample_layout *layout, uint64_t samples,
                          const sample_origin *origin, char **text, bp_error *error);

/* Reads the sidecar of `sample_path`. Having none is no error: `found` is false. */
bp_status sidecar_read(const char *sample_path, sidecar *facts, bp_error *error);

#endif
