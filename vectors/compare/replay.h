/* The model run again over part of a set, to say where a clock lies and what went into it. */
#ifndef VECTORS_COMPARE_REPLAY_H
#define VECTORS_COMPARE_REPLAY_H

#include "formats/vectors/dump.h"
#include "vectors/set/kind.h"

/* Free it also after a failure. */
typedef struct {
    size_t first; /* the clock of index 0 */
    size_t count;
    const bp_standard *standard; /* at that clock */
    int latency_clocks;
    bp_taps taps;
    uint16_t *codes[3];
} replay;

/* `exchanged` swaps luma and chroma among the picture's words. */
bp_status replay_run(replay *self, const set_recipe *recipe, const dump *stimulus, size_t first,
                     size_t end, bool exchanged, bp_error *error);
void replay_free(replay *self);

/* Of the word that leaves at index 0. */
typedef struct {
    int field; /* of the colour sequence, from 1 */
    int line;
    int sample; /* after 0H */
    const char *part;
} raster_place;

raster_place replay_place(const replay *self);

#endif
