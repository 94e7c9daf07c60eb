/* The timing of a progressive RGB raster: the VESA modes, and X11 modelines. */
#ifndef CORE_VGA_MODE_H
#define CORE_VGA_MODE_H

#include <backporch/base.h>

enum {
    LONGEST_VGA_AXIS = 4096,
    MODELINE_BYTES = 96
};

/* In pixels or lines. Each axis starts as its sync does. */
typedef struct {
    int active;
    int front;
    int sync;
    int back;
    bool positive;
} vga_axis;

typedef struct {
    const char *name; /* NULL for a modeline */
    double pixel_hz;
    vga_axis across;
    vga_axis down;
} vga_mode;

static inline int vga_total(vga_axis axis)
{
    return axis.active + axis.front + axis.sync + axis.back;
}
static inline int vga_first_active(vga_axis axis)
{
    return axis.sync + axis.back;
}
static inline bool vga_is_active(vga_axis axis, int at)
{
    return at >= vga_first_active(axis) && at < vga_first_active(axis) + axis.active;
}
static inline bool vga_sync_level(vga_axis axis, int at)
{
    return (at < axis.sync) == axis.positive;
}

/* The VESA modes in turn; NULL past the last. */
const vga_mode *vga_mode_at(size_t index);

/* A name such as "1024x768@60", which NULL stands for, or a modeline. */
bp_status vga_mode_read(const char *text, vga_mode *mode, bp_error *error);

void vga_mode_format(const vga_mode *mode, char modeline[MODELINE_BYTES]);

#endif
