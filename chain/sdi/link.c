/* The link job: one trial and its report, or a sweep of lengths. */
#include <stdlib.h>
#include <string.h>

#include "chain/sdi/link_trial.h"
#include "core/error.h"
#include "core/setting_rows.h"
#include "formats/touchstone.h"

enum {
    SWEEP_LENGTHS = 11,
    REFINING_STEPS = 4
};

#define SETTINGS_OF bp_sdi_link_options
static const bp_setting settings[] = {
    NUMBER_ROW("rate", rate_bps, HERTZ, "BITS/S", 1e8, 3e9,
               "the paper has 270M, 540M, 750M and 1500M"),
    TEXT_ROW("data", data, "INPUT", "prbs31, checkfield, or a stream, picture or pattern"),
    OPTIONAL_ROW("bits", bits, INTEGER, "N", 1000, 1e13,
                 "to count; else a million of PRBS, or all of an input"),
    NUMBER_ROW("seed", seed, INTEGER, "N", 0, 1e9, "of noise and jitter"),
    NUMBER_ROW("swing-mv", swing_mv, REAL, "MV", 10, 3000, "at launch, peak to peak"),
    NUMBER_ROW("edge-ui", edge_ui, REAL, "UI", 0.15, 1, "at launch, 20-80 %"),
    FOUND_ROW("pre-emphasis-db", pre_emphasis_db, REAL, "DB", 0, 20, "else searched for"),
    NUMBER_ROW("random-jitter-ui", random_jitter_ui, REAL, "UI", 0, 0.3, "at launch, rms"),
    NUMBER_ROW("sine-jitter-ui", sine_jitter_ui, REAL, "UI", 0, 100, "at launch, peak to peak"),
    NUMBER_ROW("sine-jitter-hz", sine_jitter_hz, HERTZ, "HZ", 1, 1e9, "its frequency"),
    NUMBER_ROW("length", length_m, REAL, "METRES", 0, 2000, "of the paper's coax"),
    TEXT_ROW("touchstone", touchstone_path, "FILE", "a measured S21 in its place"),
    FLAG_ROW("no-equaliser", unequalised, "no boost, and no pre-emphasis unless given"),
    FOUND_ROW("zero1-hz", zero_hz[0], HERTZ, "HZ", 1e4, 1e10,
              "of the first CTLE stage; else searched for"),
    FOUND_ROW("boost1-db", boost_db[0], REAL, "DB", 0, 40, "likewise"),
    FOUND_ROW("zero2-hz", zero_hz[1], HERTZ, "HZ", 1e4, 1e10, "of the second"),
    FOUND_ROW("boost2-db", boost_db[1], REAL, "DB", 0, 40, "likewise"),
    NUMBER_ROW("bandwidth-per-rate", bandwidth_per_rate, REAL, "RATIO", 0.1, 2,
               "the further pole of each stage"),
    NUMBER_ROW("noise-nv", noise_nv_per_root_hz, REAL, "NV", 0, 1e5,
               "at the receiver's input, per root hertz"),
    NUMBER_ROW("clock-offset-ppm", clock_offset_ppm, REAL, "PPM", -1e5, 1e5,
               "of the receiver's oscillator, before it locks"),
    NUMBER_ROW("loop-bandwidth-per-rate", loop_bandwidth_per_rate, REAL, "RATIO", 1e-6, 0.005,
               "of the clock recovery"),
    NUMBER_ROW("oscillator-jitter-ui", oscillator_jitter_ui, REAL, "UI", 0, 0.1,
               "rms, in one of its cycles"),
    OPTIONAL_ROW("sweep", sweep_m, REAL, "METRES", 1, 2000, "find the reach, up to this length"),
    TEXT_ROW("plot", plot_path, "FILE", "the eyes, or the sweep: .png or .svg"),
    TEXT_ROW("output", output_path, "FILE",
             "what was received: 10-bit words, or line bits for .sdi"),
    {0},
};

static const char *const point_names[LINK_POINTS] = {"driver", "cable", "equaliser", "limiter"};
static const char *const point_titles[LINK_POINTS] = {"At the driver", "After the cable",
                                                      "After the equaliser", "After the limiter"};

bp_sdi_link_options bp_sdi_link_options_default(void)
{
    return (bp_sdi_link_options){.rate_bps = 270e6,
                                 .data = "prbs31",
                                 .seed = 1,
                                 .swing_mv = 800,
                                 .edge_ui = 0.2,
                                 .pre_emphasis_db = NAN,
                                 .random_jitter_ui = 0.01,
                                 .sine_jitter_hz = 1e4,
                                 .length_m = 180,
                                 .zero_hz = {NAN, NAN},
                                 .boost_db = {NAN, NAN},
                                 .bandwidth_per_rate = 1,
                                 .noise_nv_per_root_hz = 10,
                                 .loop_bandwidth_per_rate = 0.001,
                                 .oscillator_jitter_ui = 0.002};
}

const bp_setting *bp_sdi_link_settings(void)
{
    return settings;
}

static void report_rounded(bp_report *report, const char *prefix, const char *name, double value)
{
    char whole[64];
    text_format(whole, sizeof whole, "%s%s%s", prefix, *prefix ? "_" : "", name);
    report_estimate(report, whole, (estimate){round(value * 1e4) / 1e4, NAN},
                    (tolerance){NAN, NAN, NAN}, "the signal does not show it");
}

/* Of a Poisson count at 95 %, by Wilson and Hilferty; exact for none. */
static double upper_bound(uint64_t errors)
{
    const double next = (double)errors + 1;
    return errors ? next * pow(1 - 1 / (9 * next) + 1.644854 / (3 * sqrt(next)), 3) : -log(0.05);
}

static void report_trial(const link_trial *trial, bp_report *report)
{
    const bp_sdi_link_options *options = &trial->options;
    report_group(report, "Settings");
    report_rounded(report, "", "rate_mbps", options->rate_bps / 1e6);
    report_rounded(report, "", "loss_at_half_rate_db", link_loss_db(trial, options->rate_bps / 2));
    report_rounded(report, "", "loss_at_1500mhz_db", link_loss_db(trial, 1.5e9));
    report_rounded(report, "", "pre_emphasis_db", options->pre_emphasis_db);
    for (size_t stage = 0; stage < 2; stage++) {
        report_rounded(report, stage ? "zero2" : "zero1", "hz", round(options->zero_hz[stage]));
        report_rounded(report, stage ? "boost2" : "boost1", "db", options->boost_db[stage]);
    }
    for (link_point point = 0; point < LINK_POINTS; point++) {
        const eye *seen = &trial->eyes[point];
        report_group(report, point_titles[point]);
        if (point == AT_DRIVER) {
            report_info(report, "driver_levels", eye_levels(seen));
        }
        report_rounded(report, point_names[point], "eye_height_mv", 1000 * eye_height_v(seen));
        report_rounded(report, point_names[point], "eye_width_ui", eye_width_ui(seen));
        report_rounded(report, point_names[point], "jitter_rms_ui",
                       series_deviation(&seen->crossings_ui));
        report_rounded(report, point_names[point], "jitter_pp_ui",
                       seen->crossings_ui.count
                           ? seen->crossings_ui.highest - seen->crossings_ui.lowest
                           : NAN);
    }
    report_group(report, "Clock recovery");
    report_limited(report, "locked", !isnan(trial->lock_bits), 1, NAN);
    report_rounded(report, "", "lock_time_us", trial->lock_bits / options->rate_bps * 1e6);
    report_rounded(report, "", "clock_jitter_rms_ui", series_deviation(&trial->clock_error_ui));
    report_info(report, "slips", (double)trial->slips);
    report_group(report, "Counted");
    report_info(report, "bits", (double)trial->counted_bits);
    report_limited(report, "errors", (double)trial->errors, NAN, 0);
    report_info(report, "error_rate", (double)trial->errors / (double)trial->counted_bits);
    report_info(report, "error_rate_bound",
                fmin(upper_bound(trial->errors) / (double)trial->counted_bits, 1));
    report_group(report, "Extrapolated, as if all spread were Gaussian");
    const series *levels = trial->decided_v;
    const double q = (levels[1].mean - levels[0].mean) /
                     (series_deviation(&levels[0]) + series_deviation(&levels[1]));
    report_rounded(report, "", "q_factor", q);
    report_estimate(report, "extrapolated_error_rate", (estimate){erfc(q / M_SQRT2) / 2, NAN},
                    (tolerance){NAN, NAN, NAN}, "the data have one level");
}

typedef struct {
    bp_sdi_link_options options;
    const bp_observer *observer;
    list measured_loss;
    bp_report *report;
    link_trial trial;
} link_job;

static bp_status try_length(link_job *job, double length_m, bool *works, bp_error *error)
{
    link_trial *trial = &job->trial;
    link_trial_free(trial);
    memset(trial, 0, sizeof *trial);
    trial->options = job->options;
    trial->options.length_m = length_m;
    trial->measured_loss = &job->measured_loss;
    trial->observer = job->observer;
    TRY(link_trial_run(trial, error));
    *works = trial->errors == 0 && !isnan(trial->lock_bits);
    return BP_OK;
}

static bp_status sweep(link_job *job, bp_error *error)
{
    const double step_m = job->options.sweep_m / (SWEEP_LENGTHS - 1);
    double curves[3][SWEEP_LENGTHS];
    double ends_m[2] = {NAN, NAN}; /* the longest that works, and the shortest that does not */
    bool works = false;
    report_group(job->report, "Errors against length");
    for (int i = 0; i < SWEEP_LENGTHS; i++) {
        TRY(try_length(job, i * step_m, &works, error));
        const link_trial *trial = &job->trial;
        ends_m[!works] = isnan(ends_m[1]) ? i * step_m : ends_m[!works];
        curves[0][i] = eye_width_ui(&trial->eyes[AT_LIMITER]);
        curves[1][i] = (double)trial->errors / (double)trial->counted_bits;
        curves[2][i] = upper_bound(trial->errors) / (double)trial->counted_bits;
        char prefix[16];
        text_format(prefix, sizeof prefix, "sweep%d", i);
        report_rounded(job->report, prefix, "length_m", i * step_m);
        report_rounded(job->report, prefix, "errors", (double)trial->errors);
    }
    for (int i = 0; i < REFINING_STEPS && !isnan(ends_m[0] + ends_m[1]); i++) {
        const double length_m = (ends_m[0] + ends_m[1]) / 2;
        TRY(try_length(job, length_m, &works, error));
        ends_m[!works] = length_m;
    }
    report_group(job->report, "Reach");
    report_info(job->report, "bits", (double)job->trial.counted_bits);
    report_limited(job->report, "works", !isnan(ends_m[0]), 1, NAN);
    report_estimate(job->report, "reach_m", (estimate){isnan(ends_m[1]) ? NAN : ends_m[0], NAN},
                    (tolerance){NAN, NAN, NAN},
                    isnan(ends_m[1]) ? "it lies beyond the sweep" : "no length works");
    const plot_series lines[] = {
        {.count = SWEEP_LENGTHS, .x_step = step_m, .y = curves[0]},
        {"Counted", PLOT_POINTS, .count = SWEEP_LENGTHS, .x_step = step_m, .y = curves[1]},
        {"95 % bound", PLOT_DASHES, .count = SWEEP_LENGTHS, .x_step = step_m, .y = curves[2]}};
    const plot_axis length = {.label = "Length", .unit = "m"};
    const plot_panel panels[] = {{"Eye after the limiter",
                                  length,
                                  {.label = "Width", .unit = "UI"},
                                  .series = lines,
                                  .series_count = 1},
                                 {"Errors",
                                  length,
                                  {.label = "Error rate", .log = true},
                                  .series = lines + 1,
                                  .series_count = 2}};
    return job->options.plot_path
               ? plot_write(&(plot_figure){.panels = panels, .panel_count = COUNT_OF(panels)},
                            job->options.plot_path, error)
               : BP_OK;
}

static bp_status run(link_job *job, bp_error *error)
{
    const bp_sdi_link_options *options = &job->options;
    TRY(bp_settings_check(settings, options, error));
    TRY(options->plot_path ? plot_check_path(options->plot_path, error) : BP_OK);
    if (options->sweep_m > 0 && (options->touchstone_path || options->output_path)) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "--sweep varies the length; it takes no --touchstone and no --output");
    }
    if (options->unequalised && (options->boost_db[0] > 0 || options->boost_db[1] > 0)) {
        return FAIL(error, BP_ERROR_ARGUMENT, "--no-equaliser takes no boost");
    }
    if (M_PI * options->sine_jitter_ui * options->sine_jitter_hz > 0.2 * options->rate_bps) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "the sinusoidal jitter would change the bit rate by over a fifth");
    }
    TRY(options->touchstone_path
            ? touchstone_read_loss(options->touchstone_path, &job->measured_loss, error)
            : BP_OK);
    if (options->sweep_m > 0) {
        return sweep(job, error);
    }
    bool works = false;
    TRY(try_length(job, options->length_m, &works, error));
    report_trial(&job->trial, job->report);
    plot_panel panels[LINK_POINTS];
    for (link_point point = 0; point < LINK_POINTS; point++) {
        panels[point] = eye_panel(&job->trial.eyes[point], point_titles[point]);
    }
    return options->plot_path ? plot_write(&(plot_figure){panels, LINK_POINTS, 2, 1100, 0},
                                           options->plot_path, error)
                              : BP_OK;
}

bp_status bp_sdi_link(const bp_sdi_link_options *options, const bp_observer *observer,
                      bp_report **report, bp_error *error)
{
    *report = NULL;
    link_job *job = calloc(1, sizeof *job);
    if (!job) {
        return FAIL_MEMORY(error, "the link");
    }
    job->options = *options;
    job->observer = observer;
    job->report = report_create();
    const bp_status status = report_conclude(job->report, run(job, error), report, error);
    link_trial_free(&job->trial);
    free(job->measured_loss.items);
    free(job);
    return status;
}
