/* One signal of one file, as each format reads it. */
#ifndef FORMATS_CAPTURE_CAPTURE_FILE_H
#define FORMATS_CAPTURE_CAPTURE_FILE_H

#include "formats/byte_source.h"
#include "formats/capture/capture_reader.h"
#include "formats/samples/sidecar.h"

typedef struct capture_file capture_file;

typedef struct {
    size_t state_size; /* zeroed before `open` */
    /* Fills in what the file says of `facts` and `scale`; facts.step is in the file's units. */
    bp_status (*open)(capture_file *file, bp_error *error);
    /* In the file's units. *got is smaller than `wanted` only at the end. */
    bp_status (*read)(capture_file *file, float *samples, size_t wanted, size_t *got,
                      bp_error *error);
    void (*release)(void *state); /* may be NULL */
} capture_format;

struct capture_file {
    const bp_capture *capture;
    const bp_observer *observer;
    const bp_standard *hint;
    const char *column;
    const char *luma_path; /* for the chroma of a pair */
    byte_source *source;
    sidecar sidecar;
    bp_capture_format kind;
    const capture_format *format;
    void *state;
    capture_facts facts;
    sample_scale scale;
    uint64_t unknown_samples; /* x or z at the start */
    bool known_seen;
};

extern const capture_format raw_capture, sound_capture, tbc_capture, hex_capture, csv_capture;

/* Fill in the members before `source`. Free `self` also after a failure. */
bp_status capture_file_open(capture_file *self, const char *path, bp_error *error);
void capture_file_free(capture_file *self);

/* In volts where they are known. */
bp_status capture_file_read(capture_file *self, float *samples, size_t wanted, size_t *got,
                            bp_error *error);

/* For a simulator's words: appends `value`, but passes over unknown ones (NaN) before the first
 * that is known. Later ones are an error. */
bp_status capture_file_put(capture_file *self, double value, uint64_t line_number, float *samples,
                           size_t *count, bp_error *error);

/* `self->column` as an index among `channels` that have no names. */
bp_status capture_file_channel(const capture_file *self, size_t channels, size_t *channel,
                               bp_error *error);

/* Fills the sidecar from the .meta of the CVBS File Format, or else from `hint`. */
bp_status cvbs_meta_read(capture_file *file, const bp_standard *hint, bp_error *error);

#endif
