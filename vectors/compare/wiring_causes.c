#include <string.h>

#include "vectors/compare/causes.h"

enum {
    MOST_SAMPLES = 1 << 16,
    WIDEST = 32,
    STUCK_LOW = 2 * WIDEST,
    STUCK_HIGH,
    SOURCES
};

/* Source k is bit k of the expected word; then come their inverses, then the two levels. */
static bool level_of(size_t source, uint32_t expected)
{
    return source >= STUCK_LOW ? source == STUCK_HIGH
                               : (expected >> source % WIDEST & 1) != (source >= WIDEST);
}

/* Counts where each source would give the wrong bit: on a sample of all words, and on a sample of
 * those that differ, so that a rare fault shows. */
static size_t count_errors(const pairing *pair, unsigned bit, size_t errors[SOURCES])
{
    const clock_range range = pairing_range(pair);
    const size_t stride = (range.end - range.first) / MOST_SAMPLES * 2 + 1;
    size_t wrong = 0;
    for (size_t clock = range.first; clock < range.end; clock++) {
        const uint32_t word = pairing_captured(pair, clock);
        const uint32_t expected = pair->expected->words[clock];
        const bool differs = (word ^ expected) >> bit & 1;
        if (word != DUMP_UNKNOWN &&
            (clock % stride == 0 || (differs && wrong < MOST_SAMPLES / 16))) {
            wrong += differs;
            for (size_t source = 0; source < SOURCES; source++) {
                errors[source] += level_of(source, expected) != (word >> bit & 1);
            }
        }
    }
    return wrong;
}

/* SOURCES when nothing explains the bit. */
static size_t source_of(const pairing *pair, unsigned bit)
{
    size_t errors[SOURCES] = {0};
    const size_t wrong = count_errors(pair, bit, errors);
    size_t best = errors[STUCK_HIGH] < errors[STUCK_LOW] ? STUCK_HIGH : STUCK_LOW;
    for (size_t source = 0; source < STUCK_LOW; source++) {
        best = source % WIDEST < pair->bits && errors[source] < errors[best] ? source : best;
    }
    return wrong == 0 ? bit : wrong >= 4 && errors[best] <= wrong / 50 ? best : SOURCES;
}

static void describe(const size_t *sources, unsigned bit, char *text, size_t size)
{
    const size_t source = sources[bit];
    if (source >= STUCK_LOW) {
        text_format(text, size, "bit %u is stuck at %d", bit, source == STUCK_HIGH);
    } else if (source == bit + WIDEST) {
        text_format(text, size, "bit %u is inverted", bit);
    } else if (source < WIDEST && sources[source] == bit) {
        text_format(text, size, "bits %u and %zu are swapped", bit, source);
    } else {
        text_format(text, size, "bit %u carries %sbit %zu", bit,
                    source >= WIDEST ? "the inverse of " : "", source % WIDEST);
    }
}

void find_wiring_cause(const pairing *pair, char cause[CAUSE_BYTES])
{
    size_t sources[WIDEST] = {0};
    bool reversed = pair->bits > 3;
    unsigned stuck = 0;
    for (unsigned bit = 0; bit < pair->bits; bit++) {
        sources[bit] = source_of(pair, bit);
        if (sources[bit] == SOURCES) {
            return;
        }
        reversed = reversed && sources[bit] == pair->bits - 1 - bit;
        stuck += sources[bit] >= STUCK_LOW;
    }
    if (reversed || 2 * stuck > pair->bits) {
        text_format(cause, CAUSE_BYTES, "%s", reversed ? "the bits are swapped end for end" : "");
        return;
    }
    for (unsigned bit = 0; bit < pair->bits; bit++) {
        if (sources[bit] > bit || sources[sources[bit]] != bit) {
            text_format(cause + strlen(cause), CAUSE_BYTES - strlen(cause), "%s",
                        *cause ? "; " : "");
            describe(sources, bit, cause + strlen(cause), CAUSE_BYTES - strlen(cause));
        }
    }
}
