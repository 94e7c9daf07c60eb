/* The spectrum job. */
#include <backporch/spectrum.h>

#include <stdlib.h>

#include "analysis/spectrum/peaks.h"
#include "analysis/spectrum/spectrum_plot.h"
#include "core/error.h"
#include "core/observer.h"
#include "core/report/report.h"
#include "core/setting_rows.h"
#include "formats/capture/capture_reader.h"
#include "formats/output/output_file.h"

enum {
    FEWEST_LINES = 32,
    MOST_LINES = 1 << 23,
    REPORTED_HARMONICS = 5,
};

static const double default_step_hz = 250;
static const double search_hz = 1000; /* 200 ppm, and well inside the first sideband */
static const double video_band_hz = 6.5e6;

static const char *const window_names[] = {"blackman-harris",   "hann", "flat-top", "rectangular",
                                           "blackman-harris-7", NULL};

#define SETTINGS_OF bp_spectrum_options
static const bp_setting settings[] = {
    STANDARD_ROW(standard, "look for this standard's subcarrier"),
    OPTIONAL_ROW("carrier", carrier_hz, HERTZ, "HZ", 1, 1e12, "look for this tone instead"),
    CHOICE_ROW("window", window, window_names, "the window of each segment"),
    OPTIONAL_ROW("lines", lines, INTEGER, "N", FEWEST_LINES, MOST_LINES,
                 "lines up to half the sample rate; else about 250 Hz apart"),
    OPTIONAL_ROW("averages", averages, INTEGER, "N", 1, 1e12, "segments to average; else all"),
    FLAG_ROW("zoom", zoom, "plot and CSV show luma and chroma around the subcarrier"),
    TEXT_ROW("csv", csv_path, "FILE", "frequency and level of every line"),
    TEXT_ROW("plot", plot_path, "FILE", "a plot: .png or .svg"),
    {0},
};

typedef struct {
    const bp_spectrum_options *options;
    const bp_observer *observer;
    capture_reader *capture;
    float *block;
    spectrum *transform;
    bool in_volts;
    peak carrier;
    spectrum_picture picture;
} spectrum_job;

const bp_setting *bp_spectrum_settings(void)
{
    return settings;
}

static bp_status average(spectrum_job *job, bp_error *error)
{
    const bp_spectrum_options *options = job->options;
    const capture_facts *facts = capture_facts_of(job->capture);
    const double lines = exp2(ceil(log2(facts->rate_hz / 2 / default_step_hz)));
    size_t length = 2 * (size_t)(options->lines ? (double)options->lines
                                                : fmin(fmax(lines, 1024), MOST_LINES / 4.0));
    job->block = calloc(length, sizeof *job->block);
    if (!job->block) {
        return FAIL_MEMORY(error, "the spectrum");
    }
    size_t got = 0;
    TRY(capture_read(job->capture, job->block, length, &got, error));
    if (got < length && (options->lines || got / 2 < FEWEST_LINES)) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: has %zu samples, and %zu lines take twice as many",
                    facts->name, got, options->lines ? length / 2 : FEWEST_LINES);
    }
    length = got / 2 * 2;
    TRY(spectrum_create(length, facts->rate_hz, options->window, &job->transform, error));
    while (got > 0) {
        spectrum_add(job->transform, job->block, got);
        job->picture.view = spectrum_result(job->transform);
        if (job->picture.view.segments == (uint64_t)options->averages) {
            break;
        }
        TRY(capture_read(job->capture, job->block, length / 2, &got, error));
    }
    return BP_OK;
}

static peak peak_near(const spectrum_view *view, double hz)
{
    const double reach_hz = fmax(search_hz, 2 * view->step_hz);
    return peak_strongest(view, hz - reach_hz, hz + reach_hz, NAN);
}

static void find_carrier(spectrum_job *job)
{
    const spectrum_view *view = &job->picture.view;
    const bp_standard *told =
        job->options->standard ? job->options->standard : capture_facts_of(job->capture)->standard;
    const bp_standard *standard = bp_standard_for_lines(625);
    job->carrier = (peak){NAN, NAN};
    for (size_t i = 0; bp_standard_at(i); i++) {
        const bp_standard *each = told ? told : bp_standard_at(i);
        const peak found = peak_near(view, bp_standard_subcarrier_hz(each));
        if (found.power > job->carrier.power || isnan(job->carrier.power)) {
            job->carrier = found;
            standard = each;
        }
    }
    job->picture.line_hz = (double)BP_CLOCK_HZ / standard->raster->line_clocks;
    job->picture.subcarrier_hz = bp_standard_subcarrier_hz(standard);
    const peak strongest = peak_strongest(view, 0, INFINITY, NAN);
    if (job->options->carrier_hz > 0) {
        job->carrier = peak_near(view, job->options->carrier_hz);
        job->picture.subcarrier_hz = job->options->carrier_hz;
    } else if (!told && !(job->carrier.power > 1e-5 * strongest.power) && strongest.power > 0) {
        observer_say(job->observer, BP_NOTE, "no subcarrier stands out; the strongest line serves");
        job->carrier = strongest;
        job->picture.subcarrier_hz = strongest.hz;
    }
}

/* NAME_hz, NAME_dbv, and for all but the carrier NAME_dbc. */
static void report_peak(const spectrum_job *job, bp_report *report, const char *stem,
                        const peak *found)
{
    const char *const units[] = {"hz", "dbv", "dbc"};
    const double values[] = {found->hz, job->in_volts ? 10 * log10(found->power) : NAN,
                             10 * log10(found->power / job->carrier.power)};
    for (size_t i = 0; i < COUNT_OF(units) - (found == &job->carrier); i++) {
        char name[48];
        text_format(name, sizeof name, "%s_%s", stem, units[i]);
        if (isfinite(values[i])) {
            report_info(report, name, values[i]);
        } else {
            report_unavailable(
                report, name, "%s",
                i == 1 && !job->in_volts
                    ? "the volts are not known; give --units-per-volt"
                    : "there is no line to be told apart at this rate and resolution");
        }
    }
}

static bp_status conclude(const spectrum_job *job, bp_report **result, bp_error *error)
{
    const spectrum_view *view = &job->picture.view;
    bp_report *report = report_create();
    report_group(report, "Analysis");
    report_text(report, "window", window_names[job->options->window]);
    report_info(report, "lines", (double)view->count - 1);
    report_info(report, "averages", (double)view->segments);
    report_info(report, "line_spacing_hz", view->step_hz);
    report_info(report, "noise_bandwidth_hz", view->step_hz * view->bandwidth_bins);
    report_group(report, "Subcarrier");
    report_peak(job, report, "subcarrier", &job->carrier);
    report_group(report, "Harmonics");
    for (int number = 2; number <= REPORTED_HARMONICS; number++) {
        char stem[24];
        text_format(stem, sizeof stem, "harmonic%d", number);
        const peak harmonic = peak_harmonic(view, job->carrier, number);
        report_peak(job, report, stem, &harmonic);
    }
    report_group(report, "Spurs");
    const peak worst = peak_strongest(view, 0, INFINITY, job->carrier.hz);
    const peak outside = peak_strongest(view, video_band_hz, INFINITY, job->carrier.hz);
    report_peak(job, report, "worst_spur", &worst);
    report_peak(job, report, "out_of_band_spur", &outside);
    return report_finish(report, result, error);
}

static bp_status write_csv(const spectrum_job *job, bp_error *error)
{
    size_t first = 0;
    size_t end = 0;
    spectrum_span(&job->picture, job->options->zoom, &first, &end);
    text_buffer rows = {0};
    text_print(&rows, "frequency_hz,level_%s\n", job->in_volts ? "dbv" : "db");
    for (size_t i = first; i < end; i++) {
        text_print(&rows, "%.3f,%.3f\n", (double)i * job->picture.view.step_hz,
                   spectrum_db(job->picture.view.power[i]));
    }
    return output_write_text(job->options->csv_path, &rows, error);
}

static bp_status run(spectrum_job *job, bp_report **report, bp_error *error)
{
    const bp_spectrum_options *options = job->options;
    TRY(bp_settings_check(settings, options, error));
    TRY(options->plot_path ? plot_check_path(options->plot_path, error) : BP_OK);
    TRY(capture_open(&options->capture, NULL, job->observer, &job->capture, error));
    const char *const outputs[] = {options->csv_path, options->plot_path};
    TRY(capture_check_outputs(job->capture, outputs, COUNT_OF(outputs), error));
    TRY(average(job, error));
    find_carrier(job);
    job->in_volts = capture_facts_of(job->capture)->scale != SCALE_UNKNOWN;
    job->picture.unit = job->in_volts ? "dBV" : "dB re 1 unit";
    job->picture.whole = !options->zoom;
    job->picture.zoom = options->zoom;
    if (options->zoom && 8 * job->picture.view.step_hz > job->picture.line_hz) {
        observer_say(job->observer, BP_WARNING,
                     "lines %.0f Hz apart are too coarse to part luma from chroma",
                     job->picture.view.step_hz);
    }
    TRY(options->csv_path ? write_csv(job, error) : BP_OK);
    TRY(options->plot_path ? spectrum_draw(&job->picture, options->plot_path, NULL, error) : BP_OK);
    return conclude(job, report, error);
}

bp_status bp_spectrum(const bp_spectrum_options *options, const bp_observer *observer,
                      bp_report **report, bp_error *error)
{
    *report = NULL;
    spectrum_job job = {.options = options, .observer = observer};
    const bp_status status = run(&job, report, error);
    spectrum_destroy(job.transform);
    free(job.block);
    capture_close(job.capture);
    return status;
}
