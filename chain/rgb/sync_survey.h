/* Finds the mode of a VGA file from its syncs. */
#ifndef CHAIN_RGB_SYNC_SURVEY_H
#define CHAIN_RGB_SYNC_SURVEY_H

#include "formats/vga_file.h"

typedef struct {
    vga_mode mode;
    double line_samples;
    int64_t first_sample; /* of the first frame: the leading edge of Hsync, as Vsync starts */
} sync_facts;

/* Syncs of no VESA mode do not show how many pixels a line has; then the file's own modeline is
 * used, with a note. */
bp_status sync_survey(const vga_file *file, const bp_observer *observer, sync_facts *facts,
                      bp_error *error);

#endif
