#include "encoder/retimer/word_window.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"

enum {
    READ_WORDS = 32 * 1024, /* stays in the cache */
    CAPACITY_WORDS = 2 * WINDOW_REACH_WORDS + READ_WORDS,
};

bp_status word_window_init(word_window *self, word_supply supply, bp_error *error)
{
    *self = (word_window){.supply = supply, .words = malloc(CAPACITY_WORDS * sizeof(uint16_t))};
    return self->words ? BP_OK : FAIL_MEMORY(error, "the stream");
}

void word_window_free(word_window *self)
{
    free(self->words);
    self->words = NULL;
}

static void read_more(word_window *self)
{
    const int64_t kept = self->kept < self->end ? self->kept : self->end;
    if (kept - self->first >= self->end - kept) {
        memmove(self->words, self->words + (kept - self->first),
                (size_t)(self->end - kept) * sizeof(uint16_t));
        self->first = kept;
    }
    size_t got = 0;
    self->failure.status =
        self->supply.read(self->supply.context, self->words + (self->end - self->first), READ_WORDS,
                          &got, &self->failure);
    self->end += (int64_t)got;
    self->ended = self->failure.status != BP_OK || got < READ_WORDS;
}

size_t word_window_at(word_window *self, int64_t place, size_t wanted, const uint16_t **words)
{
    int64_t end = place + (int64_t)wanted;
    if (end > self->kept + WINDOW_REACH_WORDS) {
        end = self->kept + WINDOW_REACH_WORDS;
    }
    while (self->end < end && !self->ended) {
        read_more(self);
    }
    end = end < self->end ? end : self->end;
    const bool present = place >= self->kept && place < end;
    *words = present ? self->words + (place - self->first) : self->words;
    return present ? (size_t)(end - place) : 0;
}
