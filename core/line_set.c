#include "core/line_set.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/text.h"

bp_status line_set_add(line_set *self, const char *setting, const char *text, bp_error *error)
{
    for (const char *rest = text ? text : ""; *(rest += strspn(rest, ", "));) {
        char *end = NULL;
        const long first = strtol(rest, &end, 10);
        const long last = *end == '-' ? strtol(end + 1, &end, 10) : first;
        if (first < 1 || last < first || last >= LINE_SET_END) {
            return FAIL(error, BP_ERROR_ARGUMENT, "%s takes lines such as 7-15,320, not '%.80s'",
                        setting, text);
        }
        for (long line = first; line <= last; line++) {
            self->has[line] = true;
        }
        rest = end;
    }
    return BP_OK;
}

void line_set_format(const line_set *self, char text[LINE_SET_TEXT_BYTES])
{
    text[0] = '\0';
    for (int line = 1; line < LINE_SET_END; line++) {
        const bool follows = self->has[line - 1];
        const size_t length = strlen(text);
        if (self->has[line] && !(follows && line + 1 < LINE_SET_END && self->has[line + 1])) {
            text_format(text + length, LINE_SET_TEXT_BYTES - length, "%s%d",
                        follows  ? "-"
                        : length ? ","
                                 : "",
                        line);
        }
    }
}
