#include "analysis/video/line_counter.h"

#include <stdlib.h>

enum {
    INTERVAL_HALVES = 40, /* more than any vertical interval's pulses take */
    SHORTEST_FIELD_HALVES = 480,
    LONGEST_FIELD_HALVES = 660,
};

int half_lines_a_field(const sync_kind *kinds, size_t count)
{
    int field_halves = 0;
    size_t last_edge[2] = {0}; /* of a group of broad pulses: its start, and its end */
    for (size_t i = 1; i < count; i++) {
        const bool ends = kinds[i - 1] == SYNC_BROAD;
        if (ends == (kinds[i] == SYNC_BROAD)) {
            continue;
        }
        const int halves = (int)(i - last_edge[ends]);
        if (last_edge[ends] && halves > SHORTEST_FIELD_HALVES && halves < LONGEST_FIELD_HALVES) {
            field_halves = !field_halves || field_halves == halves ? halves : halves | 1;
        }
        last_edge[ends] = i;
    }
    return field_halves;
}

static int frame_lines(const line_counter *self)
{
    return self->progressive_lines ? self->progressive_lines : self->raster->lines;
}

/* Half lines since the first broad pulse of `field`, within half a frame either way. */
static int halves_since_field_sync(const line_counter *self, int half_line, int field)
{
    const int halves = 2 * frame_lines(self);
    return (half_line - self->raster->broad_half_line[field] + halves + halves / 2) % halves -
           halves / 2;
}

static sync_kind expected_pulse(const line_counter *self, int half_line)
{
    const int group = self->raster->pulses_per_group;
    for (int field = 0; field < (self->progressive_lines ? 1 : 2); field++) {
        const int since = halves_since_field_sync(self, half_line, field);
        if (since >= -group && since < 2 * group) {
            return since >= 0 && since < group ? SYNC_BROAD : SYNC_EQUALISING;
        }
    }
    return half_line % 2 ? SYNC_NONE : SYNC_LINE;
}

line_counter line_counter_for(const bp_raster *raster, int progressive_lines,
                              const sync_kind *kinds, size_t count)
{
    line_counter self = {.raster = raster, .progressive_lines = progressive_lines};
    size_t broad = 0;
    while (broad < count && kinds[broad] != SYNC_BROAD) {
        broad++;
    }
    /* Without a broad pulse, only the equalising pulses at either end can tell. */
    const size_t from = broad < count && broad > INTERVAL_HALVES ? broad - INTERVAL_HALVES : 0;
    const size_t to = min_size(broad + INTERVAL_HALVES, count);
    size_t best = 0;
    bool tied = false;
    for (int number = 1; number <= frame_lines(&self); number++) {
        size_t matches = 0;
        for (size_t i = from; i < to; i++) {
            const sync_kind expected = expected_pulse(&self, 2 * (number - 1) + (int)i);
            matches += kinds[i] != expected ? 0 : expected == SYNC_BROAD ? 2 : 1;
        }
        tied = matches == best || (tied && matches < best);
        if (matches > best) {
            best = matches;
            self.number = number;
        }
    }
    self.number = broad == count && (tied || best < to - from) ? 0 : self.number;
    return self;
}

/* A pulse or two that is missing does not move the count. */
static void take_field_sync(line_counter *self, int half)
{
    const int half_line = 2 * (self->number - 1) + half;
    const int fields = self->progressive_lines ? 1 : 2;
    for (int field = 0; self->number && field < fields; field++) {
        if (abs(halves_since_field_sync(self, half_line, field)) <= 2) {
            return;
        }
    }
    const int number = self->raster->broad_half_line[half % fields] / 2 + 1;
    self->frame += self->number > number + INTERVAL_HALVES;
    self->number = number;
}

static bool is_picture_line(const line_counter *self)
{
    const bp_raster *raster = self->raster;
    const int half_line = 2 * (self->number - 1);
    for (int field = 0; field < (self->progressive_lines ? 1 : 2); field++) {
        const int first = raster->picture_half_line[field];
        if (half_line >= first && half_line + 2 <= first + raster->picture_half_lines) {
            return true;
        }
    }
    return self->number == 0;
}

void line_counter_take(line_counter *self, video_line *line)
{
    for (int half = 0; half < 2; half++) {
        const bool broad = line->pulse[half].kind == SYNC_BROAD;
        if (broad && self->halves_since_broad >= INTERVAL_HALVES) {
            take_field_sync(self, half);
        }
        self->halves_since_broad =
            broad ? 0 : clamp_int(self->halves_since_broad + 1, 0, INTERVAL_HALVES);
    }
    const double line_us = self->raster->line_clocks * 1e6 / BP_CLOCK_HZ;
    line->number = self->number;
    line->frame = self->frame;
    line->in_picture = is_picture_line(self) && line->pulse[0].kind == SYNC_LINE &&
                       line->pulse[1].kind == SYNC_NONE &&
                       line->captured_to_us >= line_us - self->raster->front_porch_us;
    if (self->number && ++self->number > frame_lines(self)) {
        self->number = 1;
        self->frame++;
    }
}
