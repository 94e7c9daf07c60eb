/* Finds the lines of a stream that may be damaged. A code where one is due wins over any other, and
 * a code elsewhere counts only when a second one bears it out. */
#ifndef ENCODER_RETIMER_LINE_FINDER_H
#define ENCODER_RETIMER_LINE_FINDER_H

#include "encoder/decoder.h"
#include "encoder/retimer/word_window.h"

enum {
    FLAGS_UNKNOWN = 8
};

typedef struct {
    decoder_event event; /* DECODER_NOTHING: no preamble stands there */
    unsigned xy;
    unsigned flags; /* FLAGS_UNKNOWN unless it could be read */
    int64_t place;
} found_code;

typedef struct {
    found_code eav;
    found_code sav;
    int64_t picture_place; /* of the first Cb */
    int64_t distance;      /* words from the picture before; 0 for the first line */
    unsigned flags;        /* F and V, or FLAGS_UNKNOWN */
} found_line;

typedef struct {
    word_window window;
    const bp_raster *raster;
    bool unprotected; /* F, V and H are trusted as sent */
} line_finder;

/* The line after `before`, or for NULL the first. With `peeking` nothing is forgotten, and a long
 * stretch without codes ends the search. False when there is none. */
bool line_finder_next(line_finder *self, const found_line *before, bool peeking, found_line *line);

/* The picture words of the line just found that came before the next code; up to 1440. */
size_t line_finder_picture(line_finder *self, const found_line *line, const uint16_t **words);

#endif
