/* Finding a capture among the expected words. Captured word i belongs to clock i - latency. */
#ifndef VECTORS_COMPARE_ALIGNMENT_H
#define VECTORS_COMPARE_ALIGNMENT_H

#include "formats/vectors/dump.h"

typedef struct {
    const dump *captured;
    const dump *expected;
    size_t first_compared;
    unsigned bits;
    uint32_t tolerance;
    int64_t latency;
} pairing;

/* The clocks that both have, within the compared span. */
typedef struct {
    size_t first;
    size_t end;
} clock_range;

typedef struct {
    clock_range compared;
    size_t mismatches;
    size_t unknown;        /* those of them that are x or z */
    size_t first_mismatch; /* the end of `compared` when there is none */
    uint32_t worst_error;
    bool moves; /* the capture has enough in it to be found by more than chance */
} differences;

clock_range pairing_range(const pairing *self);

static inline uint32_t pairing_captured(const pairing *self, size_t clock)
{
    return self->captured->words[(int64_t)clock + self->latency];
}

differences pairing_differences(const pairing *self);

/* Sets the latency that fits best; of equal ones, that nearest to 0. */
bp_status pairing_align(pairing *self, bp_error *error);

/* The same by the number of ones in each word, which a bus keeps when its bits are swapped. */
bp_status pairing_align_unwired(pairing *self, bp_error *error);

/* For a tap, which may stand at another stage of the device's pipeline than its output. */
bp_status pairing_align_nearby(pairing *self, bp_error *error);

#endif
