/* Vectors of the chip as a VGA source. Its outputs are registered, and 0 at reset. */
#include "encoder/vga_raster.h"
#include "vectors/set/kind.h"

typedef struct {
    vga_raster raster;
    vga_pins pins;
} vga_state;

static bp_status start(void *state, const set_recipe *recipe, set_facts *facts, bp_error *error)
{
    (void)error;
    static const char *const names[] = {"red", "green", "blue", "hsync", "vsync"};
    ((vga_state *)state)->raster.mode = &recipe->vga;
    facts->latency_clocks = 1;
    facts->layout.clock_hz = recipe->vga.pixel_hz;
    layout_add(&facts->layout, "stimulus", 3 * PIXEL_PART_BITS, SIGNAL_INPUT);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        layout_add(&facts->layout, names[i], i < 3 ? 10 : 1, SIGNAL_OUTPUT);
    }
    return BP_OK;
}

static void run(void *state, vector_block *block, survey *seen)
{
    vga_state *self = state;
    for (size_t i = 0; i < block->count; i++) {
        for (size_t k = 0; k < 3; k++) {
            block->values[1 + k][i] = self->pins.codes[k];
        }
        block->values[4][i] = self->pins.hsync;
        block->values[5][i] = self->pins.vsync;
        if (self->raster.line == 0 && self->raster.pixel == 1) {
            survey_mark_field(seen, block->first_clock + i);
        }
        self->pins = vga_raster_step(&self->raster, block->values[0][i]);
    }
}

const set_kind vga_set = {"vga", 3, sizeof(vga_state), start, run, NULL};
