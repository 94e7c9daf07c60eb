/* The sample interval from a column of time stamps, which may be rounded so far that they repeat.
 */
#ifndef FORMATS_CAPTURE_TIME_COLUMN_H
#define FORMATS_CAPTURE_TIME_COLUMN_H

#include "formats/text/numbers.h"

/* Start from {0}. Everything is in the column's own unit. */
typedef struct {
    double rows;
    double changes;
    decimal_number last;
    double first;
    double mean;
    double xy;
    double yy;
    double widest_step; /* less what rounding explains */
    uint64_t widest_line;
} time_column;

/* False if time runs backwards. */
bool time_column_add(time_column *self, decimal_number stamp, uint64_t line_number);

/* By least squares; 0 while the stamps are all the same. */
double time_column_interval(const time_column *self);

/* Relative, 95 %. */
double time_column_uncertainty(const time_column *self);

#endif
