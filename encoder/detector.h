/* Finds the edges of F, and tells 525 from 625 lines by counting the lines between two. */
#ifndef ENCODER_DETECTOR_H
#define ENCODER_DETECTOR_H

#include <stdbool.h>

typedef struct {
    int lines;            /* 525 or 625; 0 until known */
    int lines_since_edge; /* stops at its top, which also means "no edge yet" */
    int lines_since_code; /* stops at 2 */
    bool second_field;    /* F of the last good code */
} detector;

void detector_reset(detector *self);
void detector_next_line(detector *self);

/* Takes F of a good timing code. True when this line is the first of its field. */
bool detector_take_code(detector *self, bool second_field);

#endif
