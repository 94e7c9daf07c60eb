/* The part of a stream that is in memory. Places count words from the start of the stream. */
#ifndef ENCODER_RETIMER_WORD_WINDOW_H
#define ENCODER_RETIMER_WORD_WINDOW_H

#include <backporch/base.h>

enum {
    WINDOW_REACH_WORDS = 700 * 1024 /* how far past `kept` words can be had: over 400 lines */
};

/* Gives fewer words than wanted only at the end. */
typedef struct {
    bp_status (*read)(void *context, uint16_t *words, size_t wanted, size_t *got, bp_error *error);
    void *context;
} word_supply;

/* A failed read ends the stream, and is remembered in `failure`. */
typedef struct {
    word_supply supply;
    uint16_t *words;
    int64_t first;
    int64_t end;
    int64_t kept; /* the owner sets this: earlier words may be forgotten */
    bool ended;
    bp_error failure;
} word_window;

bp_status word_window_init(word_window *self, word_supply supply, bp_error *error);
void word_window_free(word_window *self);

/* Up to `wanted` words from `place`, which hold until the next call. Returns how many there are. */
size_t word_window_at(word_window *self, int64_t place, size_t wanted, const uint16_t **words);

#endif
