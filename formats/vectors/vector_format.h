/* Digital signals clock by clock, and the formats that they are written in. */
#ifndef FORMATS_VECTORS_VECTOR_FORMAT_H
#define FORMATS_VECTORS_VECTOR_FORMAT_H

#include <backporch/base.h>

#include "core/text.h"

enum {
    MOST_SIGNALS = 24,
    BLOCK_CLOCKS = 16384,
};

typedef enum {
    SIGNAL_INPUT,
    SIGNAL_OUTPUT,
    SIGNAL_TAP, /* no pin */
} signal_role;

typedef struct {
    const char *name;
    unsigned bits;
    signal_role role;
} vector_signal;

typedef struct {
    vector_signal signals[MOST_SIGNALS];
    size_t count;
    double clock_hz;
    uint64_t first_compared; /* a tester masks the outputs before this clock */
} vector_layout;

typedef struct {
    uint64_t first_clock;
    size_t count;
    uint32_t values[MOST_SIGNALS][BLOCK_CLOCKS];
} vector_block;

/* One file's view of the signals. */
typedef struct {
    const vector_layout *layout;
    size_t signal;                   /* for a format with a file for each */
    uint32_t previous[MOST_SIGNALS]; /* for the format's own use */
} vector_cursor;

typedef struct {
    const char *extension;
    bool file_for_each_signal;
    void (*head)(const vector_layout *layout, text_buffer *text); /* may be NULL */
    /* Writes at most MOST_CLOCK_BYTES a clock, and returns the end. */
    char *(*body)(vector_cursor *cursor, const vector_block *block, char *out);
    const char *tail;
} vector_format;

enum {
    MOST_CLOCK_BYTES = 64 + MOST_SIGNALS * 36
};

extern const vector_format hex_vectors, bin_vectors, csv_vectors, vcd_vectors, stil_vectors;

static inline size_t signal_bytes(unsigned bits)
{
    return bits > 16 ? 4 : 2;
}

static inline char *put_text(char *out, const char *text)
{
    while (*text) {
        *out++ = *text++;
    }
    return out;
}

/* The highest first. `symbols` are those for 0 and 1. */
static inline char *put_bits(char *out, uint32_t value, unsigned bits, const char *symbols)
{
    while (bits--) {
        *out++ = symbols[value >> bits & 1];
    }
    return out;
}

static inline char *put_decimal(char *out, uint64_t value)
{
    size_t digits = 1;
    for (uint64_t rest = value; rest >= 10; rest /= 10) {
        digits++;
    }
    for (size_t i = digits; i--; value /= 10) {
        out[i] = (char)('0' + value % 10);
    }
    return out + digits;
}

#endif
