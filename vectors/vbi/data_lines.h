/* Data services as the picture words of a BT.656 line, for a chip that passes that line. */
#ifndef VECTORS_VBI_DATA_LINES_H
#define VECTORS_VBI_DATA_LINES_H

#include "core/bt656.h"
#include "core/timecode.h"

enum {
    PULSE_REACH_BITS = 4,
    TELETEXT_BYTES = 42
};

typedef enum {
    DATA_WSS,
    DATA_VITC,
    DATA_CAPTIONS,
    DATA_TELETEXT,
    DATA_KINDS
} data_kind;

/* What each bit adds to each pixel, in codes. */
typedef struct {
    int first_bit[BT656_PIXELS];
    float weights[BT656_PIXELS][2 * PULSE_REACH_BITS];
    float fixed[BT656_PIXELS];
    size_t pixels; /* WSS leaves the second half of its line to the picture */
} data_painter;

void data_painter_init(data_painter *self, data_kind kind, const bp_standard *standard);

/* `code` has the 14 bits, b0 lowest. */
void paint_wss(const data_painter *self, unsigned code, uint16_t *active);
void paint_vitc(const data_painter *self, timecode time, bool is_625, bool second_field,
                uint16_t *active);
void paint_captions(const data_painter *self, const uint8_t bytes[2], uint16_t *active);
void paint_teletext(const data_painter *self, const uint8_t bytes[TELETEXT_BYTES],
                    uint16_t *active);

#endif
