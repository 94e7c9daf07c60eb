/* The DAC job: one die, then any trials and sweep. */
#include <stdlib.h>

#include "analysis/plot/plot.h"
#include "chain/dac/dac_plots.h"
#include "core/error.h"
#include "core/setting_rows.h"
#include "core/workers.h"
#include "formats/output/output_file.h"
#include "formats/samples/sample_format.h"

enum {
    SWEEP_TRIALS = 1000
};

#define SETTINGS_OF bp_dac_options
#define LIMIT_ROW(label, member, shown, text)                                                      \
    OPTIONAL_ROW(label, member, REAL, shown, 1e-9, 1e4, text)
static const bp_setting settings[] = {
    NUMBER_ROW("tone", tone_hz, HERTZ, "HZ", 1e4, 13.4e6, "of the full-scale sine"),
    TEXT_ROW("transfer", transfer_path, "FILE",
             "write the CVBS channel's volts for each code, as f32"),
    TEXT_ROW("plot", plot_path, "FILE", "the die, the trials or the sweep: .png or .svg"),
    OPTIONAL_ROW("trials", trials, INTEGER, "N", 2, 1e7, "a Monte Carlo run over N dies"),
    OPTIONAL_ROW("sweep", sweep_mismatch, REAL, "SIGMA", 1e-6, 0.25,
                 "yield against mismatch, up to this"),
    OPTIONAL_ROW("threads", threads, INTEGER, "N", 1, MOST_WORKERS,
                 "the result is the same for any number"),
    LIMIT_ROW("max-inl", max_inl_lsb, "LSB", "a limit; for a yield, else 1"),
    LIMIT_ROW("max-dnl", max_dnl_lsb, "LSB", "else 0.5"),
    LIMIT_ROW("max-differential-gain", max_differential_gain_pct, "PERCENT", "else 1"),
    LIMIT_ROW("max-differential-phase", max_differential_phase_deg, "DEGREES", "else 1"),
    LIMIT_ROW("max-luma-nonlinearity", max_luma_nonlinearity_pct, "PERCENT", "else 1"),
    OPTIONAL_ROW("min-yield", min_yield_pct, REAL, "PERCENT", 1e-9, 100, "a lower yield fails"),
    {0},
};

typedef struct {
    bp_dac_options options;
    bp_dac_part part;
    const bp_observer *observer;
    bp_report *report;
    double given_limits[FIGURE_COUNT];
    double limits[FIGURE_COUNT];
    die_bench bench;
    die_curves curves;
    dac_dynamics dynamics;
    trial_results trials;
    float transfer_v[2][BP_DAC_MOST_CODES]; /* and room to store it */
} dac_job;

bp_dac_options bp_dac_options_default(void)
{
    return (bp_dac_options){.tone_hz = bp_standard_subcarrier_hz(bp_standard_for_lines(625))};
}

const bp_setting *bp_dac_settings(void)
{
    return settings;
}

/* Rounding leaves an ideal part with errors of 1e-13. */
static void report_value(dac_job *job, const char *prefix, const char *name, double value,
                         double limit)
{
    char whole[64];
    text_format(whole, sizeof whole, "%s%s", prefix, name);
    report_estimate(job->report, whole, (estimate){round(value * 1e8) / 1e8 + 0.0, NAN},
                    (tolerance){NAN, NAN, limit > 0 && !job->options.trials ? limit : NAN},
                    "the output does not move");
}

static linearity report_channel(dac_job *job, size_t channel)
{
    static const char *const prefixes[] = {"", "luma_", "chroma_"};
    static const char *const groups[] = {"CVBS DAC", "Y DAC", "C DAC"};
    const char *prefix = prefixes[channel];
    const linearity errors =
        die_bench_load(&job->bench, &job->part, (uint64_t)job->part.seed, channel);
    const double *volts = job->bench.volts;
    job->curves.codes = dac_codes(&job->part);
    for (size_t code = 0; code < job->curves.codes; code++) {
        job->curves.inl_lsb[channel][code] = round(inl_at(volts, errors.step_v, code) * 1e8) / 1e8;
        job->curves.dnl_lsb[channel][code] = round(dnl_at(volts, errors.step_v, code) * 1e8) / 1e8;
    }
    report_group(job->report, groups[channel]);
    report_value(job, prefix, "inl_lsb", errors.inl_lsb, job->given_limits[FIGURE_INL]);
    report_value(job, prefix, "inl_best_fit_lsb", errors.inl_best_fit_lsb, 0);
    report_value(job, prefix, "dnl_lsb", errors.dnl_lsb, job->given_limits[FIGURE_DNL]);
    report_value(job, prefix, "non_monotonic_steps", (double)errors.falling_steps, 0);
    report_value(job, prefix, "gain_error_pct", 100 * (errors.step_v / dac_lsb_v(&job->part) - 1),
                 0);
    report_value(job, prefix, "offset_mv", 1000 * volts[0], 0);
    return errors;
}

static bp_status report_die(dac_job *job, bp_error *error)
{
    series steps_v = {0};
    series offsets_v = {0};
    die_bench_init(&job->bench, &job->part);
    for (size_t channel = 0; channel < DAC_CHANNELS; channel++) {
        series_add(&steps_v, report_channel(job, channel).step_v);
        series_add(&offsets_v, job->bench.volts[0]);
    }
    report_group(job->report, "Channel matching");
    report_value(job, "", "gain_matching_pct",
                 100 * (steps_v.highest - steps_v.lowest) / steps_v.mean, 0);
    report_value(job, "", "offset_matching_mv", 1000 * (offsets_v.highest - offsets_v.lowest), 0);

    double values[FIGURE_COUNT];
    const linearity errors = die_bench_load(&job->bench, &job->part, (uint64_t)job->part.seed, 0);
    die_bench_figures(&job->bench, &errors, values);
    report_group(job->report, "Video, CVBS DAC");
    for (size_t k = FIGURE_DIFFERENTIAL_GAIN; k < FIGURE_COUNT; k++) {
        char name[48];
        text_format(name, sizeof name, "%s_%s", figures[k].stem, figures[k].unit);
        report_value(job, "", name, round(values[k] * 1e3) / 1e3, job->given_limits[k]);
    }
    for (size_t code = 0; code < job->curves.codes; code++) {
        job->transfer_v[0][code] = (float)job->bench.volts[code];
    }

    TRY(dac_dynamics_find(&job->dynamics, &job->part, &job->bench.dac, job->options.tone_hz,
                          error));
    const tone_quality *sine = &job->dynamics.sine;
    report_group(job->report, "Dynamics, CVBS DAC");
    report_value(job, "", "glitch_area_pv_s", job->dynamics.glitch_area_pv_s, 0);
    report_value(job, "", "settling_ns", job->dynamics.settling_ns, 0);
    report_value(job, "", "tone_hz", sine->carrier.hz, 0);
    report_value(job, "", "sinad_db", sine->sinad_db, 0);
    report_value(job, "", "enob_bits", (sine->sinad_db - 10 * log10(1.5)) / (20 * log10(2)), 0);
    report_value(job, "", "snr_db", sine->snr_db, 0);
    report_value(job, "", "thd_db", sine->thd_db, 0);
    report_value(job, "", "sfdr_db", sine->sfdr_db, 0);
    return BP_OK;
}

static bp_status sweep(dac_job *job, bp_error *error)
{
    const bp_dac_options *options = &job->options;
    yield dacs[SWEEP_POINTS];
    yield chips[SWEEP_POINTS];
    report_group(job->report, "Yield against mismatch");
    for (int i = 0; i < SWEEP_POINTS; i++) {
        job->part.mismatch = options->sweep_mismatch * i / (SWEEP_POINTS - 1);
        free(job->trials.sorted[0]);
        TRY(trials_run(&job->part, options, job->limits, job->observer, &job->trials, error));
        dacs[i] = job->trials.all;
        chips[i] = job->trials.chip;
        char prefix[16];
        text_format(prefix, sizeof prefix, "sweep%d_", i);
        report_value(job, prefix, "mismatch_pct", 100 * job->part.mismatch, 0);
        report_value(job, prefix, "yield_pct", dacs[i].pct, 0);
    }
    return options->plot_path
               ? plot_sweep(dacs, chips, options->sweep_mismatch, options->plot_path, error)
               : BP_OK;
}

static bp_status check(dac_job *job, bp_error *error)
{
    bp_dac_options *options = &job->options;
    TRY(bp_settings_check(settings, options, error));
    TRY(dac_part_check(&job->part, error));
    TRY(options->plot_path ? plot_check_path(options->plot_path, error) : BP_OK);
    if (options->sweep_mismatch > 0 && job->part.architecture != BP_DAC_SEGMENTED) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "--sweep varies mismatch, which only a segmented DAC has");
    }
    options->trials =
        options->sweep_mismatch > 0 && !options->trials ? SWEEP_TRIALS : options->trials;
    if (options->min_yield_pct > 0 && !options->trials) {
        return FAIL(error, BP_ERROR_ARGUMENT, "--min-yield needs --trials");
    }
    const double given[FIGURE_COUNT] = {
        options->max_inl_lsb, options->max_dnl_lsb, options->max_differential_gain_pct,
        options->max_differential_phase_deg, options->max_luma_nonlinearity_pct};
    for (size_t k = 0; k < FIGURE_COUNT; k++) {
        job->given_limits[k] = given[k];
        job->limits[k] = given[k] > 0 ? given[k] : figures[k].default_limit;
    }
    const output_request outputs[] = {{options->transfer_path, OUTPUT_BINARY},
                                      {options->plot_path, OUTPUT_TEXT}};
    return output_check(outputs, COUNT_OF(outputs), -1, error);
}

static bp_status run(dac_job *job, bp_error *error)
{
    const bp_dac_options *options = &job->options;
    TRY(check(job, error));
    TRY(report_die(job, error));
    if (options->trials) {
        TRY(trials_run(&job->part, options, job->limits, job->observer, &job->trials, error));
        trials_report(&job->trials, job->limits, options->min_yield_pct, job->report);
    }
    if (options->sweep_mismatch > 0) {
        TRY(sweep(job, error));
    } else if (options->plot_path) {
        TRY(options->trials ? plot_trials(&job->trials, job->limits, options->plot_path, error)
                            : plot_die(&job->curves, &job->dynamics, options->plot_path, error));
    }
    const sample_block block =
        samples_from_volts(&(sample_layout){.format = BP_FORMAT_F32}, job->transfer_v[0],
                           job->curves.codes, job->transfer_v[1]);
    return options->transfer_path ? output_write_whole(options->transfer_path, OUTPUT_BINARY,
                                                       block.bytes, block.size, error)
                                  : BP_OK;
}

bp_status bp_dac(const bp_dac_options *options, const bp_observer *observer, bp_report **report,
                 bp_error *error)
{
    *report = NULL;
    dac_job *job = calloc(1, sizeof *job);
    if (!job) {
        return FAIL_MEMORY(error, "the DACs");
    }
    job->options = *options;
    job->part = options->part ? *options->part : bp_dac_part_ideal();
    job->observer = observer;
    job->report = report_create();
    const bp_status status = report_conclude(job->report, run(job, error), report, error);
    free(job->trials.sorted[0]);
    free(job);
    return status;
}
