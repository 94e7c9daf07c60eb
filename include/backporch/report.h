/* The result of every reporting job: named measurements with limits and a verdict. */
#ifndef BACKPORCH_REPORT_H
#define BACKPORCH_REPORT_H

#include "base.h"

typedef enum {
    BP_RESULT_INFO, /* a value with no limit */
    BP_RESULT_PASS,
    BP_RESULT_FAIL,
    BP_RESULT_UNAVAILABLE, /* no value; `reason` says why */
} bp_result_status;

/* A number that does not apply is NaN. The report owns the strings. */
typedef struct {
    const char *name;  /* ends with its unit: "sync_width_us" */
    const char *group; /* the heading that it stands under; may be NULL */
    bp_result_status status;
    double value;
    const char *text;   /* instead of `value`, for a result that is a word; else NULL */
    double uncertainty; /* half the width of the 95 % interval */
    double nominal;
    double low;
    double high;
    const char *reason; /* why it is unavailable, or a remark on the value; may be NULL */
} bp_measurement;

/* Something found at one place in the input. The report owns the strings. */
typedef struct {
    const char *kind; /* the name of the measurement that counts it */
    int64_t offset;   /* bytes from the start of the input; -1 when it has none */
    int64_t line;     /* television line; 0 when unknown */
    const char *text;
} bp_finding;

typedef struct bp_report bp_report;

/* NULL is allowed. */
BP_API void bp_report_destroy(bp_report *report);

/* False when any measurement failed. */
BP_API bool bp_report_passed(const bp_report *report);

/* Each of these returns NULL past the last, or for an unknown name. */
BP_API const bp_measurement *bp_report_measurement_at(const bp_report *report, size_t index);
BP_API const bp_measurement *bp_report_find(const bp_report *report, const char *name);
BP_API const bp_finding *bp_report_finding_at(const bp_report *report, size_t index);
BP_API const char *bp_report_note_at(const bp_report *report, size_t index);

/* The report as text, which the caller frees with free(). Fails only with BP_ERROR_MEMORY. */
BP_API bp_status bp_report_to_json(const bp_report *report, char **text, bp_error *error);
BP_API bp_status bp_report_to_table(const bp_report *report, char **text, bp_error *error);

#endif
