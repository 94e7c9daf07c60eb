/* FILE.vga: a head of text, then R, G and B with the two syncs. docs/vga.md defines it. */
#ifndef FORMATS_VGA_FILE_H
#define FORMATS_VGA_FILE_H

#include "core/vga_mode.h"
#include "formats/byte_source.h"

enum {
    VGA_HEAD_BYTES = 256,
    VGA_SAMPLE_BYTES = 6,
    VGA_UNITS_PER_VOLT = 32768,
};

void vga_file_head(const vga_mode *mode, double rate_hz, char head[VGA_HEAD_BYTES]);

/* Colour 0 or 1 carries Hsync or Vsync in its lowest bit. Returns whether it saturated. */
static inline bool vga_file_put(uint8_t *sample, size_t colour, float volts, bool sync)
{
    const float units = volts * (VGA_UNITS_PER_VOLT / 2.0F) + 16384.5F;
    const bool fits = units >= 0 && units < 32768;
    const int value = 2 * ((fits ? (int)units : units < 0 ? 0 : 32767) - 16384) + sync;
    sample[2 * colour] = (uint8_t)value;
    sample[2 * colour + 1] = (uint8_t)((unsigned)value >> 8);
    return !fits;
}

static inline float vga_file_volts(const uint8_t *sample, size_t colour)
{
    return (float)(int16_t)((sample[2 * colour] & 0xFE) | sample[2 * colour + 1] << 8) /
           VGA_UNITS_PER_VOLT;
}

static inline bool vga_file_sync(const uint8_t *sample, size_t colour)
{
    return sample[2 * colour] & 1;
}

/* Start from {0}, and close `source`, also after a failure. */
typedef struct {
    byte_source *source;
    double rate_hz;
    vga_mode written; /* as its head says */
    int64_t samples;
} vga_file;

bp_status vga_file_open(const char *path, vga_file *self, bp_error *error);

/* The file is taken to loop, both ways. */
bp_status vga_file_read(const vga_file *self, int64_t first, size_t count, uint8_t *bytes,
                        bp_error *error);

#endif
