/* A three-tap filter ahead of the DACs that makes up for the sin x / x of their hold: +0.39 dB at
 * 4.43 MHz and +0.26 dB at 3.58 MHz. It delays by one clock. */
#ifndef ENCODER_HOLD_COMPENSATOR_H
#define ENCODER_HOLD_COMPENSATOR_H

#include <string.h>

#include "encoder/fixed.h"

enum {
    HOLD_COMPENSATOR_LATENCY_CLOCKS = 1
};

typedef struct {
    int16_t levels[2]; /* the older first */
} hold_compensator;

static inline void hold_compensate(hold_compensator *self, int16_t *levels, size_t count)
{
    int16_t in[2 + SPAN_CLOCKS];
    memcpy(in, self->levels, sizeof self->levels);
    memcpy(in + 2, levels, count * sizeof *levels);
    for (size_t i = 0; i < count; i++) {
        levels[i] = (int16_t)(in[i + 1] + ((3 * (2 * in[i + 1] - in[i] - in[i + 2]) + 32) >> 6));
    }
    *self = (hold_compensator){{in[count], in[count + 1]}};
}

#endif
