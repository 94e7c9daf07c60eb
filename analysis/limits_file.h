/* A user's limits, in place of the standard's. docs/measuring.md has the format. */
#ifndef ANALYSIS_LIMITS_FILE_H
#define ANALYSIS_LIMITS_FILE_H

#include "core/report/report.h"

typedef struct limits_file limits_file;

/* Sets *limits to NULL on failure. `path` is borrowed. */
bp_status limits_file_read(const char *path, limits_file **limits, bp_error *error);

/* NULL is allowed. */
void limits_file_destroy(limits_file *self);

/* Judges the report again. A name that it lacks is an error; a limit on a value that is unavailable
 * is counted in `unchecked_limits`, and fails. */
bp_status limits_file_apply(const limits_file *self, bp_report *report, bp_error *error);

#endif
