/* Seeded random numbers, the same on every machine (SplitMix64). Start from {seed}. */
#ifndef CORE_RANDOM_H
#define CORE_RANDOM_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} random_source;

static inline uint64_t random_next(random_source *self)
{
    uint64_t mixed = self->state += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
    return mixed ^ mixed >> 31;
}

/* From 0 to bound - 1. */
static inline uint32_t random_below(random_source *self, uint32_t bound)
{
    return (uint32_t)((random_next(self) >> 32) * bound >> 32);
}

/* From 0 up to, but not including, 1. */
static inline double random_uniform(random_source *self)
{
    return (double)(random_next(self) >> 11) * 0x1p-53;
}

/* For 0 < x. The C library's own logarithm differs in its last bit between machines. */
static inline double portable_log(double x)
{
    int exponent = 0;
    const double fraction = frexp(x, &exponent);
    const double ratio = (fraction - 1) / (fraction + 1);
    double sum = 0;
    for (int power = 27; power > 0; power -= 2) {
        sum = sum * (ratio * ratio) + 1.0 / power;
    }
    return 2 * ratio * sum + exponent * 0.6931471805599453;
}

/* Mean 0 and deviation 1, by Marsaglia's polar method. */
static inline double random_gaussian(random_source *self)
{
    for (;;) {
        const double x = 2 * random_uniform(self) - 1;
        const double y = 2 * random_uniform(self) - 1;
        const double square = x * x + y * y;
        if (square > 0 && square < 1) {
            return x * sqrt(-2 * portable_log(square) / square);
        }
    }
}

/* Nearly Gaussian values with this rms, quickly. */
void fill_noise(random_source *random, float rms, float *values, size_t count);

#endif
