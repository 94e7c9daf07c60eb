/* Band-limited change of rate, through libsoxr, that keeps sample 0 in its place. */
#ifndef FORMATS_SAMPLES_RESAMPLER_H
#define FORMATS_SAMPLES_RESAMPLER_H

#include <backporch/base.h>

typedef struct resampler resampler;

typedef bp_status resampled_sink(void *context, const float *values, size_t count, bp_error *error);

typedef struct {
    double input_hz;
    double output_hz;
    size_t margin;       /* input samples that come before time 0, and after the end */
    double first_sample; /* output sample 0 stands this many output samples after time 0 */
    resampled_sink *sink;
    void *context;
} resampler_design;

/* Destroy *created also after a failure. */
bp_status resampler_create(const resampler_design *design, resampler **created, bp_error *error);

/* NULL is allowed. */
void resampler_destroy(resampler *self);

bp_status resampler_take(resampler *self, const float *values, size_t count, bp_error *error);

/* Lets out the rest: in all, the input's length without its margins, at the output rate. */
bp_status resampler_finish(resampler *self, bp_error *error);

#endif
