/* Small pictures with transparency: from a PNG, or from text. */
#ifndef FORMATS_PICTURE_SPRITE_H
#define FORMATS_PICTURE_SPRITE_H

#include <backporch/base.h>

/* Start from {0}, and free `rgba`, also after a failure. Colours are not multiplied by alpha. */
typedef struct {
    int width;
    int height;
    uint8_t *rgba;
} sprite;

bp_status sprite_read_png(const char *path, sprite *self, bp_error *error);

/* One row of white characters in cells of black, made smaller if they need more than `most_width`.
 */
bp_status sprite_of_text(const char *text, int height, int most_width, sprite *self,
                         bp_error *error);

#endif
