/* Checks a BT.656 stream. docs/streams.md names the measurements. */
#ifndef BACKPORCH_INSPECT_H
#define BACKPORCH_INSPECT_H

#include "report.h"

/* `path` is a file or "-". Faults in the stream fail the report, not the call. The caller destroys
 * *report, which is NULL on failure. `observer` may be NULL. */
BP_API bp_status bp_inspect(const char *path, const bp_observer *observer, bp_report **report,
                            bp_error *error);

#endif
