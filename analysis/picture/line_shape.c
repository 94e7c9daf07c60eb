#include "analysis/picture/line_shape.h"

#include <math.h>

static const double first_cell_us = 9.0;
static const double cell_us = 1.0;
static const double cell_step_us = 1.0 / FIT_STEPS;
static const double calm_mv = 14; /* from cell to cell but one: twice the slope of a ramp */
static const double widest_edge_us = 2.5;

double line_shape_cell_us(size_t cell)
{
    return first_cell_us + cell_us / 2 + (double)cell * cell_step_us;
}

static line_level level_of(tone_fit fit)
{
    return (line_level){fit.level_mv, fit.sine_mv + I * fit.cosine_mv, fit.residual_mv};
}

line_level line_shape_level(const line_shape *self, double from_us, double to_us)
{
    const tone_fit fit = video_fit_tone(self->line, from_us, to_us, self->facts->subcarrier_hz,
                                        self->line->has_carrier ? self->line->carrier_rad : 0);
    return level_of(fit);
}

static bool is_calm(const line_shape *self, size_t cell)
{
    const line_level *at = &self->cells[cell];
    const double noise_mv = self->facts->noise_mv + self->facts->step_mv / 3;
    const double allowed_mv = calm_mv + 7 * noise_mv * sqrt(self->line->sample_us / cell_us);
    const double complex turn_mv = at[1].chroma_mv - at[-1].chroma_mv;
    return fabs(at[1].luma_mv - at[-1].luma_mv) < allowed_mv &&
           creal(turn_mv * conj(turn_mv)) < allowed_mv * allowed_mv &&
           (at->residual_mv < 10 + 2 * noise_mv ||
            at->residual_mv < 10 + 2 * noise_mv + 0.05 * cabs(at->chroma_mv));
}

static void add_flat(line_shape *self, size_t first, size_t last)
{
    flat found = {.from_us = line_shape_cell_us(first) - cell_us / 2,
                  .to_us = line_shape_cell_us(last) + cell_us / 2,
                  .drift_mv = self->cells[last].luma_mv - self->cells[first].luma_mv};
    const double margin_us = fmax(0.35, 0.2 * flat_width_us(&found));
    const double used_us = flat_width_us(&found) - 2 * margin_us;
    if (last > first + 1 && self->flat_count < MOST_FLATS) {
        found.level = line_shape_level(self, found.from_us + margin_us, found.to_us - margin_us);
        found.noise_mv = self->facts->noise_mv * sqrt(self->line->sample_us / used_us);
        self->flats[self->flat_count++] = found;
    }
}

void line_shape_find(line_shape *self, const video_facts *facts, const video_line *line)
{
    const bp_standard *standard = facts->standard;
    const double gain = facts->sync_mv / standard->sync_mv;
    self->facts = facts;
    self->line = line;
    self->white_mv = gain * standard->white_mv;
    self->black_mv = line->in_picture ? gain * standard->setup_mv : 0;
    self->cell_count = min_size(
        (size_t)((facts->line_us - 0.5 - first_cell_us - cell_us) / cell_step_us), MOST_CELLS);
    tone_fit fits[MOST_CELLS];
    video_fit_tones(line, first_cell_us, cell_step_us, facts->subcarrier_hz,
                    line->has_carrier ? line->carrier_rad : 0, fits, self->cell_count);
    for (size_t i = 0; i < self->cell_count; i++) {
        self->cells[i] = level_of(fits[i]);
    }
    self->flat_count = 0;
    size_t first = 1;
    for (size_t i = 1; i < self->cell_count; i++) {
        if (i + 1 == self->cell_count || !is_calm(self, i)) {
            add_flat(self, first, i - 1);
            first = i + 1;
        }
    }
}

bool flat_is_grey(const flat *self)
{
    return cabs(self->level.chroma_mv) < 15 + 6 * self->noise_mv && fabs(self->drift_mv) < 100;
}

bool flats_adjoin(const flat *first, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        if (first[i].from_us - first[i - 1].to_us > widest_edge_us) {
            return false;
        }
    }
    return true;
}
