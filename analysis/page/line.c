/* Choosing the lines to show, and their waveforms. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/page/kept.h"
#include "core/error.h"

enum {
    CHOICE_LINES = 2500, /* later lines are looked at only while nothing has been found */
    LEVEL_BINS = 64,
    CURVE_POINTS = 6000,
};

static void keep(kept_line *self, const video_line *line, double merit)
{
    if (self->line.count == 0 || merit > self->merit) {
        self->merit = merit;
        self->line = *line;
        self->line.count = min_size(line->count, KEPT_SAMPLES);
        self->line.mv = memcpy(self->mv, line->mv, self->line.count * sizeof *line->mv);
    }
}

typedef struct {
    double mean_mv;
    double peak_mv;
    double entropy; /* of the levels: bars and ramps have much, flat fields none */
} line_content;

static line_content content_of(const video_facts *facts, const video_line *line)
{
    const size_t from = video_sample_at(line, 11);
    const size_t to = video_sample_at(line, facts->line_us - 2);
    line_content content = {0};
    double share[LEVEL_BINS] = {0};
    const double each = 1 / fmax(1, (double)(to - from));
    for (size_t i = from; i < to; i++) {
        content.mean_mv += line->mv[i] * each;
        content.peak_mv = fmax(content.peak_mv, line->mv[i]);
        share[(int)fmin(LEVEL_BINS - 1, fmax(0, (line->mv[i] + 310) / 20))] += each;
    }
    for (int bin = 0; bin < LEVEL_BINS; bin++) {
        content.entropy -= share[bin] > 0 ? share[bin] * log2(share[bin]) : 0;
    }
    return content;
}

static bool before_picture(const bp_raster *raster, int number)
{
    const int half_line = 2 * (number - 1);
    const int field = half_line >= raster->broad_half_line[1];
    return half_line > raster->broad_half_line[field] &&
           half_line + 1 < raster->picture_half_line[field];
}

/* Test lines stand on a bar or a pedestal. Teletext, captions and time code stay lower. */
static void keep_test_line(line_choice *self, const video_facts *facts, const video_line *line)
{
    for (size_t i = 0; i < self->test_count; i++) {
        if (self->test[i].line.number == line->number) {
            return;
        }
    }
    const line_content content = content_of(facts, line);
    const double white_mv = facts->standard->white_mv;
    if (content.peak_mv > 0.72 * white_mv && content.mean_mv > 0.36 * white_mv) {
        keep(&self->test[self->test_count++], line, 0);
    }
}

void line_choice_take(line_choice *self, const video_facts *facts, const video_line *line)
{
    if (line->index > CHOICE_LINES && self->picture.merit > 0) {
        return;
    }
    const bool has_sync = line->pulse[0].kind == SYNC_LINE;
    if (has_sync) {
        keep(&self->sync, line,
             4 * line->has_burst + 2 * (line->captured_from_us < -2) + line->in_picture);
    }
    /* In coarse steps, so that noise does not choose. */
    keep(&self->picture, line,
         line->in_picture ? 1 + round(4 * content_of(facts, line).entropy) : has_sync - 1);
    if (has_sync && !line->in_picture && self->test_count < TEST_LINES &&
        line->captured_to_us >= facts->line_us &&
        before_picture(facts->detected->raster, line->number)) {
        keep_test_line(self, facts, line);
    }
}

void line_name(const video_line *line, char *text, size_t size)
{
    if (line->number) {
        text_format(text, size, "Line %d", line->number);
    } else {
        text_format(text, size, "Captured line %" PRIu64, line->index + 1);
    }
}

plot_series line_curve(const video_line *line, double from_us, double to_us, double *mv,
                       size_t count)
{
    const double step_us = (to_us - from_us) / (double)(count - 1);
    for (size_t i = 0; i < count; i++) {
        const double us = from_us + (double)i * step_us;
        const bool captured = us >= line->captured_from_us && us <= line->captured_to_us;
        mv[i] = captured ? video_mv_at(line, us) : NAN;
    }
    return (plot_series){
        .colour = PLOT_BLUE, .count = count, .x_first = from_us, .x_step = step_us, .y = mv};
}

bp_status view_line(page_view *view, bp_error *error)
{
    const line_choice *lines = view->lines;
    if (lines->picture.line.count == 0) {
        return view_lacks(view, "the capture holds no line");
    }
    const size_t count = 1 + lines->test_count;
    double *mv = calloc(count * CURVE_POINTS, sizeof *mv);
    if (!mv) {
        return FAIL_MEMORY(error, "a plot");
    }
    const bp_standard *standard = view->facts->standard;
    const plot_box levels[] = {
        {-INFINITY, INFINITY, standard->white_mv, standard->white_mv,
         "Nominal white, blanking and sync", PLOT_GREY},
        {-INFINITY, INFINITY, 0, 0, NULL, PLOT_GREY},
        {-INFINITY, INFINITY, -standard->sync_mv, -standard->sync_mv, NULL, PLOT_GREY},
    };
    char titles[1 + TEST_LINES][80];
    plot_series curves[1 + TEST_LINES];
    plot_panel panels[1 + TEST_LINES];
    for (size_t i = 0; i < count; i++) {
        const video_line *line = i ? &lines->test[i - 1].line : &lines->picture.line;
        char name[40];
        line_name(line, name, sizeof name);
        text_format(titles[i], sizeof titles[i], "%s%s", name, i ? ": insertion test signal" : "");
        const double to_us = view->facts->line_us + 1;
        curves[i] = line_curve(line, -2, to_us, mv + i * CURVE_POINTS, CURVE_POINTS);
        panels[i] = (plot_panel){
            .title = titles[i],
            .x = {.label = "Time from 0H", .unit = "µs", .low = -2, .high = to_us},
            .y = view_level_axis(view),
            .series = &curves[i],
            .series_count = 1,
            .boxes = levels,
            .box_count = COUNT_OF(levels),
        };
    }
    const plot_figure figure = {
        .panels = panels, .panel_count = count, .height_px = count > 1 ? 300 * (int)count : 0};
    const bp_status status = view_draw(view, &figure, error);
    free(mv);
    return status;
}
