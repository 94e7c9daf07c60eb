/* Finds line syncs by their shape alone, with no level known: a flat tip that is the lowest point
 * of its line, then a flat back porch. */
#ifndef ANALYSIS_VIDEO_SYNC_SEARCH_H
#define ANALYSIS_VIDEO_SYNC_SEARCH_H

#include <backporch/base.h>

/* A signal at about 4 MHz, with the subcarrier smoothed away. */
typedef struct {
    float *values;
    size_t count;
    double step_us;
    double first_us; /* of values[0], after the first sample */
    size_t next;     /* where the search goes on */
} coarse_signal;

typedef struct {
    double fall_us; /* after the first sample */
    double porch;   /* in the units of the samples, times `sign` */
    double depth;
} sync_candidate;

/* Samples to one coarse value. */
size_t coarse_block(double sample_us);

/* `values` has room for count / coarse_block(sample_us). */
coarse_signal coarse_signal_of(const float *samples, size_t count, double sample_us, double sign,
                               float *values);

bool sync_search_next(coarse_signal *signal, sync_candidate *found);

typedef struct {
    size_t score; /* 0: this is no video signal */
    sync_candidate first;
    double line_us; /* 0 when there is only one sync */
} sync_vote;

/* How well the syncs of a whole stretch repeat at a line rate. */
sync_vote sync_search_vote(coarse_signal signal);

#endif
