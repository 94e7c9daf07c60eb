/* A DAC's voltage for each code: little-endian f32, or text whose last column is volts. */
#ifndef BACKPORCH_FORMATS_TRANSFER_TABLE_H
#define BACKPORCH_FORMATS_TRANSFER_TABLE_H

#include <backporch/base.h>

bp_status transfer_table_read(const char *path, float *volts, size_t most, size_t *count,
                              bp_error *error);

#endif
