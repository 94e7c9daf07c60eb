/* The spectrum of the clamped lines, joined up again. */
#include "analysis/page/kept.h"

#include <math.h>

#include "analysis/spectrum/spectrum_plot.h"
#include "core/error.h"

enum {
    SPECTRUM_LINES = 2500
};

static const double segment_s = 2e-3;

bp_status line_spectrum_take(line_spectrum *self, const video_facts *facts, const video_line *line,
                             bp_error *error)
{
    if (line->index >= SPECTRUM_LINES) {
        return BP_OK;
    }
    if (!self->transform) {
        const size_t length = (size_t)exp2(ceil(log2(segment_s * facts->rate_hz)));
        TRY(spectrum_create(length, facts->rate_hz, BP_WINDOW_BLACKMAN_HARRIS, &self->transform,
                            error));
    }
    const int64_t origin = llround((line->zero_h_s + line->first_us * 1e-6) * facts->rate_hz);
    const size_t end = video_sample_at(line, fmin(facts->line_us, line->captured_to_us));
    const size_t first = self->next_sample > origin ? (size_t)(self->next_sample - origin) : 0;
    if (first < end) {
        spectrum_add(self->transform, line->mv + first, end - first);
        self->next_sample = origin + (int64_t)end;
    }
    return BP_OK;
}

bp_status view_spectrum(page_view *view, bp_error *error)
{
    if (!view->spectrum->transform || !spectrum_result(view->spectrum->transform).segments) {
        return view_lacks(view, "it takes 4 ms of signal; the spectrum command needs less");
    }
    const spectrum_picture picture = {.view = spectrum_result(view->spectrum->transform),
                                      .offset_db = -60,
                                      .unit = view->facts->scaled_to_sync ? "dBV, scaled to sync"
                                                                          : "dBV",
                                      .subcarrier_hz = view->facts->subcarrier_hz,
                                      .line_hz = 1e6 / view->facts->line_us,
                                      .whole = true,
                                      .zoom = view->facts->has_burst};
    return spectrum_draw(&picture, view->path, view->bytes, error);
}
