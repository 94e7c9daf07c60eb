/* The levels and colours of a stream's pictures. */
#ifndef CHAIN_BT656_PICTURE_LEVELS_H
#define CHAIN_BT656_PICTURE_LEVELS_H

#include "core/report/report.h"

typedef enum {
    LEVEL_ABOVE_WHITE,
    LEVEL_BELOW_BLACK,
    LEVEL_ILLEGAL_COLOUR,
    LEVEL_KINDS,
} level_kind;

/* Start from {0}. */
typedef struct {
    uint64_t pixels;
    uint64_t counts[LEVEL_KINDS];
    uint64_t lines[LEVEL_KINDS];
    uint64_t illegal_if_swapped; /* with luma and chroma words exchanged */
    int lowest_luma;
    int highest_luma;
} picture_levels;

/* Where a line's picture stands in its file. */
typedef struct {
    int64_t byte;
    int word_bytes;
    int line;
} picture_place;

/* Counts the pixels of `count` words, and reports the first few lines of each kind. */
void picture_levels_take(picture_levels *self, const uint16_t *words, size_t count,
                         picture_place place, bp_report *report);

/* Luma is given in codes of `bits`. */
void picture_levels_report(const picture_levels *self, int bits, bp_report *report);

#endif
