/* The job that compares a capture with a set. */
#include "chain/vectors/compare.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "core/setting_rows.h"

static const char *const formats[] = {"auto", "hex", "vcd", "csv", "bin", "u8", NULL};

#define SETTINGS_OF bp_vectors_compare_options
static const bp_setting settings[] = {
    TEXT_ROW("channel", channel, "NAME", "cvbs, luma, chroma or a tap; else cvbs"),
    TEXT_ROW("column", column, "NAME", "its name in a VCD or CSV, if that is another"),
    TEXT_ROW("clock", clock, "NAME", "a VCD's clock; else clk or clock"),
    CHOICE_ROW("format", format, formats, "of the capture"),
    NUMBER_ROW("tolerance", tolerance_codes, INTEGER, "CODES", 0, 63,
               "errors up to this are no mismatch"),
    FOUND_ROW("latency", latency_clocks, REAL, "CLOCKS", -1e9, 1e9,
              "of the capture, if it is not to be found"),
    {0},
};

bp_vectors_compare_options bp_vectors_compare_options_default(void)
{
    return (bp_vectors_compare_options){.latency_clocks = NAN};
}

const bp_setting *bp_vectors_compare_settings(void)
{
    return settings;
}

bp_status compare_load_expected(compare_job *job, size_t signal, dump *out, bp_error *error)
{
    char name[SET_NAME_BYTES];
    char path[PATH_MAX];
    bp_error problem;
    text_format(name, sizeof name, "%s.hex", job->set.layout.signals[signal].name);
    if (!manifest_file_is_intact(&job->set, name, &problem)) {
        return FAIL(error, problem.status, "%s", problem.message);
    }
    manifest_path(&job->set, name, "", path);
    out->count = 0;
    TRY(dump_read(path, &(dump_request){.format = BP_DUMP_HEX}, NULL, out, error));
    return out->count == job->set.clocks
               ? BP_OK
               : FAIL(error, BP_ERROR_FORMAT, "%.900s: is not as long as its manifest says", path);
}

static bp_status load_captured(compare_job *job, size_t signal, dump *out, bp_error *error)
{
    const bp_vectors_compare_options *options = job->options;
    const vector_signal *wanted = &job->set.layout.signals[signal];
    const bool renamed = signal == job->signal && options->column;
    const dump_request request = {renamed ? options->column : wanted->name,
                                  signal == job->signal && !renamed, options->clock, wanted->bits,
                                  options->format};
    char path[PATH_MAX];
    text_format(path, sizeof path, "%s%s%s%s", options->capture_path, job->is_folder ? "/" : "",
                job->is_folder ? request.name : "", job->is_folder ? ".hex" : "");
    if (job->is_folder && access(path, F_OK) != 0) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%.900s: is not there", path);
    }
    out->count = 0;
    return dump_read(path, &request, job->observer, out, error);
}

static bp_status load(compare_job *job, bp_error *error)
{
    const bp_vectors_compare_options *options = job->options;

    TRY(bp_settings_check(settings, options, error));
    if (!options->capture_path) {
        return FAIL(error, BP_ERROR_ARGUMENT, "no capture is named");
    }
    TRY(manifest_read(options->folder, &job->set, error));
    const char *names[MOST_SIGNALS + 1] = {NULL};
    for (size_t k = 0; k < job->set.layout.count; k++) {
        names[k] = job->set.layout.signals[k].name;
    }
    TRY(names_find("channel", options->channel ? options->channel : names[1], names, &job->signal,
                   error));
    struct stat facts;
    job->is_folder = stat(options->capture_path, &facts) == 0 && S_ISDIR(facts.st_mode);
    TRY(load_captured(job, job->signal, &job->captured, error));
    if (job->captured.count == 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: has no words", options->capture_path);
    }
    TRY(compare_load_expected(job, job->signal, &job->expected, error));
    job->pair = (pairing){&job->captured,
                          &job->expected,
                          (size_t)job->set.layout.first_compared,
                          job->set.layout.signals[job->signal].bits,
                          (uint32_t)options->tolerance_codes,
                          isnan(options->latency_clocks) ? 0 : llround(options->latency_clocks)};
    return BP_OK;
}

static bp_status report_first_mismatch(compare_job *job, const char *missing, bp_error *error)
{
    static const char *const names[] = {"first_mismatch_clock",    "first_mismatch_expected",
                                        "first_mismatch_captured", "first_mismatch_field",
                                        "first_mismatch_line",     "first_mismatch_sample"};
    double values[COUNT_OF(names)] = {NAN, NAN, NAN, NAN, NAN, NAN};
    const char *part = NULL;
    if (!missing) {
        const size_t clock = job->found.first_mismatch;
        TRY(compare_replay(job, 1, false, error));
        values[0] = (double)clock;
        values[1] = job->expected.words[clock];
        values[2] = pairing_captured(&job->pair, clock) == DUMP_UNKNOWN
                        ? NAN
                        : (double)pairing_captured(&job->pair, clock);
    }
    if (!missing && job->model.count) {
        const raster_place place = replay_place(&job->model);
        values[3] = place.field, values[4] = place.line, values[5] = place.sample;
        part = place.part;
    }
    report_group(job->report, "First mismatch");
    for (size_t i = 0; i <= COUNT_OF(names); i++) {
        bp_measurement result = i < COUNT_OF(names) ? measured(names[i], values[i])
                                                    : measured("first_mismatch_part", NAN);
        result.text = i < COUNT_OF(names) ? NULL : part;
        result.reason = result.text || !isnan(result.value) ? NULL
                        : missing                           ? missing
                        : i == 2                            ? "it is x or z"
                                 : "this model cannot place the set's clocks";
        report_add(job->report, result);
    }
    if (*job->cause) {
        report_text(job->report, "cause", job->cause);
    } else {
        report_unavailable(job->report, "cause", "%s",
                           missing ? missing : "the data shows none of the usual ones");
    }
    return BP_OK;
}

/* The taps stand in the order of the stages, and the outputs come after them. */
static bp_status report_taps(compare_job *job, bp_error *error)
{
    const vector_layout *layout = &job->set.layout;
    const char *first_stage = NULL;
    size_t taps = 0;
    for (size_t k = 1; k < layout->count && (job->is_folder || job->captured.has_names); k++) {
        bp_error inner;
        const bp_status status = layout->signals[k].role == SIGNAL_TAP && k != job->signal
                                     ? load_captured(job, k, &job->others[1], &inner)
                                     : BP_ERROR_ARGUMENT;
        if (status == BP_ERROR_ARGUMENT || (status == BP_OK && job->others[1].count == 0)) {
            continue;
        }
        TRY(status == BP_OK ? compare_load_expected(job, k, &job->others[0], error)
                            : FAIL(error, status, "%s", inner.message));
        pairing tap = {
            &job->others[1],  &job->others[0], job->pair.first_compared, layout->signals[k].bits, 0,
            job->pair.latency};
        TRY(pairing_align_nearby(&tap, error));
        const size_t mismatches = pairing_differences(&tap).mismatches;
        char name[SET_NAME_BYTES + 16];
        text_format(name, sizeof name, "%s_mismatches", layout->signals[k].name);
        report_group(job->report, "Taps");
        report_limited(job->report, name, (double)mismatches, NAN, job->pair.tolerance ? NAN : 0);
        first_stage = first_stage || !mismatches ? first_stage : layout->signals[k].name;
        taps++;
    }
    if (taps && (first_stage || job->found.mismatches)) {
        report_text(job->report, "first_differing_stage",
                    first_stage ? first_stage : layout->signals[job->signal].name);
    }
    return BP_OK;
}

/* NULL when the capture has a place in the set. Blanking alone matches on a fifth of all clocks. */
static const char *why_not_found(const compare_job *job)
{
    const differences *found = &job->found;
    const size_t compared = found->compared.end - found->compared.first;
    pairing rough = job->pair;
    rough.tolerance += 8;
    return compared == 0                ? "the capture has no clock in the compared span"
           : found->unknown == compared ? "the capture is all x or z"
           : !found->moves              ? "the capture is too short or too flat to be found"
           : !*job->cause && pairing_differences(&rough).mismatches > compared / 10 * 9
               ? "the capture matches nowhere"
               : NULL;
}

static bp_status run(compare_job *job, bp_error *error)
{
    TRY(load(job, error));
    TRY(observer_progress(job->observer, 0, 0, error));
    TRY(isnan(job->options->latency_clocks) ? pairing_align(&job->pair, error) : BP_OK);
    const differences *found = &job->found;
    job->found = pairing_differences(&job->pair);
    TRY(found->moves ? compare_find_cause(job, error) : BP_OK);
    const char *lost = why_not_found(job);
    const size_t compared = found->compared.end - found->compared.first;
    const size_t span = job->expected.count - job->pair.first_compared;

    bp_report *report = job->report;
    report_group(report, "Comparison");
    report_text(report, "channel", job->set.layout.signals[job->signal].name);
    bp_measurement located = measured("capture_found", !lost);
    bp_measurement latency = measured("latency_clocks", lost ? NAN : (double)job->pair.latency);
    located.low = 1;
    located.reason = latency.reason = lost;
    report_add(report, located);
    report_add(report, latency);
    report_info(report, "first_compared_clock", (double)found->compared.first);
    report_info(report, "compared_clocks", (double)compared);
    report_info(report, "compared_pct", 100 * (double)compared / (double)span);
    report_limited(report, "mismatches", (double)found->mismatches, NAN, 0);
    report_info(report, "unknown_words", (double)found->unknown);
    report_info(report, "worst_error_codes", found->worst_error);
    if (!lost && compared < span) {
        report_note(report, "the capture covers %zu of the %zu clocks that are to be compared",
                    compared, span);
    }
    TRY(report_first_mismatch(job,
                              lost                ? lost
                              : found->mismatches ? NULL
                                                  : "there is no mismatch",
                              error));
    return report_taps(job, error);
}

bp_status bp_vectors_compare(const bp_vectors_compare_options *options, const bp_observer *observer,
                             bp_report **report, bp_error *error)
{
    compare_job job = {.options = options, .observer = observer, .report = report_create()};
    const bp_status status = report_conclude(job.report, run(&job, error), report, error);
    dump *const dumps[] = {&job.captured, &job.expected, &job.stimulus, &job.others[0],
                           &job.others[1]};
    for (size_t i = 0; i < COUNT_OF(dumps); i++) {
        free(dumps[i]->words);
    }
    replay_free(&job.model);
    json_decref(job.set.root);
    return status;
}
