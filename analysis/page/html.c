#include "analysis/page/html.h"

#include <inttypes.h>
#include <string.h>

#include "formats/report/cells.h"

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" "
    "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
    "<style>\n"
    "body{font:15px/1.45 system-ui,sans-serif;color:#1a1a1a;background:#fff;max-width:960px;"
    "margin:24px auto;padding:0 16px;overflow-wrap:break-word}\n"
    "h1{font-size:26px;margin:0}\n"
    "h2{font-size:19px;margin:32px 0 8px;break-after:avoid}\n"
    "header{padding:12px 18px;border-left:8px solid #0072b2;background:#e6f1f8}\n"
    "header.fail{border-color:#d55e00;background:#fceee3}\n"
    "header p{margin:4px 0 0}\n"
    "a{color:inherit}\n"
    ".wide{overflow-x:auto}\n"
    "table{border-collapse:collapse;width:100%;font-size:14px;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:3px 8px;text-align:left;vertical-align:top;border-bottom:1px solid #e2e2e2}\n"
    "tbody th{padding-top:14px;border-color:#888}\n"
    ".number{text-align:right;white-space:nowrap}\n"
    "tr.fail{background:#fceee3;font-weight:600}\n"
    "tr.unavailable,small,footer{color:#666}\n"
    "small{display:block;font-weight:400}\n"
    "img{display:block;max-width:100%;margin:auto}\n"
    "img.picture{width:768px;aspect-ratio:4/3}\n"
    "footer{margin-top:32px;font-size:13px}\n"
    "</style>\n";

/* `before` and `after` are markup. */
static void put(text_buffer *out, const char *before, const char *text, const char *after)
{
    text_print(out, "%s", before);
    const size_t start = out->length;
    for (const char *at = text ? text : ""; *at; at++) {
        if (strchr("&<>\"'", *at)) {
            text_print(out, "&#%d;", *at);
        } else {
            text_print(out, "%c", *at);
        }
    }
    if (!out->failed && out->length > start) {
        text_make_printable(out->bytes + start);
    }
    text_print(out, "%s", after);
}

static void put_verdict(text_buffer *out, const video_facts *facts, const bp_report *report)
{
    const bool passed = bp_report_passed(report);
    put(out, passed ? "<title>Pass: " : "<title>FAIL: ", facts->name,
        "</title>\n</head>\n<body>\n");
    text_print(out, "<header class=\"%s\">\n<h1>Verdict: %s</h1>\n", passed ? "pass" : "fail",
               passed ? "pass" : "FAIL");
    size_t counts[BP_RESULT_UNAVAILABLE + 1] = {0};
    const bp_measurement *m = NULL;
    for (size_t i = 0; (m = bp_report_measurement_at(report, i)); i++) {
        if (m->status == BP_RESULT_FAIL) {
            put(out, counts[BP_RESULT_FAIL] ? ", <a href=\"#" : "<p>Failed: <a href=\"#", m->name,
                "\">");
            put(out, "", m->name, "</a>");
        }
        counts[m->status]++;
    }
    put(out, passed ? "<p><b>" : "</p>\n<p><b>", facts->name, "</b>");
    put(out, ", judged as ", facts->standard->name, ". ");
    text_print(out,
               "Measurements: %zu passed, %zu failed, %zu without limits, %zu "
               "unavailable.</p>\n</header>\n",
               counts[BP_RESULT_PASS], counts[BP_RESULT_FAIL], counts[BP_RESULT_INFO],
               counts[BP_RESULT_UNAVAILABLE]);
}

static void put_row(text_buffer *out, const bp_measurement *m)
{
    text_print(out, "<tr class=\"%s\"", result_status_name(m->status));
    put(out, " id=\"", m->name, "\">");
    put(out, "<td>", m->name, "");
    if (m->status == BP_RESULT_UNAVAILABLE) {
        put(out, "</td><td colspan=\"5\">unavailable: ", m->reason, "</td></tr>\n");
        return;
    }
    if (m->reason) {
        put(out, "<small>", m->reason, "</small>");
    }
    const measurement_cells cells = cells_of(m);
    const char *const row[] = {m->text ? m->text : cells.value, cells.uncertainty, cells.nominal,
                               cells.limits};
    for (size_t i = 0; i < COUNT_OF(row); i++) {
        put(out, "</td><td class=\"number\">", row[i], "");
    }
    put(out, "</td><td>",
        m->status == BP_RESULT_FAIL   ? "FAIL"
        : m->status == BP_RESULT_PASS ? "pass"
                                      : "",
        "</td></tr>\n");
}

static void put_table(text_buffer *out, const bp_report *report)
{
    text_print(out, "<h2>Measurements</h2>\n<div class=\"wide\"><table>\n<thead><tr><th>Name</th>"
                    "<th class=\"number\">Value</th><th class=\"number\">± (95 %%)</th>"
                    "<th class=\"number\">Nominal</th><th class=\"number\">Limits</th>"
                    "<th>Result</th></tr></thead>\n<tbody>\n");
    const char *group = NULL;
    const bp_measurement *m = NULL;
    for (size_t i = 0; (m = bp_report_measurement_at(report, i)); i++) {
        if (m->group && (!group || strcmp(group, m->group) != 0)) {
            put(out, "<tr><th colspan=\"6\">", m->group, "</th></tr>\n");
        }
        group = m->group;
        put_row(out, m);
    }
    text_print(out, "</tbody>\n</table></div>\n");
}

void html_report(text_buffer *out, const video_facts *facts, const bp_report *report)
{
    text_print(out, "%s", head);
    put_verdict(out, facts, report);
    const char *note = NULL;
    for (size_t i = 0; (note = bp_report_note_at(report, i)); i++) {
        put(out, "<p><b>Note:</b> ", note, "</p>\n");
    }
    put_table(out, report);
    const bp_finding *finding = NULL;
    for (size_t i = 0; (finding = bp_report_finding_at(report, i)); i++) {
        text_print(out, "%s<li>", i == 0 ? "<h2>Findings</h2>\n<ul>\n" : "");
        if (finding->line) {
            text_print(out, "line %" PRId64 ": ", finding->line);
        }
        put(out, "", finding->text,
            bp_report_finding_at(report, i + 1) ? "</li>\n" : "</li>\n</ul>\n");
    }
}

/* RFC 4648. */
static void put_base64(text_buffer *out, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        const size_t count = min_size(3, size - at);
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++) {
            bits |= (uint32_t)bytes[at + i] << (16 - 8 * i);
        }
        char group[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i <= count; i++) {
            group[i] = digits[bits >> (18 - 6 * i) & 63U];
        }
        text_append(out, group, sizeof group);
    }
}

static void put_heading(text_buffer *out, const char *id, const char *heading)
{
    put(out, "<h2 id=\"", id, "\">");
    put(out, "", heading, "</h2>\n");
}

void html_image(text_buffer *out, const char *id, const char *heading, const char *media_type,
                const text_buffer *image)
{
    put_heading(out, id, heading);
    put(out, "<img class=\"", id, "\"");
    put(out, " alt=\"", heading, "\"");
    put(out, " src=\"data:", media_type, ";base64,");
    put_base64(out, (const uint8_t *)image->bytes, image->length);
    text_print(out, "\">\n");
}

void html_lack(text_buffer *out, const char *id, const char *heading, const char *why)
{
    put_heading(out, id, heading);
    put(out, "<p>Not shown: ", why, ".</p>\n");
}

void html_end(text_buffer *out)
{
    text_print(out, "<footer>Backporch %s</footer>\n</body>\n</html>\n", BACKPORCH_VERSION);
}
