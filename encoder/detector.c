#include "encoder/detector.h"

enum {
    COUNT_TOP = 511,
    CODE_IS_STALE = 2,
    /* A field has 262 or 263 lines, or 312 or 313; a few may be lost or gained. */
    SLACK_LINES = 3,
};

void detector_reset(detector *self)
{
    *self = (detector){.lines_since_edge = COUNT_TOP, .lines_since_code = CODE_IS_STALE};
}

void detector_next_line(detector *self)
{
    self->lines_since_edge += self->lines_since_edge < COUNT_TOP;
    self->lines_since_code += self->lines_since_code < CODE_IS_STALE;
}

static bool is_field_of(int frame_lines, int counted)
{
    return counted >= frame_lines / 2 - SLACK_LINES && counted <= frame_lines / 2 + 1 + SLACK_LINES;
}

bool detector_take_code(detector *self, bool second_field)
{
    /* After a line with no good code, the edge may lie on that line: it is better ignored. */
    const bool edge = second_field != self->second_field && self->lines_since_code < CODE_IS_STALE;
    self->second_field = second_field;
    self->lines_since_code = 0;
    if (edge) {
        if (is_field_of(525, self->lines_since_edge)) {
            self->lines = 525;
        } else if (is_field_of(625, self->lines_since_edge)) {
            self->lines = 625;
        }
        self->lines_since_edge = 0;
    }
    return edge;
}
