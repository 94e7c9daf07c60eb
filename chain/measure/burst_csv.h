/* The burst of every line, as CSV. */
#ifndef CHAIN_MEASURE_BURST_CSV_H
#define CHAIN_MEASURE_BURST_CSV_H

#include "analysis/video/video.h"
#include "core/text.h"
#include "formats/output/output_file.h"

/* Start from {0}, and free it also after a failure. */
typedef struct {
    output_file *file;
    text_buffer rows;
} burst_csv;

bp_status burst_csv_open(burst_csv *self, const char *path, bp_error *error);

/* `phase_deg` is NaN for a line without a burst. */
bp_status burst_csv_add(burst_csv *self, const video_line *line, double phase_deg, bp_error *error);

bp_status burst_csv_commit(burst_csv *self, bp_error *error);
void burst_csv_free(burst_csv *self);

#endif
