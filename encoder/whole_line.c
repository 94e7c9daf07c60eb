#include "encoder/whole_line.h"

#include "encoder/chip.h"

/* If a line's words from here on are two whole timing codes in their places, with nothing else that
 * is reserved in the blanking, runs `counter` over them and gives the flags of the EAV. A change
 * of raster is left to the stages. */
static bool count_line(const bp_encoder *self, const uint16_t *words, raster_counter *counter,
                       unsigned *flags)
{
    const bp_raster *raster = counter->raster;
    const size_t rest = (size_t)counter->word - BT656_CODE_WORDS;
    const size_t sav = (size_t)(raster->active_word - counter->word) - BT656_CODE_WORDS;
    const uint16_t *eav = words + raster->line_clocks - counter->word;
    unsigned sav_flags = 0;
    if (!bt656_read_whole_code(words + sav, &sav_flags) || sav_flags & BT656_H ||
        !bt656_read_whole_code(eav, flags) || !(*flags & BT656_H) ||
        self->kernels.find_reserved(words, sav) < sav ||
        self->kernels.find_reserved(eav + BT656_CODE_WORDS, rest) < rest) {
        return false;
    }
    raster_counter_advance(counter, (int)sav + BT656_CODE_WORDS);
    raster_counter_take_code(counter, sav_flags);
    raster_counter_advance(counter, BT656_ACTIVE_WORDS);
    raster_counter_advance(counter, BT656_CODE_WORDS);
    raster_counter_take_code(counter, *flags);
    raster_counter_advance(counter, (int)rest);
    return counter->raster == raster;
}

static void draw_line(bp_encoder *self, const bp_channels *out)
{
    const line_plan *plan = &self->plan;
    const line_tables *tables = &self->setup->tables;
    const carrier *waves = &self->setup->carrier;
    const bp_raster *raster = self->counter.raster;
    const line_signals signals = {
        .clocks = (size_t)raster->line_clocks,
        .picture_group = (size_t)(raster->active_word - self->counter.word) / GROUP_CLOCKS,
        .base = self->mode->shapes.base[plan->pulse[0]][plan->pulse[1]],
        .burst = plan->burst ? &tables->burst : NULL,
        .gate = plan->picture_halves ? &tables->gates[plan->picture_halves] : NULL,
        .burst_u = self->mode->burst_u[0],
        .burst_v = self->mode->burst_v[0],
        .picture = &self->planes,
        .carrier = &waves->rows,
        .phase = carrier_phase(waves, self->dds_clock),
        .minus_v = plan->minus_v,
        .output_bits = (int)self->config.output_bits,
    };
    self->kernels.draw_line(&signals, out, &self->clipped);
}

/* In line 1 the DDS may be set anew. */
static bool can_start(const bp_encoder *self)
{
    return self->counter.word == sync_output_word(self) && self->counter.line != 1 &&
           self->decoder.state == DECODER_DATA && self->setup->tables.is_possible;
}

_Static_assert(FEWEST_TAIL_CLOCKS / 2 >= LUMA_WINDOW &&
                   FEWEST_TAIL_CLOCKS / GROUP_CLOCKS >= CHROMA_WINDOW,
               "by the end of a line the held edge must fill each interpolator");

/* Leaves the state as the stages would. The matrix's waiting words are not read before the next
 * picture sets them. */
static void finish_line(bp_encoder *self, const raster_counter *counter, unsigned flags)
{
    const size_t last = PLANE_MARGIN + PICTURE_GROUPS - 1;
    component_settle(&self->y, self->planes.levels[PLANE_SECOND_Y][last]);
    component_settle(&self->u, self->planes.levels[PLANE_U][last]);
    component_settle(&self->v, self->planes.levels[PLANE_V][last]);
    self->decoder.flags = flags;
    self->counter = *counter;
    self->dds_clock += counter->raster->line_clocks;
}

/* The picture is in `bytes`, or for NULL in its place among the words. */
static bool run_line(bp_encoder *self, const uint16_t *words, const uint8_t *bytes,
                     const bp_channels *out)
{
    raster_counter counter = self->counter;
    const uint16_t *picture = words + counter.raster->active_word - counter.word;
    plan_line(self);
    const matrix_factors *factors = &front_end_of_line(self)->matrix;
    if (bytes) {
        self->kernels.split_bytes(factors, bytes, &self->planes);
    } else if (!self->kernels.split_picture(factors, picture, &self->planes)) {
        return false;
    }
    unsigned flags = 0;
    if (!count_line(self, words, &counter, &flags)) {
        return false;
    }
    draw_line(self, out);
    finish_line(self, &counter, flags);
    return true;
}

bool whole_line_run(bp_encoder *encoder, const uint16_t *words, size_t count,
                    const bp_channels *out)
{
    return count >= (size_t)encoder->counter.raster->line_clocks && can_start(encoder) &&
           run_line(encoder, words, NULL, out);
}

bool whole_line_run_bytes(bp_encoder *encoder, const uint16_t *words, const uint8_t *picture,
                          const bp_channels *out)
{
    return can_start(encoder) && run_line(encoder, words, picture, out);
}
