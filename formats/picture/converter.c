#include "formats/picture/converter.h"

#include "core/bt656.h"
#include "core/error.h"

/* Luma samples for each of a component's. */
static int step_of(int component)
{
    return component ? 2 : 1;
}

bp_status converter_prepare(converter *self, const frame_format *format, const placement *place,
                            bp_error *error)
{
    converter_free(self);
    self->place = *place;
    for (int component = 0; component < 3; component++) {
        self->mixes[component] = colour_mix_for(format, component);
        for (int plane = 0; plane < 3; plane++) {
            scaler **slot = &self->scalers[component > 0][plane];
            if (self->mixes[component].gains[plane] != 0 && !*slot) {
                TRY(scaler_create(format, plane, place, step_of(component), slot, error));
            }
        }
    }
    return BP_OK;
}

static void fill(uint16_t *samples, int count, uint16_t code)
{
    for (int x = 0; x < count; x++) {
        samples[x] = code;
    }
}

static void make_component(const converter *self, int component, uint16_t *out)
{
    static const uint16_t unused[PICTURE_WIDTH] = {0};
    const placement *place = &self->place;
    scaler *const *scalers = self->scalers[component > 0];
    const uint16_t black = component ? BT656_NO_COLOUR : BT656_BLACK;
    const int whole = PICTURE_WIDTH / step_of(component);
    const int left = place->left / step_of(component);
    const int width = place->width / step_of(component);
    for (int row = -place->top; row < place->rows - place->top; row++, out += whole) {
        if (row < 0 || row >= place->height) {
            fill(out, whole, black);
            continue;
        }
        const uint16_t *in[3];
        for (int plane = 0; plane < 3; plane++) {
            in[plane] = scalers[plane] ? scaler_row(scalers[plane], row) : unused;
        }
        fill(out, left, black);
        colour_mix_row(&self->mixes[component], in, out + left, width);
        fill(out + left + width, whole - left - width, black);
    }
}

bp_status converter_run(converter *self, const frame *in, picture *out, bp_error *error)
{
    for (int plane = 0; plane < 3; plane++) {
        for (size_t use = 0; use < COUNT_OF(self->scalers); use++) {
            if (self->scalers[use][plane]) {
                TRY(scaler_run(self->scalers[use][plane], in, error));
            }
        }
    }
    picture_set_shape(out, self->place.rows, 10);
    for (int component = 0; component < 3; component++) {
        make_component(self, component, out->planes[component]);
    }
    return BP_OK;
}

void converter_free(converter *self)
{
    for (int plane = 0; plane < 3; plane++) {
        scaler_destroy(self->scalers[0][plane]);
        scaler_destroy(self->scalers[1][plane]);
    }
    *self = (converter){0};
}
