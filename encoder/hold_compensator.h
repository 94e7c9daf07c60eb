/* A three-tap filter ahead of the DACs that makes up for the sin x / x of their hold: +0.39 dB at
 * 4.43 MHz and +0.26 dB at 3.58 MHz. It delays by one clock. */
#ifndef BACKPORCH_ENCODER_HOLD_COMPENSATOR_H
#define BACKPORCH_ENCODER_HOLD_COMPENSATOR_H

#include <stdint.h>

enum {
    HOLD_COMPENSATOR_LATENCY_CLOCKS = 1
};

typedef struct {
    int32_t middle;
    int32_t oldest;
} hold_compensator;

static inline int32_t hold_compensate(hold_compensator *self, int32_t level)
{
    const int32_t out = self->middle + ((3 * (2 * self->middle - self->oldest - level) + 32) >> 6);
    *self = (hold_compensator){level, self->middle};
    return out;
}

#endif
