/* The lines of one frame, resampled to 27 MHz from 0H. */
#ifndef BACKPORCH_ANALYSIS_DECODE_FRAME_STORE_H
#define BACKPORCH_ANALYSIS_DECODE_FRAME_STORE_H

#include "analysis/video/video.h"

enum {
    STORE_LINES = 625,
    STORE_MARGIN = 80, /* samples each side of a line, for the filters */
    STORE_SAMPLES = 1728 + 2 * STORE_MARGIN,
};

typedef struct {
    bool present;
    bool in_picture;
    bool has_carrier;
    int v_sign;
    double carrier_rad; /* at 0H */
    float mv[STORE_SAMPLES];
} stored_line;

/* Start from {0}. Line n is lines[n - 1]. Lines without a number fill the first field's picture,
 * and 240p and 288p the first field. */
typedef struct {
    uint64_t frame;
    bool one_field;
    int picture_lines; /* that are present */
    int unnumbered_lines;
    stored_line lines[STORE_LINES];
} frame_store;

/* Whether `line` belongs to a later frame than those in the store. */
bool frame_store_is_due(const frame_store *self, const video_facts *facts, const video_line *line);

void frame_store_clear(frame_store *self);
void frame_store_take(frame_store *self, const video_facts *facts, const video_line *line);

/* Whether every line of the picture is there. */
bool frame_store_is_whole(const frame_store *self, const video_facts *facts);

/* The line that a row of the picture, or of the whole raster, shows. */
int frame_store_line_of_row(const frame_store *self, const bp_raster *raster, bool whole_raster,
                            int row);

static inline int picture_rows(const bp_raster *raster)
{
    return raster->lines == 625 ? 576 : 480;
}

#endif
