/* Any capture as one stream of floats, in bounded memory. A Y/C pair comes summed. */
#ifndef FORMATS_CAPTURE_CAPTURE_READER_H
#define FORMATS_CAPTURE_CAPTURE_READER_H

#include <backporch/capture.h>
#include <backporch/samples.h>
#include <backporch/standard.h>

typedef enum {
    SCALE_UNKNOWN,   /* the file's own units: u8, u16, hex, or a column with no unit */
    SCALE_CUSTOMARY, /* volts if custom holds: f32 as it is; s16, s8 and WAV at +-1 V full scale */
    SCALE_STATED,    /* volts, by a sidecar, the file's own unit, or the user */
} capture_scale;

typedef struct {
    const char *name; /* for messages */
    double rate_hz;
    double rate_uncertainty; /* relative, 95 %, from rounded time stamps; else 0 */
    capture_scale scale;
    double step; /* between two codes, in the units of the samples; 0 when there is none */
    bool exact;  /* a sidecar of ours says that the samples are the signal, not a reading of it */
    const bp_standard *standard; /* as the file says; else NULL */
    bp_channel channel;          /* as the file says; else, and for a pair, CVBS */
    uint64_t samples;            /* that will be read; 0 when unknown */
} capture_facts;

typedef struct capture_reader capture_reader;

/* `capture` and `observer` are borrowed. `hint`, which may be NULL, is the standard that the user
 * gave. An unknown rate is an error. Sets *reader to NULL on failure. */
bp_status capture_open(const bp_capture *capture, const bp_standard *hint,
                       const bp_observer *observer, capture_reader **reader, bp_error *error);

/* NULL is allowed. */
void capture_close(capture_reader *self);

const capture_facts *capture_facts_of(const capture_reader *self);

/* Samples are finite. *got is smaller than `wanted` only at the end. Having none at all is
 * an error. Reports progress. */
bp_status capture_read(capture_reader *self, float *samples, size_t wanted, size_t *got,
                       bp_error *error);

/* output_check for a job's outputs (NULL entries are passed over) against the capture's files. */
bp_status capture_check_outputs(const capture_reader *self, const char *const *paths, size_t count,
                                bp_error *error);

#endif
