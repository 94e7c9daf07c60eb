/* The measure job: every line of a capture past every meter, once. */
#include <backporch/measure.h>

#include <stdlib.h>

#include "analysis/colour/burst_phase.h"
#include "analysis/colour/meters.h"
#include "analysis/limits_file.h"
#include "analysis/page/page.h"
#include "analysis/picture/test_signals.h"
#include "analysis/plot/plot.h"
#include "analysis/timing/meters.h"
#include "analysis/vbi/vbi_meter.h"
#include "analysis/video/video_reader.h"
#include "chain/measure/burst_csv.h"
#include "core/error.h"
#include "core/names.h"
#include "core/setting_rows.h"

/* In the order of the report. */
static const meter *const meters[] = {
    &signal_meter, &subcarrier_meter, &burst_meter,       &sync_meter,
    &porch_meter,  &interval_meter,   &test_signal_meter, &vbi_meter,
};

#define SETTINGS_OF bp_measure_options
static const bp_setting settings[] = {
    STANDARD_ROW(standard, "judge by this standard, not by the one detected"),
    FLAG_ROW("scale-to-sync", scale_to_sync, "take the sync as nominal, whatever its volts"),
    TEXT_ROW("limits", limits_path, "FILE", "JSON with your own limits"),
    TEXT_ROW("report", page_path, "FILE", "an HTML page with the table, picture and plots"),
    TEXT_ROW("plot", plot, "NAME", "line, sync, vertical, vectorscope, spectrum or burst-phase"),
    TEXT_ROW("plot-file", plot_path, "FILE", "where that plot goes: .png or .svg"),
    TEXT_ROW("burst-csv", burst_csv_path, "FILE", "burst amplitude and phase, line by line"),
    {0},
};

typedef struct {
    const bp_measure_options *options;
    size_t plot_index;
    limits_file *limits;
    capture_reader *capture;
    video_reader *video;
    void *states[COUNT_OF(meters)];
    burst_phase phase;
    burst_trace trace;
    burst_csv csv;
    page *page;
    bp_report *report;
} measure_job;

const bp_setting *bp_measure_settings(void)
{
    return settings;
}

static bp_status open_input(measure_job *job, const bp_observer *observer, bp_error *error)
{
    const bp_measure_options *options = job->options;
    if (!options->plot != !options->plot_path) {
        return FAIL(error, BP_ERROR_ARGUMENT, "--plot NAME and --plot-file FILE go together");
    }
    if (options->plot) {
        TRY(names_find("plot", options->plot, page_plot_names, &job->plot_index, error));
        TRY(plot_check_path(options->plot_path, error));
    }
    if (options->limits_path) {
        TRY(limits_file_read(options->limits_path, &job->limits, error));
    }
    TRY(capture_open(&options->capture, options->standard, observer, &job->capture, error));
    const char *const outputs[] = {options->burst_csv_path, options->page_path, options->plot_path};
    TRY(capture_check_outputs(job->capture, outputs, COUNT_OF(outputs), error));
    const video_options video = {options->standard, options->scale_to_sync};
    return video_open(job->capture, &video, &job->video, error);
}

static bp_status take_line(measure_job *job, const video_line *line, bp_error *error)
{
    const video_facts *facts = video_facts_of(job->video);
    for (size_t i = 0; i < COUNT_OF(meters); i++) {
        TRY(meters[i]->take(job->states[i], facts, line, error));
    }
    double phase_deg = NAN;
    if (burst_phase_take(&job->phase, facts, line)) {
        phase_deg = burst_phase_deg(&job->phase, facts, line);
        burst_trace_add(&job->trace, line->zero_h_s, phase_deg);
    }
    if (job->csv.file) {
        TRY(burst_csv_add(&job->csv, line, phase_deg, error));
    }
    return job->page ? page_take(job->page, line, error) : BP_OK;
}

static bp_status read_lines(measure_job *job, bp_error *error)
{
    const bp_measure_options *options = job->options;
    for (size_t i = 0; i < COUNT_OF(meters); i++) {
        job->states[i] = calloc(1, meters[i]->state_size);
        if (!job->states[i]) {
            return FAIL_MEMORY(error, "the meters");
        }
    }
    if (options->burst_csv_path) {
        TRY(burst_csv_open(&job->csv, options->burst_csv_path, error));
    }
    if (options->page_path || options->plot) {
        TRY(page_create(video_facts_of(job->video), &job->page, error));
    }
    for (;;) {
        const video_line *line = NULL;
        TRY(video_read(job->video, &line, error));
        if (!line) {
            return BP_OK;
        }
        TRY(take_line(job, line, error));
    }
}

static bp_status conclude(measure_job *job, bp_error *error)
{
    const bp_measure_options *options = job->options;
    job->report = report_create();
    if (!job->report) {
        return FAIL_MEMORY(error, "the report");
    }
    for (size_t i = 0; i < COUNT_OF(meters); i++) {
        TRY(meters[i]->report(job->states[i], video_facts_of(job->video), job->report, error));
    }
    if (job->limits) {
        TRY(limits_file_apply(job->limits, job->report, error));
    }
    bp_report *unfinished = job->report;
    job->report = NULL;
    TRY(report_finish(unfinished, &job->report, error));
    if (options->plot) {
        TRY(page_write_plot(job->page, job->report, &job->trace, job->plot_index,
                            options->plot_path, error));
    }
    if (options->page_path) {
        TRY(page_write_html(job->page, job->report, &job->trace, options->page_path, error));
    }
    return job->csv.file ? burst_csv_commit(&job->csv, error) : BP_OK;
}

bp_status bp_measure(const bp_measure_options *options, const bp_observer *observer,
                     bp_report **report, bp_error *error)
{
    *report = NULL;
    measure_job *job = calloc(1, sizeof *job);
    if (!job) {
        return FAIL_MEMORY(error, "the analyser");
    }
    job->options = options;
    bp_status status = open_input(job, observer, error);
    status = status == BP_OK ? read_lines(job, error) : status;
    status = status == BP_OK ? conclude(job, error) : status;
    if (status == BP_OK) {
        *report = job->report;
    } else {
        bp_report_destroy(job->report);
    }
    for (size_t i = 0; i < COUNT_OF(meters); i++) {
        if (job->states[i] && meters[i]->release) {
            meters[i]->release(job->states[i]);
        }
        free(job->states[i]);
    }
    page_destroy(job->page);
    burst_csv_free(&job->csv);
    video_close(job->video);
    capture_close(job->capture);
    limits_file_destroy(job->limits);
    free(job);
    return status;
}
