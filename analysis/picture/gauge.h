/* A gauge knows one test signal, and measures it on every line that holds it. */
#ifndef BACKPORCH_ANALYSIS_PICTURE_GAUGE_H
#define BACKPORCH_ANALYSIS_PICTURE_GAUGE_H

#include "analysis/picture/line_shape.h"
#include "analysis/tolerances.h"

/* Picture lines and insertion lines are summed in a bank each, and the better bank is reported. */
typedef struct {
    const char *group;
    const char *source_name; /* the measurement that says where the signal was found */
    const char *missing;     /* why there is no result, when it was not */
    size_t bank_size;        /* zeroed before the first line */
    /* False if the line does not hold the signal. */
    bool (*take)(void *bank, const line_shape *shape);
    /* Adds every name that the gauge has. Without the signal, the bank is as it was zeroed. */
    void (*report)(const void *bank, const video_facts *facts, const char *missing,
                   bp_report *report);
    void (*release)(void *bank); /* may be NULL */
} gauge;

extern const gauge white_gauge, black_gauge, bars_gauge, noise_gauge;
extern const gauge differential_gauge, luma_linearity_gauge, chroma_linearity_gauge;
extern const gauge two_t_gauge, colour_pulse_gauge, multiburst_gauge;

#endif
