/* The units of time, voltage and frequency, as instruments spell them. */
#ifndef FORMATS_TEXT_UNITS_H
#define FORMATS_TEXT_UNITS_H

#include <backporch/base.h>

typedef struct {
    enum {
        UNIT_NONE,
        UNIT_SECOND,
        UNIT_VOLT,
        UNIT_HERTZ
    } kind;
    double factor;
} unit;

/* "mV", "(us)", "Volt". With `after_name` also the end of "CH1 [mV]", "Time (s)" or "t_ns". */
unit unit_of(const char *text, bool after_name);

#endif
