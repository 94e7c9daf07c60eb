/* INL and DNL of a transfer, in its own mean steps, as in IEEE 1658. */
#ifndef BACKPORCH_DAC_LINEARITY_H
#define BACKPORCH_DAC_LINEARITY_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double step_v;
    double inl_lsb;          /* the largest size, against the line through the ends */
    double inl_best_fit_lsb; /* against the least-squares line */
    double dnl_lsb;
    size_t falling_steps;
} linearity;

linearity linearity_of(const double *volts, size_t codes);

/* Signed, at one code. DNL is that of the step up to it. */
static inline double inl_at(const double *volts, double step_v, size_t code)
{
    return (volts[code] - volts[0]) / step_v - (double)code;
}

static inline double dnl_at(const double *volts, double step_v, size_t code)
{
    return code ? (volts[code] - volts[code - 1]) / step_v - 1 : 0;
}

#endif
