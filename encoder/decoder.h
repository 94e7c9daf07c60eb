/* The BT.656 decoder: finds timing codes, and passes over ancillary packets. */
#ifndef ENCODER_DECODER_H
#define ENCODER_DECODER_H

#include "core/bt656.h"

/* What the decoder has just seen. The numbers are part of the model: see docs/arithmetic.md. */
typedef enum {
    DECODER_DATA,
    DECODER_ONES,           /* 3FF */
    DECODER_ONES_ZERO,      /* 3FF 000 */
    DECODER_PREAMBLE,       /* 3FF 000 000: XY is next */
    DECODER_ZERO,           /* 000 */
    DECODER_ZERO_ONES,      /* 000 3FF */
    DECODER_PACKET_FLAG,    /* 000 3FF 3FF: DID is next */
    DECODER_PACKET_DID,     /* SDID is next */
    DECODER_PACKET_SDID,    /* the count is next */
    DECODER_PACKET_PAYLOAD, /* data, then the checksum */
    DECODER_STATES,
} decoder_state;

typedef enum {
    DECODER_NOTHING,
    DECODER_CODE,          /* `flags` holds a code that came whole */
    DECODER_CORRECTED,     /* `flags` holds a code that had one wrong bit */
    DECODER_UNCORRECTABLE, /* `flags` is as it was */
} decoder_event;

typedef struct {
    decoder_state state;
    unsigned flags;        /* F, V and H of the last good code */
    unsigned payload_left; /* data words still to come before the checksum */
} decoder;

void decoder_reset(decoder *self);

/* Reads the byte XY into *flags, unless it is uncorrectable. */
decoder_event decoder_read_xy(unsigned xy, unsigned *flags);

/* How many of these words, at least one, the decoder will meet in the state that it has now. */
size_t decoder_steady_words(const decoder *self, reserved_finder *find, const uint16_t *words,
                            size_t count);

/* Takes words up to and including the next XY, or all `count`; returns how many. */
size_t decoder_run(decoder *self, reserved_finder *find, const uint16_t *words, size_t count,
                   decoder_event *event);

#endif
