#include "analysis/page/page.h"

#include <stdlib.h>

#include "analysis/decode/decoder.h"
#include "analysis/decode/frame_finder.h"
#include "analysis/meter.h"
#include "analysis/page/html.h"
#include "analysis/page/kept.h"
#include "core/error.h"
#include "formats/output/output_file.h"

const char *const page_plot_names[] = {"line",     "sync",        "vertical", "vectorscope",
                                       "spectrum", "burst-phase", NULL};

/* In the order of the names. */
static const struct {
    const char *heading;
    bp_status (*draw)(page_view *view, bp_error *error);
} views[] = {
    {"Line waveform", view_line},          {"Sync and burst", view_sync},
    {"Vertical intervals", view_vertical}, {"Vectorscope", view_vectorscope},
    {"Spectrum", view_spectrum},           {"Burst phase", view_burst_phase},
};
_Static_assert(COUNT_OF(views) + 1 == COUNT_OF(page_plot_names), "every plot has a name");

struct page {
    const video_facts *facts;
    line_choice lines;
    vertical_intervals vertical;
    vectorscope scope;
    line_spectrum spectrum;
    frame_finder frames;
    const frame_store *whole_frame; /* the first */
};

bp_status page_create(const video_facts *facts, page **created, bp_error *error)
{
    *created = calloc(1, sizeof **created);
    if (!*created) {
        return FAIL_MEMORY(error, "the plots");
    }
    (*created)->facts = facts;
    return BP_OK;
}

void page_destroy(page *self)
{
    if (self) {
        spectrum_destroy(self->spectrum.transform);
        free(self);
    }
}

bp_status page_take(page *self, const video_line *line, bp_error *error)
{

    line_choice_take(&self->lines, self->facts, line);
    vertical_take(&self->vertical, self->facts, line);
    vectorscope_take(&self->scope, self->facts, line);
    if (!self->whole_frame && line->index < PICTURE_METER_LINES) {
        self->whole_frame = frame_finder_take(&self->frames, self->facts, line);
    }
    return line_spectrum_take(&self->spectrum, self->facts, line, error);
}

bp_status view_draw(const page_view *view, const plot_figure *figure, bp_error *error)
{
    return view->path ? plot_write(figure, view->path, error)
                      : plot_render(figure, PLOT_SVG, view->bytes, error);
}

static page_view view_of(const page *self, const bp_report *report, const burst_trace *trace)
{
    return (page_view){.facts = self->facts,
                       .report = report,
                       .trace = trace,
                       .lines = &self->lines,
                       .vertical = &self->vertical,
                       .scope = &self->scope,
                       .spectrum = &self->spectrum};
}

bp_status page_write_plot(page *self, const bp_report *report, const burst_trace *trace,
                          size_t plot_index, const char *path, bp_error *error)
{
    if (plot_index >= COUNT_OF(views)) {
        return FAIL(error, BP_ERROR_ARGUMENT, "there is no plot %zu", plot_index);
    }
    page_view view = view_of(self, report, trace);
    view.path = path;
    TRY(views[plot_index].draw(&view, error));
    if (view.lack) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: cannot draw the plot '%s': %s", self->facts->name,
                    page_plot_names[plot_index], view.lack);
    }
    return BP_OK;
}

static bp_status add_plot(text_buffer *out, page_view view, size_t index, bp_error *error)
{
    text_buffer image = {0};
    view.bytes = &image;
    const bp_status status = views[index].draw(&view, error);
    if (view.lack) {
        html_lack(out, page_plot_names[index], views[index].heading, view.lack);
    } else if (status == BP_OK) {
        html_image(out, page_plot_names[index], views[index].heading, "image/svg+xml", &image);
    }
    free(image.bytes);
    return status;
}

static bp_status add_picture(text_buffer *out, page *self, bp_error *error)
{
    const frame_store *frame = self->whole_frame;
    if (!frame) {
        frame_finder_take(&self->frames, self->facts, NULL);
        frame = frame_finder_fullest(&self->frames);
    }
    if (!frame) {
        html_lack(out, "picture", "Decoded picture", "the capture has no picture line");
        return BP_OK;
    }
    plain_picture picture;
    text_buffer image = {0};
    bp_status status = decode_frame(frame, self->facts, false, &picture, error);
    status = status == BP_OK ? picture_append_png(&picture, &image, error) : status;
    if (status == BP_OK) {
        html_image(out, "picture", "Decoded picture", "image/png", &image);
    }
    free(image.bytes);
    free(picture.pixels);
    return status;
}

bp_status page_write_html(page *self, const bp_report *report, const burst_trace *trace,
                          const char *path, bp_error *error)
{
    text_buffer out = {0};
    html_report(&out, self->facts, report);
    bp_status status = add_picture(&out, self, error);
    for (size_t i = 0; i < COUNT_OF(views) && status == BP_OK; i++) {
        status = add_plot(&out, view_of(self, report, trace), i, error);
    }
    html_end(&out);
    if (status == BP_OK && out.failed) {
        status = FAIL_MEMORY(error, "the page");
    } else if (status == BP_OK) {
        status = output_write_whole(path, OUTPUT_TEXT, out.bytes, out.length, error);
    }
    free(out.bytes);
    return status;
}
