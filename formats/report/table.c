/* A report as plain text. */
#include <inttypes.h>
#include <string.h>

#include "core/text.h"
#include "formats/report/cells.h"

enum {
    NAME,
    VALUE,
    UNCERTAINTY,
    NOMINAL,
    LIMITS,
    COLUMNS
};

static const char *const headings[COLUMNS] = {"", "value", "+/-", "nominal", "limits"};

/* A column that no row fills has width 0, and is left out. Texts run on past their column. */
static void find_widths(const bp_report *report, int widths[COLUMNS])
{
    const bp_measurement *m = NULL;
    for (size_t i = 0; (m = bp_report_measurement_at(report, i)); i++) {
        const measurement_cells cells = cells_of(m);
        const char *row[COLUMNS] = {m->name, m->text ? "-" : cells.value, cells.uncertainty,
                                    cells.nominal, cells.limits};
        for (int column = 0; column < COLUMNS; column++) {
            const int length = (int)strlen(row[column]);
            const int least = length ? (int)strlen(headings[column]) : 0;
            widths[column] = length > widths[column] ? length : widths[column];
            widths[column] = least > widths[column] ? least : widths[column];
        }
    }
}

static void print_cells(text_buffer *out, const char *const row[COLUMNS], const int widths[COLUMNS])
{
    text_print(out, "  %-*s", widths[NAME], row[NAME]);
    for (int column = VALUE; column < COLUMNS; column++) {
        if (widths[column]) {
            text_print(out, "  %*s", widths[column], row[column]);
        }
    }
}

static void end_line(text_buffer *out)
{
    while (out->length && out->bytes[out->length - 1] == ' ') {
        out->length--;
    }
    text_print(out, "\n");
}

static void print_measurement(text_buffer *out, const bp_measurement *m, const int widths[COLUMNS])
{
    if (m->status == BP_RESULT_UNAVAILABLE) {
        text_print(out, "  %-*s  unavailable: %s\n", widths[NAME], m->name, m->reason);
        return;
    }
    const measurement_cells cells = cells_of(m);
    const char *row[COLUMNS] = {m->name, m->text ? m->text : cells.value, cells.uncertainty,
                                cells.nominal, cells.limits};
    print_cells(out, row, widths);
    if (m->status != BP_RESULT_INFO) {
        text_print(out, "  %s", m->status == BP_RESULT_FAIL ? "FAIL" : "pass");
    }
    if (m->reason) {
        text_print(out, "  (%s)", m->reason);
    }
    end_line(out);
}

static void print_findings(text_buffer *out, const bp_report *report)
{
    const bp_finding *finding = NULL;
    for (size_t i = 0; (finding = bp_report_finding_at(report, i)); i++) {
        text_print(out, "%s  ", i == 0 ? "\nFindings\n" : "");
        if (finding->offset >= 0) {
            text_print(out, "byte %" PRId64 "%s", finding->offset, finding->line ? ", " : ": ");
        }
        if (finding->line) {
            text_print(out, "line %" PRId64 ": ", finding->line);
        }
        text_print(out, "%s\n", finding->text);
    }
}

bp_status bp_report_to_table(const bp_report *report, char **text, bp_error *error)
{
    text_buffer out = {0};
    int widths[COLUMNS] = {0};
    find_widths(report, widths);
    print_cells(&out, headings, widths);
    end_line(&out);

    const char *group = NULL;
    const bp_measurement *m = NULL;
    for (size_t i = 0; (m = bp_report_measurement_at(report, i)); i++) {
        if (m->group && (!group || strcmp(group, m->group) != 0)) {
            text_print(&out, "%s%s\n", i ? "\n" : "", m->group);
        }
        group = m->group;
        print_measurement(&out, m, widths);
    }
    print_findings(&out, report);
    const char *note = NULL;
    for (size_t i = 0; (note = bp_report_note_at(report, i)); i++) {
        text_print(&out, "%sNote: %s\n", i == 0 ? "\n" : "", note);
    }

    text_print(&out, "\nVerdict: %s", bp_report_passed(report) ? "pass" : "FAIL");
    const char *separator = " on ";
    for (size_t i = 0; (m = bp_report_measurement_at(report, i)); i++) {
        if (m->status == BP_RESULT_FAIL) {
            text_print(&out, "%s%s", separator, m->name);
            separator = ", ";
        }
    }
    text_print(&out, "\n");
    return text_finish(&out, text, error);
}
