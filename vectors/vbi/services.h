/* What stands on each line of the vertical interval. The services are drawn into the BT.656 stream,
 * so that a vector set's stimulus holds them. */
#ifndef VECTORS_VBI_SERVICES_H
#define VECTORS_VBI_SERVICES_H

#include <backporch/input.h>

#include "core/line_set.h"
#include "vectors/vbi/data_lines.h"

typedef struct vbi_services vbi_services;

enum {
    MOST_TELETEXT_LINES = 34
};

/* What changes from frame to frame. */
typedef struct {
    timecode time;
    uint8_t captions[2][2];
    uint8_t teletext[MOST_TELETEXT_LINES][TELETEXT_BYTES];
} vbi_frame;

/* Sets *services to NULL if `options` ask for nothing. Close it also after a failure. */
bp_status vbi_open(const bp_vbi *options, const bp_standard *standard, const bp_observer *observer,
                   vbi_services **services, bp_error *error);

/* NULL is allowed. */
void vbi_close(vbi_services *self);

/* Adds the lines that the chip must pass. */
void vbi_add_lines(const vbi_services *self, line_set *lines);

/* `number` counts the input's frames. */
bp_status vbi_read_frame(vbi_services *self, uint64_t number, vbi_frame *frame, bp_error *error);

/* Any number of threads may use these two at once. */
bool vbi_draws(const vbi_services *self, int line);
void vbi_draw(const vbi_services *self, const vbi_frame *frame, int line, uint16_t *active);

/* Warns of captions that never came up. */
void vbi_finish(const vbi_services *self, const bp_observer *observer);

#endif
