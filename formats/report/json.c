/* A report as JSON. Jansson's setters take NULL and fail, so one flag gathers every failure. */
#include <jansson.h>
#include <math.h>

#include "core/text.h"
#include "formats/report/cells.h"

enum {
    REPORT_SCHEMA = 1
};

static bool put_number(json_t *object, const char *key, double value)
{
    if (!isfinite(value)) {
        return true;
    }
    const bool whole = value == floor(value) && fabs(value) < 0x1p53;
    json_t *number = whole ? json_integer((json_int_t)value) : json_real(value);
    return json_object_set_new(object, key, number) == 0;
}

static bool put_text(json_t *object, const char *key, const char *text)
{
    return !text || json_object_set_new(object, key, json_string(text)) == 0;
}

static bool put_measurements(json_t *root, const bp_report *report)
{
    json_t *all = json_object();
    bool whole = json_object_set_new(root, "measurements", all) == 0;
    const bp_measurement *m = NULL;
    for (size_t i = 0; whole && (m = bp_report_measurement_at(report, i)); i++) {
        json_t *one = json_object();
        whole = json_object_set_new(all, m->name, one) == 0 && put_text(one, "value", m->text) &&
                put_number(one, "value", m->value) &&
                put_number(one, "uncertainty", m->uncertainty) &&
                put_number(one, "nominal", m->nominal) && put_number(one, "low", m->low) &&
                put_number(one, "high", m->high) &&
                put_text(one, "status", result_status_name(m->status)) &&
                put_text(one, "reason", m->reason);
    }
    return whole;
}

static bool put_findings(json_t *root, const bp_report *report)
{
    json_t *all = json_array();
    bool whole = json_object_set_new(root, "findings", all) == 0;
    const bp_finding *f = NULL;
    for (size_t i = 0; whole && (f = bp_report_finding_at(report, i)); i++) {
        json_t *one = json_object();
        whole = json_array_append_new(all, one) == 0 && put_text(one, "kind", f->kind) &&
                put_number(one, "offset", f->offset >= 0 ? (double)f->offset : NAN) &&
                put_number(one, "line", f->line ? (double)f->line : NAN) &&
                put_text(one, "text", f->text);
    }
    return whole;
}

static bool put_notes(json_t *root, const bp_report *report)
{
    json_t *all = json_array();
    bool whole = json_object_set_new(root, "notes", all) == 0;
    const char *note = NULL;
    for (size_t i = 0; whole && (note = bp_report_note_at(report, i)); i++) {
        whole = json_array_append_new(all, json_string(note)) == 0;
    }
    return whole;
}

static int append_dumped(const char *bytes, size_t length, void *out)
{
    text_append(out, bytes, length);
    return 0;
}

bp_status bp_report_to_json(const bp_report *report, char **text, bp_error *error)
{
    text_buffer out = {0};
    json_t *root = json_object();
    const bool whole =
        put_number(root, "schema", REPORT_SCHEMA) &&
        put_text(root, "verdict", bp_report_passed(report) ? "pass" : "fail") &&
        put_measurements(root, report) && put_findings(root, report) && put_notes(root, report) &&
        json_dump_callback(root, append_dumped, &out, JSON_INDENT(2) | JSON_REAL_PRECISION(15)) ==
            0;
    json_decref(root);
    out.failed |= !whole;
    text_print(&out, "\n");
    return text_finish(&out, text, error);
}
