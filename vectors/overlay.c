#include "vectors/overlay.h"

#include <stdlib.h>

#include "core/bt656.h"
#include "core/error.h"

enum {
    SPRITE,
    CAPTION
};

bp_status overlay_open(overlay *self, const bp_overlay *options, int width, int height,
                       bp_error *error)
{
    if (!options->sprite_path &&
        (options->left || options->top || options->step_right || options->step_down)) {
        return FAIL(error, BP_ERROR_ARGUMENT, "the overlay's place and steps need --overlay");
    }
    *self = (overlay){options->sprite_path || options->text ? options : NULL, width, height, {{0}}};
    TRY(options->sprite_path ? sprite_read_png(options->sprite_path, &self->layers[SPRITE], error)
                             : BP_OK);
    return options->text ? sprite_of_text(options->text, height / 14 + 1, width * 9 / 10,
                                          &self->layers[CAPTION], error)
                         : BP_OK;
}

void overlay_free(overlay *self)
{
    free(self->layers[SPRITE].rgba);
    free(self->layers[CAPTION].rgba);
}

/* What leaves at one edge comes back at the other. */
static int moved(int64_t start, int64_t step, uint64_t field, int size)
{
    return (int)(((start + step * (int64_t)(field % (uint64_t)size)) % size + size) % size);
}

/* The layer's pixels on this row, and where they start; NULL for none. */
static const uint8_t *row_of(const overlay *self, size_t layer, uint64_t field, int row, int *left)
{
    const bp_overlay *options = self->options;
    const sprite *image = &self->layers[layer];
    const int top = layer == CAPTION ? self->height * 5 / 6
                                     : moved(options->top, options->step_down, field, self->height);
    const int into = (row - top + self->height) % self->height;
    *left = layer == CAPTION ? (self->width - image->width) / 2
                             : moved(options->left, options->step_right, field, self->width);
    return into < image->height ? image->rgba + 4 * (size_t)into * (size_t)image->width : NULL;
}

static unsigned mixed(unsigned under, double over, uint8_t alpha)
{
    return (unsigned)(under + (over - under) * alpha / 255 + 0.5);
}

void overlay_words(const overlay *self, uint64_t field, int row, uint16_t *active)
{
    for (size_t layer = 0; layer < COUNT_OF(self->layers); layer++) {
        int left = 0;
        const uint8_t *rgba = row_of(self, layer, field, row, &left);
        for (int i = 0; rgba && i < self->layers[layer].width && i < self->width; i++, rgba += 4) {
            uint16_t *words = active + 2 * ((left + i) % self->width);
            const double luma = (0.299 * rgba[0] + 0.587 * rgba[1] + 0.114 * rgba[2]) / 255;
            words[1] = (uint16_t)mixed(words[1], BT656_BLACK + (BT656_WHITE - BT656_BLACK) * luma,
                                       rgba[3]);
            if ((left + i) % 2 == 0) {
                words[0] = (uint16_t)mixed(words[0],
                                           BT656_NO_COLOUR +
                                               BT656_COLOUR_SPAN * (rgba[2] / 255.0 - luma) / 1.772,
                                           rgba[3]);
                words[2] = (uint16_t)mixed(words[2],
                                           BT656_NO_COLOUR +
                                               BT656_COLOUR_SPAN * (rgba[0] / 255.0 - luma) / 1.402,
                                           rgba[3]);
            }
        }
    }
}

void overlay_pixels(const overlay *self, uint64_t field, int row, uint32_t *pixels)
{
    for (size_t layer = 0; layer < COUNT_OF(self->layers); layer++) {
        int left = 0;
        const uint8_t *rgba = row_of(self, layer, field, row, &left);
        for (int i = 0; rgba && i < self->layers[layer].width && i < self->width; i++, rgba += 4) {
            uint32_t *pixel = &pixels[(left + i) % self->width];
            const uint32_t under = *pixel;
            *pixel = 0;
            for (int part = 0; part < 3; part++) {
                *pixel = *pixel << 10 | mixed(under >> (20 - 10 * part) & 0x3FF,
                                              rgba[part] * 1023.0 / 255, rgba[3]);
            }
        }
    }
}
