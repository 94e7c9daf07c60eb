/* What the parts of the compare job share. */
#ifndef CHAIN_VECTORS_COMPARE_H
#define CHAIN_VECTORS_COMPARE_H

#include <backporch/samples.h>

#include "chain/vectors/manifest.h"
#include "core/report/report.h"
#include "vectors/compare/causes.h"

typedef struct {
    const bp_vectors_compare_options *options;
    const bp_observer *observer;
    manifest set;
    size_t signal;
    bool is_folder;
    dump captured;
    dump expected;
    dump stimulus;
    dump others[2]; /* room for another signal, expected and captured */
    pairing pair;
    differences found;
    replay model;
    char cause[CAUSE_BYTES];
    bp_report *report;
} compare_job;

/* A signal of the set, in place of what `out` held. A file without its digest is an error. */
bp_status compare_load_expected(compare_job *job, size_t signal, dump *out, bp_error *error);

/* Runs the model over up to `most` clocks from the first mismatch. Its count is 0 where the set has
 * no raster, or is of another revision. */
bp_status compare_replay(compare_job *job, size_t most, bool exchanged, bp_error *error);

/* For a job with mismatches. A cause may bring a better latency with it. */
bp_status compare_find_cause(compare_job *job, bp_error *error);

#endif
