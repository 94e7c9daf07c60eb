/* Small things that every folder needs. */
#ifndef CORE_COMMON_H
#define CORE_COMMON_H

#include <stddef.h>

#define TURN_RAD 6.283185307179586476925
#define DEGREE_RAD (TURN_RAD / 360)

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline int clamp_int(int value, int low, int high)
{
    return value < low ? low : value > high ? high : value;
}

#endif
