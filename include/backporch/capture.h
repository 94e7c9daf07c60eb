/* What to analyse: a file of samples from anywhere. docs/captures.md has the rules. */
#ifndef BACKPORCH_CAPTURE_H
#define BACKPORCH_CAPTURE_H

#include "setting.h"

typedef enum {
    BP_CAPTURE_AUTO, /* from the sidecar, the content or the extension */
    BP_CAPTURE_U16,
    BP_CAPTURE_U8,
    BP_CAPTURE_S16,
    BP_CAPTURE_S8,
    BP_CAPTURE_F32,
    BP_CAPTURE_WAV,
    BP_CAPTURE_FLAC,
    BP_CAPTURE_TBC,
    BP_CAPTURE_CVBS, /* the CVBS File Format */
    BP_CAPTURE_HEX,
    BP_CAPTURE_CSV,
} bp_capture_format;

/* Zero is the default of every member but `path`. What is given here overrides what the file says.
 * Later releases may add members at the end. */
typedef struct {
    const char *path;        /* a file, or "-" for standard input */
    const char *chroma_path; /* the C of a Y/C pair, whose Y is `path` */
    bp_capture_format format;
    double rate_hz; /* or BP_RATE_4FSC, for a job that is given a standard */
    double units_per_volt;
    const char *column;        /* of a CSV, or channel of a WAV: a name, or a number from 1 */
    const char *chroma_column; /* the C of a Y/C pair that is in one file */
    double start_s;            /* passed over */
    double duration_s;
} bp_capture;

/* The members of bp_capture by name, all but `path`. The table is static. */
BP_API const bp_setting *bp_capture_settings(void);

#endif
