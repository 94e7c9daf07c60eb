/* Resamples one plane of a frame with zimg, field by field when the frame is interlaced.
 *
 * zimg works here on 16-bit integers only. Its integer filters sum to exactly 1 and give the same
 * bits on every CPU, which its floating-point ones do not. */
#ifndef FORMATS_PICTURE_SCALER_H
#define FORMATS_PICTURE_SCALER_H

#include "formats/picture/placement.h"

typedef struct scaler scaler;

/* The result covers `place` with a sample for every `step` luma samples across, co-sited. Sets
 * *made also on failure, for the caller to destroy. */
bp_status scaler_create(const frame_format *format, int plane, const placement *place, int step,
                        scaler **made, bp_error *error);

/* `in` comes from frame_allocate. */
bp_status scaler_run(scaler *self, const frame *in, bp_error *error);

/* A row of the last result, with the source's codes left-aligned in 16 bits. */
const uint16_t *scaler_row(const scaler *self, int row);

/* NULL is allowed. */
void scaler_destroy(scaler *self);

#endif
