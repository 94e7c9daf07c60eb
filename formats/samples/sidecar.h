/* FILE.sigmf-meta: what a file of samples holds, as SigMF with the `backporch` extension. */
#ifndef FORMATS_SAMPLES_SIDECAR_H
#define FORMATS_SAMPLES_SIDECAR_H

#include "formats/samples/sample_format.h"

#define SIDECAR_SUFFIX ".sigmf-meta"
#define SIGMF_DATA_SUFFIX ".sigmf-data"
#define SIDECAR_EXTENSION "backporch"

enum {
    SIDECAR_VERSION = 1
};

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
    double step;     /* between two codes, where that is not 1 */
    bool is_reading; /* of a signal, and not the signal itself */
} sidecar;

/* SigMF's name for a format other than BP_FORMAT_AUTO. */
const char *sidecar_datatype(bp_sample_format format);

/* Reads the sidecar of `sample_path`. Having none is no error: `found` is false. */
bp_status sidecar_read(const char *sample_path, sidecar *facts, bp_error *error);

#endif
