/* Measuring a recording, and reporting the result. */
#ifndef TESTS_ENCODER_ACCURACY_METERS_H
#define TESTS_ENCODER_ACCURACY_METERS_H

#include "bench.h"

enum {
    PICTURE_LINE = 24, /* the first that is whole in every system */
    TRACE_CLOCKS = 1728,
};

/* A level, and the subcarrier on it as U + jV with the V switch undone. */
typedef struct {
    double level_mv;
    double complex vector_mv;
} reading;

/* Least squares against the ideal subcarrier. */
reading read_span(const recording *from, channel which, int line, double start_us, double end_us);
reading read_burst(const recording *from, channel which, int line);
reading read_bar(const recording *from, channel which, int line, int position);

/* One line from its 0H, in mV. */
typedef struct {
    double mv[TRACE_CLOCKS];
} trace;

trace luma_trace(const tv_system *tv, const bp_encoder_config *config, stimulus input);

/* The chroma along the axis at `axis_deg` from U, before the V switch, as the mean of `lines`
 * lines. Two runs with the subcarrier 90 degrees apart give it with no filter of ours in the way.
 */
trace chroma_trace(const tv_system *tv, const bp_encoder_config *config, stimulus input,
                   double axis_deg, int lines);

/* The peak amplitude at `mhz`, from 15 to 58 us. */
double tone_mv(const trace *line, double mhz);

typedef struct {
    double time_us; /* at half amplitude */
    double rise_us; /* 10 to 90 % */
} edge;

/* The edge between the levels that stand `reach_us` before and after `near_us`. */
edge find_edge(const trace *line, double near_us, double reach_us);

static inline double degrees(double complex vector)
{
    return carg(vector) * 180 / M_PI;
}

static inline double complex turned(double angle_deg)
{
    return cexp(I * angle_deg * M_PI / 180);
}

static inline double picture_mv(const tv_system *tv)
{
    return tv->white_mv - tv->setup_mv;
}

/* Keeps the error of greatest size. A NaN stays. */
static inline void keep_worst(double *worst, double error)
{
    if (isnan(error) || fabs(error) > fabs(*worst)) {
        *worst = error;
    }
}

/* Prints a figure, and fails unless it lies between `low` and `high`. */
void expect_between(const tv_system *tv, const char *what, double figure, double low, double high);

static inline void expect_within(const tv_system *tv, const char *what, double error, double limit)
{
    expect_between(tv, what, error, 0 - limit, limit);
}

/* A cmocka test that gets a tv_system as its state. */
#define ON(test, tv)                                                                               \
    {                                                                                              \
        .name = #test " " #tv, .test_func = (test), .initial_state = (void *)&(tv)                 \
    }
#define ON_LOCKED(test)                                                                            \
    ON(test, PAL), ON(test, PAL_N), ON(test, PAL_M), ON(test, NTSC), ON(test, NTSC_J)

#endif
