/* Tries the usual causes of a mismatch, one after another. */
#include "chain/vectors/compare.h"
#include "core/error.h"
#include "core/observer.h"

enum {
    STUDIED_CLOCKS = 1 << 20
};

static bool nearly_matches(const differences *found)
{
    return found->moves && found->mismatches <= (found->compared.end - found->compared.first) / 100;
}

static bool may_move(const compare_job *job)
{
    return isnan(job->options->latency_clocks);
}

static void adopt(compare_job *job, int64_t latency)
{
    job->pair.latency = latency;
    job->found = pairing_differences(&job->pair);
}

bp_status compare_replay(compare_job *job, size_t most, bool exchanged, bp_error *error)
{
    replay_free(&job->model);
    if (job->set.recipe.kind != &encoder_set || job->set.model_revision != bp_model_revision()) {
        return BP_OK;
    }
    TRY(job->stimulus.count ? BP_OK : compare_load_expected(job, 0, &job->stimulus, error));
    const size_t first = job->found.first_mismatch;
    return replay_run(&job->model, &job->set.recipe, &job->stimulus, first,
                      min_size(first + most, job->found.compared.end), exchanged, error);
}

static bp_status try_wiring(compare_job *job, bp_error *error)
{
    find_wiring_cause(&job->pair, job->cause);
    if (*job->cause || !may_move(job) || nearly_matches(&job->found)) {
        return BP_OK;
    }
    pairing other = job->pair;
    TRY(pairing_align_unwired(&other, error));
    find_wiring_cause(&other, job->cause);
    if (*job->cause) {
        adopt(job, other.latency);
    }
    return BP_OK;
}

static bp_status try_other_channels(compare_job *job, bp_error *error)
{
    const vector_layout *layout = &job->set.layout;
    for (size_t k = 1; k < layout->count && !*job->cause && !nearly_matches(&job->found); k++) {
        if (k == job->signal || layout->signals[k].role != SIGNAL_OUTPUT) {
            continue;
        }
        TRY(compare_load_expected(job, k, &job->others[0], error));
        pairing other = job->pair;
        other.expected = &job->others[0];
        TRY(may_move(job) ? pairing_align(&other, error) : BP_OK);
        const differences found = pairing_differences(&other);
        if (nearly_matches(&found)) {
            text_format(job->cause, CAUSE_BYTES,
                        "the capture is %s, not %s: %s are exchanged, or --channel is wrong",
                        layout->signals[k].name, layout->signals[job->signal].name,
                        job->set.recipe.kind == &encoder_set && k + job->signal == 5
                            ? "Y and C"
                            : "the channels");
            adopt(job, other.latency);
        }
    }
    return BP_OK;
}

static bp_status try_chroma(compare_job *job, bp_error *error)
{
    const bool has_chroma =
        job->signal == 1 + BP_CHANNEL_CVBS || job->signal == 1 + BP_CHANNEL_CHROMA;
    if (!has_chroma || job->set.recipe.encoder.signals || job->set.recipe.kind != &encoder_set) {
        return BP_OK;
    }
    if (may_move(job) && !nearly_matches(&job->found)) {
        adopt(job, latency_without_subcarrier(&job->pair, job->signal == 1 + BP_CHANNEL_CHROMA));
    }
    TRY(job->found.mismatches ? compare_replay(job, STUDIED_CLOCKS, false, error) : BP_OK);
    return job->model.count > 1 ? find_chroma_cause(&job->pair, &job->model,
                                                    &job->set.recipe.encoder, job->cause, error)
                                : BP_OK;
}

static bp_status try_exchanged_words(compare_job *job, bp_error *error)
{
    if (job->signal > 1 + BP_CHANNEL_CHROMA) {
        return BP_OK;
    }
    TRY(compare_replay(job, STUDIED_CLOCKS / 8, true, error));
    size_t matching = 0;
    for (size_t i = 0; i < job->model.count; i++) {
        matching += fabs((double)pairing_captured(&job->pair, job->model.first + i) -
                         job->model.codes[job->signal - 1][i]) <= job->pair.tolerance;
    }
    if (job->model.count > 16 && matching == job->model.count) {
        text_format(job->cause, CAUSE_BYTES, "Y and C are exchanged among the input's words");
    }
    return BP_OK;
}

bp_status compare_find_cause(compare_job *job, bp_error *error)
{
    bp_status (*const attempts[])(compare_job *, bp_error *) = {
        try_wiring, try_chroma, try_other_channels, try_exchanged_words};
    for (size_t i = 0; i < COUNT_OF(attempts) && !*job->cause && job->found.mismatches; i++) {
        TRY(observer_progress(job->observer, i, COUNT_OF(attempts), error));
        TRY(attempts[i](job, error));
    }
    return BP_OK;
}
