#include "core/report/report.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/list.h"
#include "core/text.h"

struct bp_report {
    list measurements;
    list findings;
    list notes;
    list strings; /* all that the three lists point to */
    const char *group;
    bool failed;
};

enum {
    LONGEST_TEXT = 1024
};

bp_report *report_create(void)
{
    return calloc(1, sizeof(bp_report));
}

void bp_report_destroy(bp_report *report)
{
    if (!report) {
        return;
    }
    for (size_t i = 0; i < report->strings.count; i++) {
        free(((char **)report->strings.items)[i]);
    }
    free(report->strings.items);
    free(report->measurements.items);
    free(report->findings.items);
    free(report->notes.items);
    free(report);
}

bp_status report_finish(bp_report *self, bp_report **report, bp_error *error)
{
    if (!self || self->failed) {
        bp_report_destroy(self);
        *report = NULL;
        return FAIL_MEMORY(error, "the report");
    }
    *report = self;
    return BP_OK;
}

/* File names need not be UTF-8, but JSON and HTML must be. */
static const char *keep(bp_report *self, const char *text)
{
    if (!text) {
        return NULL;
    }
    char *copy = strdup(text);
    if (!copy || !list_append(&self->strings, &copy, sizeof copy)) {
        free(copy);
        self->failed = true;
        return "";
    }
    text_make_printable(copy);
    return copy;
}

void report_group(bp_report *self, const char *group)
{
    if (self) {
        self->group = keep(self, group);
    }
}

static bp_result_status judge(const bp_measurement *m)
{
    if (m->text) {
        return BP_RESULT_INFO;
    }
    if (!isfinite(m->value)) {
        return BP_RESULT_UNAVAILABLE;
    }
    if (isnan(m->low) && isnan(m->high)) {
        return BP_RESULT_INFO;
    }
    return m->value < m->low || m->value > m->high ? BP_RESULT_FAIL : BP_RESULT_PASS;
}

void report_add(bp_report *self, bp_measurement measurement)
{
    if (!self) {
        return;
    }
    measurement.status = judge(&measurement);
    if (measurement.status == BP_RESULT_UNAVAILABLE) {
        measurement.value = NAN;
        measurement.uncertainty = NAN;
        measurement.reason = measurement.reason ? measurement.reason : "it has no finite value";
    }
    measurement.name = keep(self, measurement.name);
    measurement.text = keep(self, measurement.text);
    measurement.reason = keep(self, measurement.reason);
    measurement.group = self->group;
    self->failed |= !list_append(&self->measurements, &measurement, sizeof measurement);
}

void report_info(bp_report *self, const char *name, double value)
{
    report_add(self, measured(name, value));
}

void report_text(bp_report *self, const char *name, const char *text)
{
    bp_measurement measurement = measured(name, NAN);
    measurement.text = text;
    report_add(self, measurement);
}

void report_limited(bp_report *self, const char *name, double value, double low, double high)
{
    bp_measurement measurement = measured(name, value);
    measurement.low = low;
    measurement.high = high;
    report_add(self, measurement);
}

#define FORMAT_INTO(text, format)                                                                  \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        (void)text_format_list(text, sizeof(text), format, arguments);                             \
        va_end(arguments);                                                                         \
    } while (0)

void report_unavailable(bp_report *self, const char *name, const char *reason_format, ...)
{
    char reason[LONGEST_TEXT];
    FORMAT_INTO(reason, reason_format);
    bp_measurement measurement = measured(name, NAN);
    measurement.reason = reason;
    report_add(self, measurement);
}

void report_finding(bp_report *self, const char *kind, int64_t offset, int64_t line,
                    const char *format, ...)
{
    char text[LONGEST_TEXT];
    FORMAT_INTO(text, format);
    if (self) {
        const bp_finding finding = {keep(self, kind), offset, line, keep(self, text)};
        self->failed |= !list_append(&self->findings, &finding, sizeof finding);
    }
}

void report_note(bp_report *self, const char *format, ...)
{
    char text[LONGEST_TEXT];
    FORMAT_INTO(text, format);
    if (self) {
        const char *note = keep(self, text);
        self->failed |= !list_append(&self->notes, &note, sizeof note);
    }
}

static bp_measurement *find(const bp_report *self, const char *name)
{
    bp_measurement *all = self->measurements.items;
    for (size_t i = 0; i < self->measurements.count; i++) {
        if (strcmp(all[i].name, name) == 0) {
            return &all[i];
        }
    }
    return NULL;
}

bool report_set_limits(bp_report *self, const char *name, double low, double high)
{
    bp_measurement *measurement = self ? find(self, name) : NULL;
    if (measurement) {
        measurement->low = low;
        measurement->high = high;
        measurement->status = judge(measurement);
    }
    return measurement != NULL;
}

bool bp_report_passed(const bp_report *report)
{
    const bp_measurement *all = report->measurements.items;
    for (size_t i = 0; i < report->measurements.count; i++) {
        if (all[i].status == BP_RESULT_FAIL) {
            return false;
        }
    }
    return true;
}

const bp_measurement *bp_report_find(const bp_report *report, const char *name)
{
    return find(report, name);
}

const bp_measurement *bp_report_measurement_at(const bp_report *report, size_t index)
{
    const bp_measurement *all = report->measurements.items;
    return index < report->measurements.count ? &all[index] : NULL;
}

const bp_finding *bp_report_finding_at(const bp_report *report, size_t index)
{
    const bp_finding *all = report->findings.items;
    return index < report->findings.count ? &all[index] : NULL;
}

const char *bp_report_note_at(const bp_report *report, size_t index)
{
    const char *const *all = report->notes.items;
    return index < report->notes.count ? all[index] : NULL;
}
