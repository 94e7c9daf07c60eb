#include "formats/capture/time_column.h"

#include <math.h>

/* Some oscilloscopes keep time in single precision. */
static const double stamp_precision = 2.5e-7;

bool time_column_add(time_column *self, decimal_number stamp, uint64_t line_number)
{
    if (self->rows == 0) {
        self->first = stamp.value;
        self->last = stamp;
    }
    const double step = stamp.value - self->last.value;
    const double rounding =
        fmax(stamp.last_digit, self->last.last_digit) + stamp_precision * fabs(stamp.value);
    if (step - rounding > self->widest_step) {
        self->widest_step = step - rounding;
        self->widest_line = line_number;
    }
    const double offset = stamp.value - self->first - self->mean;
    self->xy += self->rows / 2 * offset;
    self->rows++;
    self->mean += offset / self->rows;
    self->yy += offset * offset * (self->rows - 1) / self->rows;
    self->changes += step != 0;
    self->last = stamp;
    return step >= 0;
}

double time_column_interval(const time_column *self)
{
    return self->changes > 0 ? 12 * self->xy / (self->rows * (self->rows * self->rows - 1)) : 0;
}

double time_column_uncertainty(const time_column *self)
{
    /* Rows with the same stamp share their error. */
    const double explained = time_column_interval(self) * self->xy;
    return 2 * sqrt(fmax(self->yy - explained, 0) / explained / self->changes);
}
