#include "chain/dac/trials.h"

#include <stdlib.h>

#include "core/error.h"
#include "core/observer.h"
#include "core/text.h"
#include "core/workers.h"

enum {
    BATCH_DIES = 64
};

typedef struct {
    double values[FIGURE_COUNT];
    double middle_inl_lsb;
    double middle_dnl_lsb;
    bool others_pass;
} trial;

typedef struct {
    die_bench bench;
    size_t count;
    trial batch[BATCH_DIES];
} trial_worker;

typedef struct {
    const bp_dac_part *part;
    const double *limits;
    const bp_observer *observer;
    trial_worker *workers;
    trial_results *results;
    size_t passed[FIGURE_COUNT];
    size_t all_passed;
    size_t chips_passed;
} trial_job;

static bp_status fetch(void *context, size_t worker, uint64_t item, bool *got, bp_error *error)
{
    trial_job *job = context;
    const size_t done = min_size(item * BATCH_DIES, job->results->count);
    job->workers[worker].count = min_size(job->results->count - done, BATCH_DIES);
    *got = done < job->results->count;
    return observer_progress(job->observer, done, job->results->count, error);
}

static bp_status work(void *context, size_t worker, uint64_t item, bp_error *error)
{
    (void)error;
    const trial_job *job = context;
    trial_worker *self = &job->workers[worker];
    for (size_t i = 0; i < self->count; i++) {
        trial *die = &self->batch[i];
        const uint64_t seed = (uint64_t)job->part->seed + item * BATCH_DIES + i;
        linearity errors = die_bench_load(&self->bench, job->part, seed, 0);
        die_bench_figures(&self->bench, &errors, die->values);
        die->middle_inl_lsb = inl_at(self->bench.volts, errors.step_v, dac_codes(job->part) / 2);
        die->middle_dnl_lsb = dnl_at(self->bench.volts, errors.step_v, dac_codes(job->part) / 2);
        die->others_pass = true;
        for (size_t channel = 1; channel < DAC_CHANNELS && die->others_pass; channel++) {
            errors = die_bench_load(&self->bench, job->part, seed, channel);
            die->others_pass = errors.inl_lsb <= job->limits[FIGURE_INL] &&
                               errors.dnl_lsb <= job->limits[FIGURE_DNL];
        }
    }
    return BP_OK;
}

static bp_status deliver(void *context, size_t worker, uint64_t item, bp_error *error)
{
    (void)error;
    trial_job *job = context;
    trial_results *results = job->results;
    for (size_t i = 0; i < job->workers[worker].count; i++) {
        const trial *die = &job->workers[worker].batch[i];
        const size_t index = item * BATCH_DIES + i;
        if (index == 0 || die->values[FIGURE_INL] > results->values[FIGURE_INL].highest) {
            results->worst_inl_seed = (uint64_t)job->part->seed + index;
        }
        bool passes = true;
        for (size_t k = 0; k < FIGURE_COUNT; k++) {
            results->sorted[k][index] = isnan(die->values[k]) ? INFINITY : (float)die->values[k];
            series_add(&results->values[k], die->values[k]);
            job->passed[k] += die->values[k] <= job->limits[k];
            passes = passes && die->values[k] <= job->limits[k];
        }
        series_add(&results->middle_inl_lsb, die->middle_inl_lsb);
        series_add(&results->middle_dnl_lsb, die->middle_dnl_lsb);
        job->all_passed += passes;
        job->chips_passed += passes && die->others_pass;
    }
    return BP_OK;
}

static yield yield_of(size_t passed, size_t count)
{
    const double z = 1.959964;
    const double n = (double)count;
    const double share = (double)passed / n;
    const double middle = (share + z * z / (2 * n)) / (1 + z * z / n);
    const double half = z * sqrt(share * (1 - share) / n + z * z / (4 * n * n)) / (1 + z * z / n);
    return (yield){100 * share, passed ? 100 * (middle - half) : 0,
                   passed < count ? 100 * (middle + half) : 100};
}

static int ascending(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

bp_status trials_run(const bp_dac_part *part, const bp_dac_options *options,
                     const double limits[FIGURE_COUNT], const bp_observer *observer,
                     trial_results *results, bp_error *error)
{
    const size_t count = (size_t)options->trials;
    const size_t workers = workers_count(options->threads, MOST_WORKERS);
    *results =
        (trial_results){.count = count, .sorted = {calloc(count, FIGURE_COUNT * sizeof(float))}};
    trial_job job = {.part = part,
                     .limits = limits,
                     .observer = observer,
                     .workers = calloc(workers, sizeof *job.workers),
                     .results = results};
    if (!job.workers || !results->sorted[0]) {
        free(job.workers);
        return FAIL_MEMORY(error, "the trials");
    }
    for (size_t k = 1; k < FIGURE_COUNT; k++) {
        results->sorted[k] = results->sorted[k - 1] + count;
    }
    for (size_t i = 0; i < workers; i++) {
        die_bench_init(&job.workers[i].bench, part);
    }
    const bp_status status =
        workers_run(&(work_steps){fetch, work, deliver, &job, NULL}, workers, error);
    free(job.workers);
    for (size_t k = 0; k < FIGURE_COUNT; k++) {
        qsort(results->sorted[k], count, sizeof(float), ascending);
        results->each[k] = yield_of(job.passed[k], count);
    }
    results->all = yield_of(job.all_passed, count);
    results->chip = yield_of(job.chips_passed, count);
    return status;
}

static void report_yield(bp_report *report, const char *name, yield found, double least_pct)
{
    bp_measurement result = measured(name, found.pct);
    result.uncertainty = fmax(found.high_pct - found.pct, found.pct - found.low_pct);
    result.low = least_pct > 0 ? least_pct : NAN;
    report_add(report, result);
}

static void report_figure(const trial_results *results, size_t k, double limit, bp_report *report)
{
    const float *sorted = results->sorted[k];
    const size_t last = results->count - 1;
    const struct {
        const char *word;
        double value;
    } rows[] = {{"mean", results->values[k].mean}, {"sigma", series_deviation(&results->values[k])},
                {"median", sorted[last / 2]},      {"p99", sorted[(99 * last + 99) / 100]},
                {"worst", sorted[last]},           {"limit", limit}};
    char name[64];
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        text_format(name, sizeof name, "%s_%s_%s", figures[k].stem, rows[i].word, figures[k].unit);
        report_estimate(report, name, (estimate){rows[i].value, NAN}, (tolerance){NAN, NAN, NAN},
                        "it takes more dies that work");
    }
    text_format(name, sizeof name, "%s_yield_pct", figures[k].stem);
    report_yield(report, name, results->each[k], 0);
}

void trials_report(const trial_results *results, const double limits[FIGURE_COUNT],
                   double min_yield_pct, bp_report *report)
{
    report_group(report, "Yield");
    report_info(report, "trials", (double)results->count);
    report_yield(report, "yield_pct", results->all, min_yield_pct);
    report_info(report, "yield_low_pct", results->all.low_pct);
    report_info(report, "yield_high_pct", results->all.high_pct);
    report_yield(report, "chip_yield_pct", results->chip, 0);
    report_info(report, "worst_inl_seed", (double)results->worst_inl_seed);
    report_info(report, "mid_scale_inl_sigma_lsb", series_deviation(&results->middle_inl_lsb));
    report_info(report, "mid_scale_dnl_sigma_lsb", series_deviation(&results->middle_dnl_lsb));
    for (size_t k = 0; k < FIGURE_COUNT; k++) {
        char group[64];
        text_format(group, sizeof group, "%s over the dies", figures[k].label);
        report_group(report, group);
        report_figure(results, k, limits[k], report);
    }
}
