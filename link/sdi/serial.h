/* The line code of SMPTE 259M: words low bit first, scrambled by x^9 + x^4 + 1, then NRZI. The
 * first bit on the wire is bit 0 of byte 0. */
#ifndef LINK_SDI_SERIAL_H
#define LINK_SDI_SERIAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SDI_WORD_BITS = 10
};

/* Start from {0}. */
typedef struct {
    uint32_t scrambled; /* the last nine bits, the oldest lowest */
    uint32_t level;
    uint32_t waiting; /* bits short of a byte */
    unsigned waiting_bits;
} serialiser;

/* Writes at most count * 10 / 8 + 1 bytes, and returns how many. */
size_t serialiser_run(serialiser *self, const uint16_t *words, size_t count, uint8_t *bytes);

/* Fills the last byte with the line's level. Returns 0 or 1 bytes. */
size_t serialiser_finish(const serialiser *self, uint8_t *bytes);

enum {
    DESERIALISER_BYTES = 32768 /* the most in one run */
};

/* Start from {0}. */
typedef struct {
    uint32_t line; /* the last ten bits, the oldest lowest */
    bool started;
    bool aligned;
    uint64_t dropped_bytes; /* before `plain` */
    size_t held;            /* bytes of `plain` */
    size_t searched;
    size_t next_bit; /* of the next word, in `plain` */
    uint64_t codes;
    uint64_t slips;
    uint64_t first_slip_bit;
    uint64_t first_word_bit;
    uint8_t plain[DESERIALISER_BYTES + 32];
} deserialiser;

/* Words start at the first timing code, or up to a line before it, and every timing code aligns
 * them again. A run of no bytes is the end. Writes at most DESERIALISER_BYTES words, and returns
 * how many. */
size_t deserialiser_run(deserialiser *self, const uint8_t *bytes, size_t count, uint16_t *words);

#endif
