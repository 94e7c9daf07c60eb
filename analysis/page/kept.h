/* What the page keeps of a capture, and the views that are made from it. */
#ifndef ANALYSIS_PAGE_KEPT_H
#define ANALYSIS_PAGE_KEPT_H

#include "analysis/colour/burst_trace.h"
#include "analysis/plot/plot.h"
#include "analysis/spectrum/spectrum.h"
#include "analysis/video/video.h"

#include <backporch/report.h>

enum {
    KEPT_SAMPLES = 8192, /* a line and its margins at the highest rate */
    TEST_LINES = 4,
    INTERVAL_LINES = 29,
    INTERVAL_BINS = 128, /* in a line */
    SCOPE_CELLS = 401,
};

/* `line.count` is 0 until one is kept. */
typedef struct {
    video_line line;
    double merit;
    float mv[KEPT_SAMPLES];
} kept_line;

typedef struct {
    kept_line picture;
    kept_line sync;
    kept_line test[TEST_LINES];
    size_t test_count;
} line_choice;

/* Lines in a row about one vertical sync, as the lowest and highest level of each bin. */
typedef struct {
    int first_slot;
    int lines;
    uint64_t last_index;
    double mv[INTERVAL_LINES][INTERVAL_BINS][2];
} interval_run;

typedef struct {
    interval_run current[2];
    interval_run longest[2];
} vertical_intervals;

typedef struct {
    size_t lines;
    uint32_t hits[SCOPE_CELLS * SCOPE_CELLS];
} vectorscope;

typedef struct {
    spectrum *transform; /* of millivolts */
    int64_t next_sample;
} line_spectrum;

bp_status line_spectrum_take(line_spectrum *self, const video_facts *facts, const video_line *line,
                             bp_error *error);
void line_choice_take(line_choice *self, const video_facts *facts, const video_line *line);
void vertical_take(vertical_intervals *self, const video_facts *facts, const video_line *line);
void vectorscope_take(vectorscope *self, const video_facts *facts, const video_line *line);

/* "Line 17", or its place in a capture that has no line numbers. */
void line_name(const video_line *line, char *text, size_t size);

/* The captured part of a line between two times, finer than its samples. `mv` holds the values. */
plot_series line_curve(const video_line *line, double from_us, double to_us, double *mv,
                       size_t count);

/* What a view is made from, and where it goes. */
typedef struct {
    const video_facts *facts;
    const bp_report *report;
    const burst_trace *trace;
    const line_choice *lines;
    const vertical_intervals *vertical;
    const vectorscope *scope;
    const line_spectrum *spectrum;
    const char *path;   /* a file of its own, or else */
    text_buffer *bytes; /* SVG */
    const char *lack;   /* set, with BP_OK, by a view that has no data: why */
} page_view;

bp_status view_draw(const page_view *view, const plot_figure *figure, bp_error *error);

static inline bp_status view_lacks(page_view *view, const char *why)
{
    view->lack = why;
    return BP_OK;
}

/* The axis for levels, which says when they are not the capture's own. */
static inline plot_axis view_level_axis(const page_view *view)
{
    return (plot_axis){.label = "Level",
                       .unit = view->facts->scaled_to_sync ? "mV, scaled to sync" : "mV"};
}

bp_status view_line(page_view *view, bp_error *error);
bp_status view_sync(page_view *view, bp_error *error);
bp_status view_vertical(page_view *view, bp_error *error);
bp_status view_vectorscope(page_view *view, bp_error *error);
bp_status view_spectrum(page_view *view, bp_error *error);
bp_status view_burst_phase(page_view *view, bp_error *error);

#endif
