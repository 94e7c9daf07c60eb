#include "chain/dac/dac_plots.h"

#include "analysis/plot/plot.h"

enum {
    BINS = 50
};

bp_status plot_die(const die_curves *curves, const dac_dynamics *dynamics, const char *path,
                   bp_error *error)
{
    static const char *const names[] = {"CVBS", "Y", "C"};
    plot_series inl[DAC_CHANNELS];
    plot_series dnl[DAC_CHANNELS];
    for (size_t i = 0; i < DAC_CHANNELS; i++) {
        inl[i] = dnl[i] =
            (plot_series){.name = names[i], .count = curves->codes, .y = curves->inl_lsb[i]};
        dnl[i].y = curves->dnl_lsb[i];
    }
    const plot_series sine = {.count = COUNT_OF(dynamics->spectrum_dbc),
                              .x_step = BP_CLOCK_HZ / 1e6 / SINE_CLOCKS,
                              .y = dynamics->spectrum_dbc};
    const plot_series carry = {
        .count = STEP_POINTS, .x_step = dynamics->step_ns, .y = dynamics->carry_lsb};
    const plot_series step = {
        .count = STEP_POINTS, .x_step = dynamics->step_ns, .y = dynamics->full_step_v};
    const plot_axis code = {.label = "Code", .high = (double)curves->codes};
    const plot_axis time = {.label = "Time", .unit = "ns"};
    const plot_panel panels[] = {
        {"INL, end point",
         code,
         {.label = "INL", .unit = "LSB"},
         .series = inl,
         .series_count = DAC_CHANNELS},
        {"DNL", code, {.label = "DNL", .unit = "LSB"}, .series = dnl, .series_count = DAC_CHANNELS},
        {"Glitch at the major carry",
         time,
         {.label = "Change", .unit = "LSB"},
         .series = &carry,
         .series_count = 1},
        {"Full-scale step",
         time,
         {.label = "Change", .unit = "V"},
         .series = &step,
         .series_count = 1},
        {"Full-scale sine",
         {.label = "Frequency", .unit = "MHz", .high = BP_CLOCK_HZ / 2e6},
         {.label = "Level", .unit = "dBc", .low = -130, .high = 10},
         .series = &sine,
         .series_count = 1},
    };
    return plot_write(&(plot_figure){panels, COUNT_OF(panels), 2, 1200, 1050}, path, error);
}

bp_status plot_trials(const trial_results *results, const double limits[FIGURE_COUNT],
                      const char *path, bp_error *error)
{
    double dies[FIGURE_COUNT][BINS] = {{0}};
    plot_series bars[FIGURE_COUNT];
    plot_box lines[FIGURE_COUNT];
    plot_panel panels[FIGURE_COUNT];
    for (size_t k = 0; k < FIGURE_COUNT; k++) {
        const double width = 1.05 * fmax(results->values[k].highest, limits[k]) / BINS;
        for (size_t i = 0; i < results->count; i++) {
            dies[k][(size_t)fmin(results->sorted[k][i] / width, BINS - 1)]++;
        }
        bars[k] = (plot_series){
            .style = PLOT_BARS, .count = BINS, .x_first = width / 2, .x_step = width, .y = dies[k]};
        lines[k] = (plot_box){limits[k], limits[k], -INFINITY, INFINITY, "Limit", PLOT_RED};
        panels[k] = (plot_panel){.x = {.label = figures[k].label, .unit = figures[k].shown_unit},
                                 .y = {.label = "Dies"},
                                 .series = &bars[k],
                                 .series_count = 1,
                                 .boxes = &lines[k],
                                 .box_count = 1};
    }
    return plot_write(&(plot_figure){panels, FIGURE_COUNT, 2, 1200, 960}, path, error);
}

bp_status plot_sweep(const yield dacs[SWEEP_POINTS], const yield chips[SWEEP_POINTS],
                     double last_mismatch, const char *path, bp_error *error)
{
    double pct[2][3][SWEEP_POINTS];
    plot_series curves[4];
    for (size_t k = 0; k < 2; k++) {
        for (size_t i = 0; i < SWEEP_POINTS; i++) {
            const yield *found = k ? &chips[i] : &dacs[i];
            pct[k][0][i] = found->pct;
            pct[k][1][i] = found->low_pct;
            pct[k][2][i] = found->high_pct;
        }
        curves[k] = curves[2 + k] =
            (plot_series){.name = k ? "All three DACs" : "The CVBS DAC",
                          .colour = k ? PLOT_ORANGE : PLOT_BLUE,
                          .count = SWEEP_POINTS,
                          .x_step = 100 * last_mismatch / (SWEEP_POINTS - 1),
                          .y = pct[k][0]};
        curves[2 + k].name = NULL;
        curves[2 + k].style = PLOT_ERROR_BARS;
        curves[2 + k].y = pct[k][1];
        curves[2 + k].y_high = pct[k][2];
    }
    const plot_panel panel = {"Yield against mismatch, with 95 % intervals",
                              {.label = "Mismatch of one LSB-sized source", .unit = "%"},
                              {.label = "Yield", .unit = "%", .low = -2, .high = 102},
                              .series = curves,
                              .series_count = COUNT_OF(curves)};
    return plot_write(&(plot_figure){.panels = &panel, .panel_count = 1, .height_px = 480}, path,
                      error);
}
