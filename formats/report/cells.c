#include "formats/report/cells.h"

#include <math.h>

#include "core/text.h"

const char *result_status_name(bp_result_status status)
{
    static const char *const names[] = {
        [BP_RESULT_INFO] = "info",
        [BP_RESULT_PASS] = "pass",
        [BP_RESULT_FAIL] = "fail",
        [BP_RESULT_UNAVAILABLE] = "unavailable",
    };
    return names[status];
}

/* Whole numbers in full; others to at least six digits, and at least two decimals; more where
 * it takes that to show a hundredth of `span`. */
static void format_plain(double value, double span, char *text, size_t size)
{
    const int whole_digits = isfinite(value) && fabs(value) >= 1 ? (int)log10(fabs(value)) + 1 : 0;
    const int decimals = span > 0 && span < 1 ? 2 - (int)floor(log10(span)) : 2;
    text_format(text, size, "%.*g", clamp_int(whole_digits + decimals, 6, 17), value + 0.0);
}

static void format_limits(const bp_measurement *m, char *text, size_t size)
{
    char low[36];
    char high[36];
    format_plain(m->low, m->high - m->low, low, sizeof low);
    format_plain(m->high, m->high - m->low, high, sizeof high);
    if (m->low == m->high) {
        text_format(text, size, "= %s", low);
    } else if (isfinite(m->low) && isfinite(m->high)) {
        text_format(text, size, "%s to %s", low, high);
    } else if (isfinite(m->low)) {
        text_format(text, size, ">= %s", low);
    } else if (isfinite(m->high)) {
        text_format(text, size, "<= %s", high);
    }
}

measurement_cells cells_of(const bp_measurement *measurement)
{
    const bp_measurement *m = measurement;
    measurement_cells cells = {0};
    if (m->text) {
        text_format(cells.value, sizeof cells.value, "%s", m->text);
    } else if (isfinite(m->value) && isfinite(m->uncertainty) && m->uncertainty > 0) {
        const int decimals = clamp_int(1 - (int)floor(log10(m->uncertainty)), 0, 9);
        const double shown = fabs(m->value) < 0.5 * pow(10, -decimals) ? 0 : m->value;
        text_format(cells.value, sizeof cells.value, "%.*f", decimals, shown);
        text_format(cells.uncertainty, sizeof cells.uncertainty, "%.*f", decimals, m->uncertainty);
    } else if (isfinite(m->value)) {
        format_plain(m->value, m->high - m->low, cells.value, sizeof cells.value);
    }
    if (isfinite(m->nominal)) {
        format_plain(m->nominal, m->high - m->low, cells.nominal, sizeof cells.nominal);
    }
    format_limits(m, cells.limits, sizeof cells.limits);
    return cells;
}
