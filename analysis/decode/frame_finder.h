/* Gathers lines into frames, and keeps the fullest part frame for a capture that has no whole one.
 */
#ifndef BACKPORCH_ANALYSIS_DECODE_FRAME_FINDER_H
#define BACKPORCH_ANALYSIS_DECODE_FRAME_FINDER_H

#include "analysis/decode/frame_store.h"

/* Start from {0}; it is too large for the stack. */
typedef struct {
    frame_store stores[2];
    bool filling; /* the index of the store that takes lines; the other is the fullest so far */
} frame_finder;

/* Takes a line, or NULL at the end. Returns the whole frame that has just ended, if one has; it
 * holds until the next frame ends. */
const frame_store *frame_finder_take(frame_finder *self, const video_facts *facts,
                                     const video_line *line);

/* After the end: NULL if there was no picture line at all. */
const frame_store *frame_finder_fullest(const frame_finder *self);

#endif
