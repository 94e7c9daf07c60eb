#include "chain/measure/burst_csv.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "core/error.h"

enum {
    BATCH_BYTES = 65536
};

bp_status burst_csv_open(burst_csv *self, const char *path, bp_error *error)
{
    text_print(&self->rows, "zero_h_s,frame,line,burst_mv,phase_deg,v_sign\n");
    return output_file_open(path, OUTPUT_TEXT, &self->file, error);
}

static bp_status flush(burst_csv *self, bp_error *error)
{
    if (self->rows.failed) {
        return FAIL_MEMORY(error, "the burst table");
    }
    const size_t length = self->rows.length;
    self->rows.length = 0;
    return output_file_write(self->file, self->rows.bytes, length, error);
}

bp_status burst_csv_add(burst_csv *self, const video_line *line, double phase_deg, bp_error *error)
{
    text_print(&self->rows, "%.10f,%" PRIu64 ",%.0d,", line->zero_h_s, line->frame, line->number);
    if (isnan(phase_deg)) {
        text_print(&self->rows, ",,\n");
    } else {
        text_print(&self->rows, "%.2f,%.3f,%d\n", line->burst_mv, phase_deg, line->v_sign);
    }
    return self->rows.length >= BATCH_BYTES ? flush(self, error) : BP_OK;
}

bp_status burst_csv_commit(burst_csv *self, bp_error *error)
{
    TRY(flush(self, error));
    return output_file_commit(&self->file, 1, error);
}

void burst_csv_free(burst_csv *self)
{
    output_file_discard(self->file);
    free(self->rows.bytes);
    *self = (burst_csv){0};
}
