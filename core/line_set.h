/* A set of television lines, as users type it: "17,18,330-335". */
#ifndef CORE_LINE_SET_H
#define CORE_LINE_SET_H

#include <backporch/standard.h>

enum {
    LINE_SET_END = 626,
    LINE_SET_TEXT_BYTES = 1280
};

typedef struct {
    bool has[LINE_SET_END];
} line_set;

/* Adds the lines of `text`, which may be NULL. `setting` is for a message. */
bp_status line_set_add(line_set *self, const char *setting, const char *text, bp_error *error);

void line_set_format(const line_set *self, char text[LINE_SET_TEXT_BYTES]);

#endif
