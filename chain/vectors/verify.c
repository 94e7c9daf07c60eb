/* The job that checks a set's digests, and makes it again from its own stimulus. */
#include <stdlib.h>
#include <string.h>

#include <backporch/vectors.h>

#include "chain/vectors/manifest.h"
#include "core/error.h"
#include "core/observer.h"
#include "core/report/report.h"
#include "formats/text/hex_words.h"

typedef struct {
    const bp_observer *observer;
    manifest set;
    hex_words stimulus;
    set_maker *maker;
    json_t *remade;
    bp_report *report;
} verify_job;

static bp_status read_stimulus(void *context, uint32_t *words, size_t wanted, size_t *got,
                               bp_error *error)
{
    verify_job *job = context;
    const uint32_t mask = UINT32_MAX >> (32 - job->maker->facts.layout.signals[0].bits);
    bool more = true;
    for (*got = 0; more && *got < wanted; *got += more) {
        logic_word word = {0};
        TRY(hex_words_next(&job->stimulus, &word, &more, error));
        words[*got] = word.value & mask;
    }
    return observer_progress(job->observer, job->stimulus.count, job->set.clocks, error);
}

static size_t count_damaged(verify_job *job)
{
    json_t *files = job->set.files;
    size_t damaged = 0;
    for (void *at = json_object_iter(files); at; at = json_object_iter_next(files, at)) {
        bp_error problem;
        if (!manifest_file_is_intact(&job->set, json_object_iter_key(at), &problem)) {
            report_finding(job->report, "damaged_files", -1, 0, "%s", problem.message);
            damaged++;
        }
    }
    return damaged;
}

static size_t count_differences(verify_job *job)
{
    static const char *const keys[] = {"reset",   "clocks",     "latency_clocks", "compare",
                                       "signals", "signatures", "coverage"};
    json_t *files = json_object_get(job->remade, "files");
    size_t differences = 0;
    for (void *at = json_object_iter(files); at; at = json_object_iter_next(files, at)) {
        if (!json_equal(json_object_iter_value(at),
                        json_object_get(job->set.files, json_object_iter_key(at)))) {
            report_finding(job->report, "model_differences", -1, 0, "the model makes another %s",
                           json_object_iter_key(at));
            differences++;
        }
    }
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (!json_equal(json_object_get(job->remade, keys[i]),
                        json_object_get(job->set.root, keys[i]))) {
            report_finding(job->report, "model_differences", -1, 0,
                           "the model gives another \"%s\"", keys[i]);
            differences++;
        }
    }
    return differences;
}

static bp_status make_again(verify_job *job, bp_error *error)
{
    char path[PATH_MAX];
    manifest_path(&job->set, "stimulus.hex", "", path);
    TRY(byte_source_open(path, &job->stimulus.text.source, error));
    job->maker = calloc(1, sizeof *job->maker);
    if (!job->maker) {
        return FAIL_MEMORY(error, "the vector set");
    }
    job->maker->recipe = job->set.recipe;
    job->maker->stimulus = (stimulus_source){read_stimulus, job};
    TRY(set_files_create(NULL, true, -1, &job->maker->files, error));
    TRY(set_maker_run(job->maker, 0, error));
    job->remade = manifest_of(job->maker, json_null());
    return job->remade ? BP_OK : FAIL_MEMORY(error, "the manifest");
}

static bp_status run(verify_job *job, const char *folder, bp_error *error)
{
    TRY(manifest_read(folder, &job->set, error));
    report_info(job->report, "model_revision", job->set.model_revision);
    report_info(job->report, "files", (double)json_object_size(job->set.files));
    report_limited(job->report, "damaged_files", (double)count_damaged(job), NAN, 0);
    if (!manifest_file_is_intact(&job->set, "stimulus.hex", NULL)) {
        report_unavailable(job->report, "model_differences", "the stimulus is damaged");
        return BP_OK;
    }
    TRY(make_again(job, error));
    report_limited(job->report, "model_differences", (double)count_differences(job), NAN, 0);
    if (job->set.model_revision != bp_model_revision()) {
        report_note(job->report, "the set is of model revision %d, and this is revision %d",
                    job->set.model_revision, bp_model_revision());
    }
    return BP_OK;
}

bp_status bp_vectors_verify(const char *folder, const bp_observer *observer, bp_report **report,
                            bp_error *error)
{
    verify_job job = {.observer = observer, .report = report_create()};
    const bp_status status = report_conclude(job.report, run(&job, folder, error), report, error);
    text_reader_free(&job.stimulus.text);
    byte_source_close(job.stimulus.text.source);
    set_maker_destroy(job.maker);
    json_decref(job.remade);
    json_decref(job.set.root);
    return status;
}
