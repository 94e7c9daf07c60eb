/* Seeded random numbers, the same on every machine (SplitMix64). Start from {seed}. */
#ifndef CORE_RANDOM_H
#define CORE_RANDOM_H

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

#endif
