/* The chip as a VGA source: counters, blanking, and three codes from a pixel. */
#ifndef ENCODER_VGA_RASTER_H
#define ENCODER_VGA_RASTER_H

#include "core/vga_mode.h"
#include "encoder/fixed.h"

enum {
    PIXEL_PART_BITS = 10, /* a pixel is R, G and B, from the top bit down */
    VGA_FACTOR = 17585,   /* takes 1023 to 549 codes, which are 0.7 V */
};

/* Start from {mode}, at the leading edges of both syncs. */
typedef struct {
    const vga_mode *mode;
    int pixel;
    int line;
} vga_raster;

typedef struct {
    uint16_t codes[3];
    bool hsync;
    bool vsync;
} vga_pins;

static inline vga_pins vga_raster_step(vga_raster *self, uint32_t pixel)
{
    const vga_mode *mode = self->mode;
    vga_pins pins = {.hsync = vga_sync_level(mode->across, self->pixel),
                     .vsync = vga_sync_level(mode->down, self->line)};
    for (int i = 0;
         i < 3 && vga_is_active(mode->across, self->pixel) && vga_is_active(mode->down, self->line);
         i++) {
        pins.codes[i] =
            (uint16_t)mul((int16_t)(pixel >> (2 - i) * PIXEL_PART_BITS & 0x3FF), VGA_FACTOR);
    }
    if (++self->pixel == vga_total(mode->across)) {
        self->pixel = 0;
        self->line = (self->line + 1) % vga_total(mode->down);
    }
    return pins;
}

#endif
