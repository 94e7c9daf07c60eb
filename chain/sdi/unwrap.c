#include "chain/sdi/unwrap.h"

#include <stdlib.h>
#include <string.h>

#include <backporch/pattern.h>

#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"

enum {
    QUICK_LOOK_BYTES = 2 * DESERIALISER_BYTES,
    FEWEST_CODES = 4
};

typedef struct {
    deserialiser state;
    bool ended;
    size_t taken;
    size_t size;
    uint16_t words[DESERIALISER_BYTES];
    uint8_t bytes[2 * DESERIALISER_BYTES];
} sdi_filter;

void pack_words(const uint16_t *words, size_t count, uint8_t *bytes)
{
    for (size_t i = 0; i < count; i++) {
        bytes[2 * i] = (uint8_t)words[i];
        bytes[2 * i + 1] = (uint8_t)(words[i] >> 8);
    }
}

static bp_status read_words(void *context, byte_source *inner, uint8_t *bytes, size_t most,
                            size_t *got, bp_error *error)
{
    sdi_filter *self = context;
    while (self->taken == self->size && !self->ended) {
        const uint8_t *line = NULL;
        size_t count = 0;
        TRY(byte_source_peek(inner, DESERIALISER_BYTES, &line, &count, error));
        const size_t words = deserialiser_run(&self->state, line, count, self->words);
        byte_source_skip(inner, count);
        pack_words(self->words, words, self->bytes);
        self->ended = count == 0;
        self->taken = 0;
        self->size = 2 * words;
    }
    *got = min_size(most, self->size - self->taken);
    memcpy(bytes, self->bytes + self->taken, *got);
    self->taken += *got;
    return BP_OK;
}

bp_status sdi_unwrap(byte_source **source, size_t look_bytes, const deserialiser **state,
                     bp_error *error)
{
    const uint8_t *bytes = NULL;
    size_t size = 0;
    TRY(byte_source_peek(*source, look_bytes, &bytes, &size, error));
    sdi_filter *self = malloc(sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the deserialiser");
    }
    self->state = (deserialiser){0};
    for (size_t at = 0; at < size; at += DESERIALISER_BYTES) {
        (void)deserialiser_run(&self->state, bytes + at, min_size(size - at, DESERIALISER_BYTES),
                               self->words);
    }
    /* Other data have preambles by chance, but not in step. */
    const bool is_sdi = self->state.codes >= FEWEST_CODES &&
                        self->state.slips < self->state.codes / 2 &&
                        self->state.codes < size / 256 + FEWEST_CODES;
    if (state) {
        *state = is_sdi ? &self->state : NULL;
    }
    if (!is_sdi) {
        free(self);
        return BP_OK;
    }
    memset(self, 0, sizeof *self);
    return byte_source_filter(source, read_words, self, error);
}

bp_status stream_source_open(const char *path, const bp_observer *observer, byte_source **source,
                             bp_error *error)
{
    const deserialiser *state = NULL;
    const bp_status status = byte_source_open(path, source, error);
    for (size_t i = 0; status != BP_OK && bp_pattern_at(i); i++) {
        if (names_equal(path, bp_pattern_at(i)->name)) {
            return FAIL(error, status, "%s: cannot open; did you mean pattern:%s?", path,
                        bp_pattern_at(i)->name);
        }
    }
    TRY(status);
    TRY(sdi_unwrap(source, QUICK_LOOK_BYTES, &state, error));
    if (state) {
        observer_say(observer, BP_NOTE,
                     "%s is SDI; places count the bytes of what 'backporch sdi decode' makes of it",
                     byte_source_name(*source));
    }
    return BP_OK;
}
