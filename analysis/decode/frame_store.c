#include "analysis/decode/frame_store.h"

#include <math.h>

enum {
    FIRST_PICTURE_LINE = 23
};

bool frame_store_is_due(const frame_store *self, const video_facts *facts, const video_line *line)
{
    return line->number ? line->frame != self->frame
                        : self->unnumbered_lines == picture_rows(facts->standard->raster) / 2;
}

void frame_store_clear(frame_store *self)
{
    self->picture_lines = 0;
    self->unnumbered_lines = 0;
    for (size_t i = 0; i < STORE_LINES; i++) {
        self->lines[i].present = false;
    }
}

void frame_store_take(frame_store *self, const video_facts *facts, const video_line *line)
{
    const int number = line->number ? line->number : FIRST_PICTURE_LINE + self->unnumbered_lines++;
    self->frame = line->frame;
    self->one_field = !line->number || facts->progressive_lines;
    if (number > STORE_LINES) {
        return;
    }
    stored_line *stored = &self->lines[number - 1];
    self->picture_lines += line->in_picture && !stored->present;
    stored->present = true;
    stored->in_picture = line->in_picture;
    stored->has_carrier = line->has_carrier;
    stored->v_sign = line->v_sign;
    stored->carrier_rad = line->carrier_rad;
    const int clocks = facts->standard->raster->line_clocks;
    const double step_us = facts->line_us / clocks;
    for (int i = 0; i < clocks + 2 * STORE_MARGIN; i++) {
        stored->mv[i] = (float)video_mv_at(line, (i - STORE_MARGIN) * step_us);
    }
}

int frame_store_line_of_row(const frame_store *self, const bp_raster *raster, bool whole_raster,
                            int row)
{
    const int first_field_line = (whole_raster ? 1 : FIRST_PICTURE_LINE) + row / 2;
    return first_field_line + (row % 2 && !self->one_field ? (raster->lines + 1) / 2 : 0);
}

bool frame_store_is_whole(const frame_store *self, const video_facts *facts)
{
    const bp_raster *raster = facts->standard->raster;
    /* A field of 240p may end a line before an interlaced one does. */
    for (int row = 0; row < picture_rows(raster) - 2 * self->one_field; row++) {
        if (!self->lines[frame_store_line_of_row(self, raster, false, row) - 1].present) {
            return false;
        }
    }
    return true;
}
