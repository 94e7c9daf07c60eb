/* The part of a capture that is in memory, at no more than 41 MHz. */
#ifndef ANALYSIS_VIDEO_SAMPLE_WINDOW_H
#define ANALYSIS_VIDEO_SAMPLE_WINDOW_H

#include <soxr.h>

#include "formats/capture/capture_reader.h"

typedef struct {
    capture_reader *capture;
    double rate_hz;
    double decimation;
    soxr_t decimator; /* NULL without decimation */
    float *block;     /* its input */
    float rest;       /* the first sample, taken off its input so that it starts settled */
    uint64_t taken;

    float *samples;
    size_t capacity;
    int64_t first; /* the number of samples[0] */
    int64_t end;
    bool ended;
} sample_window;

/* Holds at least `span_s`. Free `self` also after a failure. */
bp_status sample_window_init(sample_window *self, capture_reader *capture, double span_s,
                             bp_error *error);
void sample_window_free(sample_window *self);

/* Reads up to sample `end`, or to the end of the capture. Samples before `kept` may be forgotten.
 */
bp_status sample_window_reach(sample_window *self, int64_t kept, int64_t end, bp_error *error);

/* (sample - zero) * gain, from sample `first` on; the level is held beyond the window's ends. */
void sample_window_copy(const sample_window *self, int64_t first, size_t count, double zero,
                        double gain, float *out);

#endif
