#include "formats/picture/rgb_converter.h"

#include <math.h>
#include <string.h>

#include "core/error.h"

bp_status rgb_converter_prepare(rgb_converter *self, const frame_format *format, int width,
                                int height, bool fills, bp_error *error)
{
    const double aspect = placement_display_aspect(format);
    const bool whole = fills || (format->width == width && format->height == height);
    const int used_width = whole ? width : (int)fmax(fmin(round(aspect * height), width), 1);
    const int used_height = whole ? height : (int)fmax(fmin(round(width / aspect), height), 1);
    self->width = width;
    self->place = (placement){
        height, (width - used_width) / 2, (height - used_height) / 2, used_width, used_height,
        whole};
    frame_format woven = *format;
    woven.fields = BP_FIELDS_PROGRESSIVE;
    for (int i = 0; i < 3; i++) {
        self->mixes[i] = colour_mix_for_rgb(format, i);
        TRY(i < frame_plane_count(format)
                ? scaler_create(&woven, i, &self->place, 1, &self->scalers[i], error)
                : BP_OK);
    }
    return BP_OK;
}

bp_status rgb_converter_run(rgb_converter *self, const frame *in, uint32_t *pixels, bp_error *error)
{
    const placement *place = &self->place;
    for (int plane = 0; plane < 3; plane++) {
        TRY(self->scalers[plane] ? scaler_run(self->scalers[plane], in, error) : BP_OK);
    }
    memset(pixels, 0, (size_t)self->width * (size_t)place->rows * sizeof *pixels);
    for (int row = 0; row < place->height; row++) {
        const uint16_t *planes[3];
        uint32_t *out = pixels + (size_t)(place->top + row) * (size_t)self->width + place->left;
        for (int plane = 0; plane < 3; plane++) {
            planes[plane] = scaler_row(self->scalers[self->scalers[plane] ? plane : 0], row);
        }
        for (const colour_mix *mix = self->mixes; mix < self->mixes + 3; mix++) {
            for (int x = 0; x < place->width; x++) {
                const double value = mix->offset + mix->gains[0] * planes[0][x] +
                                     mix->gains[1] * planes[1][x] + mix->gains[2] * planes[2][x];
                out[x] = out[x] << 10 | (uint32_t)clamp_int((int)(value + 0.5), 0, 1023);
            }
        }
    }
    return BP_OK;
}

void rgb_converter_free(rgb_converter *self)
{
    for (int plane = 0; plane < 3; plane++) {
        scaler_destroy(self->scalers[plane]);
    }
    *self = (rgb_converter){0};
}
