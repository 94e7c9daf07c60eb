#include "encoder/decoder.h"

#include "core/common.h"

void decoder_reset(decoder *self)
{
    *self = (decoder){.state = DECODER_DATA, .flags = BT656_V | BT656_H};
}

/* The eight codes are four bits apart. Bit 7 counts as a bit that can be wrong. */
decoder_event decoder_read_xy(unsigned xy, unsigned *flags)
{
    for (unsigned candidate = 0; candidate < 8; candidate++) {
        const unsigned wrong_bits = xy ^ bt656_xy(candidate);
        if ((wrong_bits & (wrong_bits - 1)) == 0) {
            *flags = candidate;
            return wrong_bits ? DECODER_CORRECTED : DECODER_CODE;
        }
    }
    return DECODER_UNCORRECTABLE;
}

/* Where a word leads when it continues no sequence. Packets stand only in blanking. */
static decoder_state fresh_start(const decoder *self, unsigned word)
{
    if (bt656_is_ones(word)) {
        return DECODER_ONES;
    }
    const bool blanking = self->flags & (BT656_V | BT656_H);
    return blanking && bt656_is_zero(word) ? DECODER_ZERO : DECODER_DATA;
}

/* An 8-bit count has parity in its top two bits and counts groups of four words, which is the same
 * number as the low byte of the byte shifted left (ITU-R BT.1364). */
static unsigned payload_words(unsigned count_word)
{
    return count_word & 0xFF;
}

static decoder_event step(decoder *self, unsigned word)
{
    decoder_event event = DECODER_NOTHING;
    decoder_state next = fresh_start(self, word);
    switch (self->state) {
    case DECODER_DATA:
    case DECODER_STATES:
        break;
    case DECODER_ONES:
        next = bt656_is_zero(word) ? DECODER_ONES_ZERO : next;
        break;
    case DECODER_ONES_ZERO:
        next = bt656_is_zero(word) ? DECODER_PREAMBLE : next;
        break;
    case DECODER_PREAMBLE:
        event = decoder_read_xy(word >> 2 & 0xFF, &self->flags);
        next = DECODER_DATA;
        break;
    case DECODER_ZERO:
        next = bt656_is_ones(word) ? DECODER_ZERO_ONES : next;
        break;
    case DECODER_ZERO_ONES:
        next = bt656_is_ones(word)   ? DECODER_PACKET_FLAG
               : bt656_is_zero(word) ? DECODER_ONES_ZERO
                                     : next;
        break;
    case DECODER_PACKET_FLAG:
        /* No packet has DID 000: this was a stray 000 3FF ahead of a timing code. */
        next = bt656_is_zero(word) ? DECODER_ONES_ZERO : DECODER_PACKET_DID;
        break;
    case DECODER_PACKET_DID:
        next = DECODER_PACKET_SDID;
        break;
    case DECODER_PACKET_SDID:
        self->payload_left = payload_words(word);
        next = DECODER_PACKET_PAYLOAD;
        break;
    case DECODER_PACKET_PAYLOAD:
        next = self->payload_left ? DECODER_PACKET_PAYLOAD : DECODER_DATA;
        self->payload_left -= self->payload_left > 0;
        break;
    }
    self->state = next;
    return event;
}

size_t decoder_steady_words(const decoder *self, reserved_finder *find, const uint16_t *words,
                            size_t count)
{
    return self->state == DECODER_DATA ? min_size(find(words, count) + 1, count) : 1;
}

size_t decoder_run(decoder *self, reserved_finder *find, const uint16_t *words, size_t count,
                   decoder_event *event)
{
    size_t taken = 0;
    *event = DECODER_NOTHING;
    while (taken < count && *event == DECODER_NOTHING) {
        if (self->state == DECODER_DATA) {
            taken += find(words + taken, count - taken);
        }
        if (taken < count) {
            *event = step(self, words[taken++]);
        }
    }
    return taken;
}
