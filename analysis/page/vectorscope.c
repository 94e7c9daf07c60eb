/* Chroma as U and V. As on a PAL vectorscope, the V switch is left in. */
#include <math.h>

#include "analysis/page/kept.h"

#define REACH_MV 540.0
#define FILTER_CYCLES 6.0 /* a Hann window of whole cycles has nulls at fsc and 2 fsc */
#define TARGET_AMPLITUDE 0.05
#define TARGET_DEG 3.0

enum {
    SCOPE_LINES = 600,
    MOST_TAPS = 256,
    STEPS_BETWEEN_POINTS = 8,
    TARGET_POINTS = 6, /* a closed outline and a gap */
    TARGETS = 12,
};

static void hit(vectorscope *self, double u_mv, double v_mv)
{
    if (fabs(u_mv) < REACH_MV && fabs(v_mv) < REACH_MV) {
        const int column = (int)((u_mv + REACH_MV) * (SCOPE_CELLS / (2 * REACH_MV)));
        const int row = (int)((v_mv + REACH_MV) * (SCOPE_CELLS / (2 * REACH_MV)));
        self->hits[clamp_int(row, 0, SCOPE_CELLS - 1) * SCOPE_CELLS +
                   clamp_int(column, 0, SCOPE_CELLS - 1)]++;
    }
}

void vectorscope_take(vectorscope *self, const video_facts *facts, const video_line *line)
{
    if (self->lines >= SCOPE_LINES || !line->has_carrier || !line->has_burst ||
        (line->number && !line->in_picture)) {
        return;
    }
    self->lines++;
    const double width = FILTER_CYCLES * 1e6 / facts->subcarrier_hz / line->sample_us;
    const size_t taps = min_size((size_t)ceil(width), MOST_TAPS);
    const double step_rad = TURN_RAD * facts->subcarrier_hz * 1e-6 * line->sample_us;
    double sine[MOST_TAPS];
    double cosine[MOST_TAPS];
    for (size_t k = 0; k < taps; k++) {
        const double weight = 2 * (1 - cos(TURN_RAD * (double)k / width)) / width;
        sine[k] = weight * sin(step_rad * (double)k);
        cosine[k] = weight * cos(step_rad * (double)k);
    }
    const size_t from = video_sample_at(line, 3);
    const size_t to = video_sample_at(line, fmin(facts->line_us - 1, line->captured_to_us));
    double u_mv = NAN;
    double v_mv = NAN;
    for (size_t i = from; i + taps <= to; i += taps / 12 + 1) {
        double in_phase = 0;
        double quadrature = 0;
        for (size_t k = 0; k < taps; k++) {
            in_phase += line->mv[i + k] * sine[k];
            quadrature += line->mv[i + k] * cosine[k];
        }
        const double rad = video_carrier_rad(facts, line, video_sample_us(line, i));
        const double next_u_mv = in_phase * cos(rad) + quadrature * sin(rad);
        const double next_v_mv = quadrature * cos(rad) - in_phase * sin(rad);
        for (int step = 1; step <= STEPS_BETWEEN_POINTS; step++) {
            const double part = (double)step / STEPS_BETWEEN_POINTS;
            hit(self, u_mv + part * (next_u_mv - u_mv), v_mv + part * (next_v_mv - v_mv));
        }
        u_mv = next_u_mv;
        v_mv = next_v_mv;
    }
}

typedef struct {
    size_t count;
    double u_mv[TARGETS * TARGET_POINTS];
    double v_mv[TARGETS * TARGET_POINTS];
} outlines;

static void add_target(outlines *self, double mv, double rad)
{
    static const double corners[TARGET_POINTS][2] = {{-1, -1}, {1, -1},  {1, 1},
                                                     {-1, 1},  {-1, -1}, {NAN, 0}};
    for (int i = 0; i < TARGET_POINTS; i++) {
        const double radius_mv = mv * (1 + TARGET_AMPLITUDE * corners[i][0]);
        const double corner_rad = rad + TARGET_DEG * DEGREE_RAD * corners[i][1];
        self->u_mv[self->count] = radius_mv * cos(corner_rad);
        self->v_mv[self->count++] = radius_mv * sin(corner_rad);
    }
}

static plot_series series_of(const outlines *targets, const char *name, plot_colour colour)
{
    return (plot_series){.name = name,
                         .colour = colour,
                         .count = targets->count,
                         .x = targets->u_mv,
                         .y = targets->v_mv};
}

bp_status view_vectorscope(page_view *view, bp_error *error)
{
    /* In the order of the bits R, G, B. */
    static const char *const names[2][6] = {{"B", "G", "Cy", "R", "Mg", "Yl"},
                                            {"b", "g", "cy", "r", "mg", "yl"}};
    if (view->scope->lines == 0) {
        return view_lacks(view, "no picture line has a burst to take the phase from");
    }
    const bp_standard *standard = view->facts->standard;
    outlines targets[3] = {0};
    plot_mark marks[TARGETS];
    size_t mark_count = 0;
    for (int mirrored = 0; mirrored <= (standard->plus_v_parity >= 0); mirrored++) {
        const double sign = mirrored ? -1 : 1;
        for (unsigned bits = 1; bits <= 6; bits++) {
            /* SMPTE 170M, annex A. */
            const double red = bits >> 2U;
            const double blue = bits & 1U;
            const double luma = 0.299 * red + 0.587 * (bits >> 1U & 1U) + 0.114 * blue;
            const double u = 0.492111 * (blue - luma);
            const double v = 0.877283 * (red - luma) * sign;
            const double mv = (standard->white_mv - standard->setup_mv) * hypot(u, v);
            const double rad = atan2(v, u);
            add_target(&targets[0], 0.75 * mv, rad);
            add_target(&targets[1], mv, rad);
            marks[mark_count++] = (plot_mark){.x = (1.05 * mv + 28) * cos(rad),
                                              .y = (1.05 * mv + 28) * sin(rad),
                                              .text = names[mirrored][bits - 1]};
        }
        add_target(&targets[2], standard->burst_mv / 2,
                   sign * standard->burst_phase_deg * DEGREE_RAD);
    }
    const plot_series curves[] = {series_of(&targets[0], "75 % bars", PLOT_RED),
                                  series_of(&targets[1], "100 % bars", PLOT_GREY),
                                  series_of(&targets[2], "Burst", PLOT_GREEN)};
    const char *unit = view->facts->scaled_to_sync ? "mV peak, scaled to sync" : "mV peak";
    const plot_panel panel = {
        .title = "Vectorscope, with targets of ±5 % and ±3°",
        .x = {.label = "U", .unit = unit, .low = -REACH_MV, .high = REACH_MV},
        .y = {.label = "V", .unit = unit, .low = -REACH_MV, .high = REACH_MV},
        .equal_aspect = true,
        .series = curves,
        .series_count = COUNT_OF(curves),
        .marks = marks,
        .mark_count = mark_count,
        .density = {view->scope->hits, SCOPE_CELLS, SCOPE_CELLS},
    };
    const plot_figure figure = {
        .panels = &panel, .panel_count = 1, .width_px = 640, .height_px = 640};
    return view_draw(view, &figure, error);
}
