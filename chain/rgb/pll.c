/* The PLL job: lock, phase error and period jitter, and their plots. */
#include <stdlib.h>

#include "analysis/plot/plot.h"
#include "analysis/statistics.h"
#include "core/error.h"
#include "core/observer.h"
#include "core/setting_rows.h"
#include "core/vga_mode.h"
#include "link/rgb/loop.h"

enum {
    BINS = 120,
    TRACED_CYCLES = 600,
    JITTER_POINTS = 9,
    SWEPT_SEEDS = 5,
    SWEPT_CYCLES = 1000,
    THESIS_LOCK_CYCLES = 80
};

static const double bin_ps = 4;
static const double swept_jitter_ns = 2;

#define SETTINGS_OF bp_pll_options
static const bp_setting settings[] = {
    TEXT_ROW("mode", mode, "WxH@HZ", "a VESA mode or a modeline; else 1024x768@60"),
    OPTIONAL_ROW("reference", reference_hz, HERTZ, "HZ", 1e3, 1e7, "in place of a mode"),
    OPTIONAL_ROW("multiplier", multiplier, INTEGER, "N", 16, MOST_MULTIPLIER, "with it"),
    NUMBER_ROW("cycles", cycles, INTEGER, "N", 10, 1e8, "of the reference, to be measured"),
    TEXT_ROW("plot", plot_path, "FILE",
             "lock, period histogram, and error against jitter: .png or .svg"),
    {0},
};

typedef struct {
    bp_pll_options options;
    const bp_observer *observer;
    line_loop loop;
    series error_ns;
    series pixel_error_ns;
    series period_ps;
    double histogram[BINS];
    size_t search_steps;
    double search_mhz[MOST_SEARCH_STEPS + 1];
    double traces_ns[2][TRACED_CYCLES];
    double swept_ns[2][JITTER_POINTS];
} pll_job;

bp_pll_options bp_pll_options_default(void)
{
    return (bp_pll_options){.loop = bp_loop_default(), .cycles = 2000};
}

const bp_setting *bp_pll_settings(void)
{
    return settings;
}

static bp_status start(pll_job *job, const bp_loop *loop, bp_error *error)
{
    return loop_init(&job->loop, loop, job->options.reference_hz, (int)job->options.multiplier,
                     error);
}

static void take_edges(pll_job *job)
{
    const line_loop *loop = &job->loop;
    for (int k = 0; k < loop->clocks; k++) {
        const double off_ps = 1000 * (loop->late_ns[k + 1] - loop->late_ns[k]);
        const double bin = floor(off_ps / bin_ps + BINS / 2.0);
        series_add(&job->pixel_error_ns, loop->late_ns[k]);
        series_add(&job->period_ps, off_ps);
        job->histogram[(size_t)fmin(fmax(bin, 0), BINS - 1)] +=
            100.0 / loop->clocks / (double)job->options.cycles;
    }
}

static bp_status measure(pll_job *job, bp_error *error)
{
    line_loop *loop = &job->loop;
    TRY(start(job, &job->options.loop, error));
    while (loop->state != LOOP_TRACKING) {
        job->search_mhz[job->search_steps++] =
            1000 / oscillator_period_ns(&loop->ring, &loop->tuning, loop->clocks);
        loop_run(loop);
    }
    loop_settle(loop);
    for (int64_t cycle = 0; cycle < job->options.cycles; cycle++) {
        TRY(observer_progress(job->observer, (uint64_t)cycle, (uint64_t)job->options.cycles,
                              error));
        loop_run(loop);
        series_add(&job->error_ns, loop->error_ns);
        take_edges(job);
    }
    return BP_OK;
}

/* Stretches above a fifth of the highest bin. */
static int count_peaks(const double *histogram)
{
    double highest = 0;
    int peaks = 0;
    for (size_t i = 0; i < BINS; i++) {
        highest = fmax(highest, histogram[i]);
    }
    for (size_t i = 1; i < BINS; i++) {
        peaks += histogram[i] > highest / 5 && histogram[i - 1] <= highest / 5;
    }
    return peaks;
}

static double span_of(const series *values)
{
    return values->highest - values->lowest;
}

static void report_loop(const pll_job *job, bp_report *report)
{
    const line_loop *loop = &job->loop;
    const double pixel_ns = loop->line_ns / loop->clocks;
    report_group(report, "Lock");
    report_info(report, "reference_hz", job->options.reference_hz);
    report_info(report, "multiplier", loop->clocks);
    report_info(report, "clock_mhz", 1000 / (pixel_ns + job->period_ps.mean / 1000));
    report_limited(report, "lock_cycles", (double)loop->lock_cycles, NAN, THESIS_LOCK_CYCLES);
    report_info(report, "lock_time_us", (double)loop->lock_cycles * loop->line_ns / 1000);
    /* A loop that has lost its lock drifts off one way. */
    report_limited(report, "locked",
                   job->error_ns.lowest < 0 && job->error_ns.highest > 0 &&
                       span_of(&job->error_ns) < loop->line_ns / 100,
                   1, NAN);
    report_group(report, "The divider against Hsync");
    report_info(report, "phase_error_pp_ns", span_of(&job->error_ns));
    report_info(report, "phase_error_pp_pixels", span_of(&job->error_ns) / pixel_ns);
    report_info(report, "phase_error_rms_ns", series_deviation(&job->error_ns));
    report_group(report, "Every edge against a clean clock");
    report_info(report, "edge_error_pp_ns", span_of(&job->pixel_error_ns));
    report_info(report, "edge_error_pp_pixels", span_of(&job->pixel_error_ns) / pixel_ns);
    report_info(report, "edge_error_mean_ns", job->pixel_error_ns.mean);
    report_info(report, "period_jitter_rms_ps", series_deviation(&job->period_ps));
    report_info(report, "period_jitter_pp_ps", span_of(&job->period_ps));
    report_info(report, "histogram_peaks", count_peaks(job->histogram));
}

/* Both modes of tracking: a trace, and the mean of some seeds at each jitter. */
static bp_status compare_trackings(pll_job *job, bp_error *error)
{
    for (size_t tracking = 0; tracking < 2; tracking++) {
        bp_loop other = job->options.loop;
        other.tracking = (bp_tracking)tracking;
        TRY(start(job, &other, error));
        while (job->loop.state != LOOP_TRACKING) {
            loop_run(&job->loop);
        }
        for (size_t cycle = 0; cycle < TRACED_CYCLES; cycle++) {
            loop_run(&job->loop);
            job->traces_ns[tracking][cycle] = job->loop.error_ns;
        }
        for (size_t i = 0; i < JITTER_POINTS * (size_t)SWEPT_SEEDS; i++) {
            const size_t point = i / SWEPT_SEEDS;
            TRY(observer_progress(job->observer, i, JITTER_POINTS * (size_t)SWEPT_SEEDS, error));
            other.hsync_jitter_ns = swept_jitter_ns * (double)point / (JITTER_POINTS - 1);
            other.seed = (int64_t)(i % SWEPT_SEEDS) + 1;
            TRY(start(job, &other, error));
            loop_settle(&job->loop);
            series error_ns = {0};
            while (error_ns.count < SWEPT_CYCLES) {
                loop_run(&job->loop);
                series_add(&error_ns, job->loop.error_ns);
            }
            job->swept_ns[tracking][point] += span_of(&error_ns) / SWEPT_SEEDS;
        }
    }
    return BP_OK;
}

static bp_status plot(pll_job *job, bp_error *error)
{
    TRY(compare_trackings(job, error));
    const double step_ns = swept_jitter_ns / (JITTER_POINTS - 1);
    const plot_series lines[] = {
        {.style = PLOT_STEPS, .count = job->search_steps, .x_step = 2, .y = job->search_mhz},
        {"Thesis", .count = TRACED_CYCLES, .y = job->traces_ns[0]},
        {"PI", .count = TRACED_CYCLES, .y = job->traces_ns[1]},
        {.style = PLOT_BARS,
         .count = BINS,
         .x_first = (0.5 - BINS / 2.0) * bin_ps,
         .x_step = bin_ps,
         .y = job->histogram},
        {"Thesis", .count = JITTER_POINTS, .x_step = step_ns, .y = job->swept_ns[0]},
        {"PI", .count = JITTER_POINTS, .x_step = step_ns, .y = job->swept_ns[1]}};
    const plot_panel panels[] = {{"Frequency search",
                                  {.label = "Reference cycle"},
                                  {.label = "Clock", .unit = "MHz"},
                                  .series = lines,
                                  .series_count = 1},
                                 {"Tracking",
                                  {.label = "Cycles after lock"},
                                  {.label = "Phase error", .unit = "ns"},
                                  .series = lines + 1,
                                  .series_count = 2},
                                 {"Periods",
                                  {.label = "Off the mean", .unit = "ps"},
                                  {.label = "Share", .unit = "%"},
                                  .series = lines + 3,
                                  .series_count = 1},
                                 {"Phase error against Hsync jitter",
                                  {.label = "Jitter, p-p", .unit = "ns"},
                                  {.label = "Error, p-p", .unit = "ns"},
                                  .series = lines + 4,
                                  .series_count = 2}};
    return plot_write(&(plot_figure){panels, COUNT_OF(panels), 2, 1100, 0}, job->options.plot_path,
                      error);
}

static bp_status run(pll_job *job, bp_report *report, bp_error *error)
{
    bp_pll_options *options = &job->options;
    TRY(bp_settings_check(settings, options, error));
    TRY(options->plot_path ? plot_check_path(options->plot_path, error) : BP_OK);
    if ((options->reference_hz > 0) != (options->multiplier > 0) ||
        (options->mode && options->multiplier)) {
        return FAIL(error, BP_ERROR_ARGUMENT, "give --mode, or both --reference and --multiplier");
    }
    if (!options->multiplier) {
        vga_mode mode;
        TRY(vga_mode_read(options->mode, &mode, error));
        options->multiplier = vga_total(mode.across);
        options->reference_hz = mode.pixel_hz / vga_total(mode.across);
    }
    TRY(measure(job, error));
    report_loop(job, report);
    return options->plot_path ? plot(job, error) : BP_OK;
}

bp_status bp_pll(const bp_pll_options *options, const bp_observer *observer, bp_report **report,
                 bp_error *error)
{
    *report = NULL;
    pll_job *job = calloc(1, sizeof *job);
    if (!job) {
        return FAIL_MEMORY(error, "the loop");
    }
    job->options = *options;
    job->observer = observer;
    bp_report *made = report_create();
    const bp_status status = report_conclude(made, run(job, made, error), report, error);
    free(job);
    return status;
}
