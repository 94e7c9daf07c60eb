/* A file of samples and its sidecar. A job checks, opens, converts and writes, commits, and
 * destroys. */
#ifndef FORMATS_SAMPLES_SAMPLE_WRITER_H
#define FORMATS_SAMPLES_SAMPLE_WRITER_H

#include "formats/samples/sidecar_write.h"

typedef struct sample_writer sample_writer;

/* output_check for `paths` , in the order of bp_channel, and what stands beside them. NULL entries
 * are passed over. */
bp_status sample_writer_check(const char *const *paths, size_t count, bp_sample_format format,
                              int input_descriptor, bp_error *error);

/* The layout's format may be BP_FORMAT_AUTO. The observer, which must outlive the writer, is warned
 * of a misleading extension now, and of saturated samples at the commit. */
bp_status sample_writer_open(const char *path, const sample_layout *layout,
                             const bp_observer *observer, sample_writer **writer, bp_error *error);

/* Removes what was not committed. NULL is allowed. */
void sample_writer_destroy(sample_writer *self);

/* With the format and the rate settled. */
const sample_layout *sample_writer_layout(const sample_writer *self);

/* Any number of threads may convert at once, also while one writes. `buffer` is as for
 * samples_from_codes; count * LARGEST_SAMPLE_BYTES from malloc always serves. */
sample_block sample_writer_convert(const sample_writer *self, const uint16_t *codes, size_t count,
                                   void *buffer);

/* One thread at a time. Fails as output_file_write does. */
bp_status sample_writer_write(sample_writer *self, sample_block block, bp_error *error);

/* The same for volts, which it gathers into large blocks. A writer takes one or the other. */
bp_status sample_writer_write_volts(sample_writer *self, const float *volts, size_t count,
                                    bp_error *error);

/* Writes the sidecars, finishes every file, and only then gives each its name. NULL entries are
 * passed over. */
bp_status sample_writer_commit(sample_writer *const *writers, size_t count,
                               const sample_origin *origin, bp_error *error);

#endif
