/* A measurement as people read it, for the table and the page. */
#ifndef FORMATS_REPORT_CELLS_H
#define FORMATS_REPORT_CELLS_H

#include <backporch/report.h>

/* A cell that does not apply is empty. */
typedef struct {
    char value[96];
    char uncertainty[40];
    char nominal[40];
    char limits[80];
} measurement_cells;

/* Shows as many digits as the uncertainty supports. */
measurement_cells cells_of(const bp_measurement *measurement);

/* "pass", "fail", "info" or "unavailable". */
const char *result_status_name(bp_result_status status);

#endif
