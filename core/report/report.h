/* Building a bp_report. Strings are copied. A failed allocation is remembered until report_finish,
 * and every function takes the NULL that report_create may return. */
#ifndef CORE_REPORT_REPORT_H
#define CORE_REPORT_REPORT_H

#include <math.h>

#include <backporch/report.h>

#include "core/common.h"

/* Starts a measurement whose other numbers do not apply; set those that do. */
static inline bp_measurement measured(const char *name, double value)
{
    return (bp_measurement){
        .name = name, .value = value, .uncertainty = NAN, .nominal = NAN, .low = NAN, .high = NAN};
}

bp_report *report_create(void);

/* Hands the report over; or destroys it, and fails with BP_ERROR_MEMORY, if it is not whole. */
bp_status report_finish(bp_report *self, bp_report **report, bp_error *error);

/* The same after a job that returned `status`; a failed one's report is destroyed. */
static inline bp_status report_conclude(bp_report *self, bp_status status, bp_report **report,
                                        bp_error *error)
{
    if (status != BP_OK) {
        *report = NULL;
        bp_report_destroy(self);
    }
    return status == BP_OK ? report_finish(self, report, error) : status;
}

/* The heading for the measurements that follow. */
void report_group(bp_report *self, const char *group);

/* Sets the status from the limits. With neither a finite value nor a text it is unavailable, and
 * should have a reason. */
void report_add(bp_report *self, bp_measurement measurement);

void report_info(bp_report *self, const char *name, double value);
void report_text(bp_report *self, const char *name, const char *text);

/* Either limit may be NaN. */
void report_limited(bp_report *self, const char *name, double value, double low, double high);

void report_unavailable(bp_report *self, const char *name, const char *reason_format, ...)
    PRINTF_LIKE(3);

/* Replaces a measurement's limits and judges it again. False for an unknown name. */
bool report_set_limits(bp_report *self, const char *name, double low, double high);

void report_finding(bp_report *self, const char *kind, int64_t offset, int64_t line,
                    const char *format, ...) PRINTF_LIKE(5);
void report_note(bp_report *self, const char *format, ...) PRINTF_LIKE(2);

#endif
