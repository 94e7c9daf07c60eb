/* Gives each line of a stream its number. It counts lines; after damage it looks ahead to the next
 * edges of F and V and counts back from them, so that the lines between are in their places. */
#ifndef ENCODER_RETIMER_RETIMER_H
#define ENCODER_RETIMER_RETIMER_H

#include "encoder/detector.h"
#include "encoder/retimer/line_finder.h"

typedef struct {
    found_line found;
    int64_t index;        /* lines since line 1 of the frame in which the stream starts */
    int number;           /* from 1, in its frame */
    int64_t advance;      /* over the index of the line before: 1 unless lines were lost or added */
    bool numbered;        /* false until an edge of F or V has shown where the frame is */
    unsigned wrong_flags; /* those of F and V that differ from the standard's */
} timed_line;

typedef struct {
    line_finder finder;
    bool started;
    timed_line line; /* the current one */
    detector detector;
    int foreign_fields; /* in a row, with the other system's count of lines */
    int foreign_lines;  /* in a row, with the other system's length */
} retimer;

/* Free `self` also after a failure. */
bp_status retimer_init(retimer *self, word_supply supply, const bp_raster *raster, bool unprotected,
                       bp_error *error);
void retimer_free(retimer *self);

/* Moves self->line on; *got is false at the end. Fails only as the supply does. */
bp_status retimer_next(retimer *self, bool *got, bp_error *error);

#endif
