/* What ld-decode's TBC and the CVBS File Format share: systems, levels, and the names of files. */
#ifndef FORMATS_SAMPLES_FOUR_FSC_H
#define FORMATS_SAMPLES_FOUR_FSC_H

#include <limits.h>

#include "formats/samples/sample_format.h"

typedef struct {
    const char *name;     /* in their metadata */
    const char *standard; /* ours */
    int line_samples;
    int blanking_code; /* of 10 bits */
    int white_code;
    /* From 0H to sample 0, in samples: these put samples on the I and Q axes (SMPTE 244M), or
     * midway between U and V (EBU 3280). */
    double first_sample;
    int burst_samples[2]; /* of a TBC's line */
    int picture_samples[2];
} four_fsc_system;

/* NULL for a standard that these formats lack. */
const four_fsc_system *four_fsc_system_of(const bp_standard *standard);
const four_fsc_system *four_fsc_system_named(const char *name);

/* stored = (code - origin) * factor, for an encoding of the CVBS File Format. */
typedef struct {
    const char *name;
    int factor;
    int origin;
} cvbs_encoding;

cvbs_encoding cvbs_encoding_of(bp_sample_format format, const four_fsc_system *system);

/* `path` with `suffix` in place of its extension. */
void path_with_suffix(const char *path, const char *suffix, char other[PATH_MAX]);

/* The file that would hold the chroma of this one, if its name is that of a pair's luma. */
bool chroma_path_of(const char *path, char chroma[PATH_MAX]);

#endif
