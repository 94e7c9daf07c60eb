#include "encoder/raster_counter.h"

void raster_counter_reset(raster_counter *self, const bp_raster *raster, bool automatic,
                          uint64_t frame)
{
    *self = (raster_counter){.raster = raster,
                             .automatic = automatic,
                             .line = 1,
                             .frame = (int)(frame % COUNTED_FRAMES)};
    detector_reset(&self->detector);
}

static void next_frame(raster_counter *self)
{
    self->frame = (self->frame + 1) % COUNTED_FRAMES;
}

static void next_line(raster_counter *self)
{
    detector_next_line(&self->detector);
    if (++self->line > self->raster->lines) {
        self->line = 1;
        next_frame(self);
    }
}

void raster_counter_advance(raster_counter *self, int clocks)
{
    self->word += clocks;
    if (self->word == self->raster->line_clocks) {
        self->word = 0;
        next_line(self);
    }
}

static void start_field(raster_counter *self, bool second_field)
{
    const int lines = self->detector.lines;
    if (self->automatic && lines && lines != self->raster->lines) {
        self->raster = bp_standard_for_lines(lines)->raster;
        self->frame = COUNTED_FRAMES - 1; /* the next frame starts a colour sequence */
    } else if (!second_field && self->line > self->raster->lines / 2) {
        next_frame(self); /* the frame was short, and the counter has not wrapped */
    }
    self->line = self->raster->field_first_line[second_field];
}

void raster_counter_take_code(raster_counter *self, unsigned flags)
{
    const bool end_of_video = flags & BT656_H;
    /* An early EAV starts the next line; after a late one the counter has started it already. */
    if (end_of_video && self->word > self->raster->line_clocks / 2) {
        next_line(self);
    }
    const int counted_word = self->word;
    const int counted_line = self->line;
    if (detector_take_code(&self->detector, flags & BT656_F)) {
        start_field(self, flags & BT656_F);
    }
    self->word = end_of_video ? BT656_CODE_WORDS : self->raster->active_word;
    self->jumps += self->word != counted_word || self->line != counted_line;
}
