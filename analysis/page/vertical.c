/* The two vertical intervals. */
#include <math.h>

#include "analysis/page/kept.h"

enum {
    LINES_BEFORE_BROAD = 5
};

static int frame_lines(const video_facts *facts)
{
    return facts->progressive_lines ? facts->progressive_lines : facts->detected->raster->lines;
}

/* Counted from 0 at line 1, and negative in the frame before. */
static int first_line(const video_facts *facts, int field)
{
    return facts->detected->raster->broad_half_line[field] / 2 - LINES_BEFORE_BROAD;
}

/* Each bin holds its two extremes in the order in which they came. */
static void fill_bins(const video_facts *facts, const video_line *line, double (*bins)[2])
{
    for (int bin = 0; bin < INTERVAL_BINS; bin++) {
        const double from_us = facts->line_us * bin / INTERVAL_BINS;
        const double to_us = fmin(from_us + facts->line_us / INTERVAL_BINS, line->captured_to_us);
        const size_t from = video_sample_at(line, from_us);
        const size_t to = video_sample_at(line, to_us);
        size_t lowest = from;
        size_t highest = from;
        for (size_t i = from; i < to; i++) {
            lowest = line->mv[i] < line->mv[lowest] ? i : lowest;
            highest = line->mv[i] > line->mv[highest] ? i : highest;
        }
        bins[bin][0] = from < to ? line->mv[lowest < highest ? lowest : highest] : NAN;
        bins[bin][1] = from < to ? line->mv[lowest < highest ? highest : lowest] : NAN;
    }
}

void vertical_take(vertical_intervals *self, const video_facts *facts, const video_line *line)
{
    const int fields = facts->progressive_lines ? 1 : 2;
    for (int field = 0; field < fields && line->number; field++) {
        const int lines = frame_lines(facts);
        const int slot = (line->number - 1 - first_line(facts, field) + lines) % lines;
        if (slot >= INTERVAL_LINES || self->longest[field].lines == INTERVAL_LINES) {
            continue;
        }
        interval_run *run = &self->current[field];
        if (line->index != run->last_index + 1 || slot != run->first_slot + run->lines) {
            run->first_slot = slot;
            run->lines = 0;
        }
        run->last_index = line->index;
        fill_bins(facts, line, run->mv[run->lines++]);
        if (run->lines > self->longest[field].lines) {
            self->longest[field] = *run;
        }
    }
}

bp_status view_vertical(page_view *view, bp_error *error)
{
    static const char *const titles[] = {"Start of the first field", "Start of the second field"};
    const video_facts *facts = view->facts;
    char numbers[2][INTERVAL_LINES][12];
    plot_tick ticks[2][INTERVAL_LINES];
    plot_series curves[2];
    plot_panel panels[2];
    size_t count = 0;
    for (int field = 0; field < 2; field++) {
        const interval_run *run = &view->vertical->longest[field];
        if (run->lines == 0) {
            continue;
        }
        for (int slot = 0; slot < INTERVAL_LINES; slot++) {
            const int lines = frame_lines(facts);
            text_format(numbers[field][slot], sizeof numbers[0][0], "%d",
                        (first_line(facts, field) + slot + lines) % lines + 1);
            ticks[field][slot] = (plot_tick){slot, numbers[field][slot]};
        }
        curves[field] = (plot_series){.count = (size_t)run->lines * INTERVAL_BINS * 2,
                                      .x_first = run->first_slot,
                                      .x_step = 0.5 / INTERVAL_BINS,
                                      .y = (const double *)run->mv};
        panels[count++] = (plot_panel){
            .title = facts->progressive_lines ? "Start of a progressive field" : titles[field],
            .x = {.label = "Line number, at its 0H",
                  .high = INTERVAL_LINES,
                  .ticks = ticks[field],
                  .tick_count = INTERVAL_LINES},
            .y = view_level_axis(view),
            .series = &curves[field],
            .series_count = 1,
        };
    }
    if (count == 0) {
        return view_lacks(view, "the capture holds no vertical interval");
    }
    const plot_figure figure = {
        .panels = panels, .panel_count = count, .height_px = 290 * (int)count};
    return view_draw(view, &figure, error);
}
