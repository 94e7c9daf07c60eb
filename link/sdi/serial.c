#include "link/sdi/serial.h"

#include <string.h>

#include "core/bt656.h"

enum {
    WORD_MASK = (1 << SDI_WORD_BITS) - 1,
    WINDOW_BYTES = 8,
    SEARCHED_BYTES = 4, /* a preamble that starts in these lies within the window */
};

size_t serialiser_run(serialiser *self, const uint16_t *words, size_t count, uint8_t *bytes)
{
    serialiser now = *self;
    size_t made = 0;
    for (size_t i = 0; i < count; i++) {
        /* s[n] = d[n] ^ s[n-5] ^ s[n-9]: first from the word before, then within this one. */
        const uint32_t carried = words[i] ^ now.scrambled >> 4 ^ now.scrambled;
        const uint32_t scrambled = (carried ^ carried << 5 ^ carried << 9) & WORD_MASK;
        now.scrambled = scrambled >> 1;
        uint32_t line = scrambled ^ scrambled << 1;
        line ^= line << 2;
        line ^= line << 4;
        line = (line ^ line << 8 ^ -now.level) & WORD_MASK;
        now.level = line >> (SDI_WORD_BITS - 1);
        now.waiting |= line << now.waiting_bits;
        for (now.waiting_bits += SDI_WORD_BITS; now.waiting_bits >= 8;
             now.waiting_bits -= 8, now.waiting >>= 8) {
            bytes[made++] = (uint8_t)now.waiting;
        }
    }
    *self = now;
    return made;
}

size_t serialiser_finish(const serialiser *self, uint8_t *bytes)
{
    *bytes = (uint8_t)(self->waiting | -self->level << self->waiting_bits);
    return self->waiting_bits > 0;
}

static void descramble(deserialiser *self, const uint8_t *bytes, size_t count)
{
    uint32_t line = self->line;
    uint8_t *plain = self->plain + self->held;
    for (size_t i = 0; i < count; i++) {
        line |= (uint32_t)bytes[i] << SDI_WORD_BITS;
        const uint32_t changes = line ^ line << 1;
        plain[i] = (uint8_t)((changes ^ changes << 5 ^ changes << 9) >> SDI_WORD_BITS);
        line >>= 8;
    }
    self->line = line;
    self->held += count;
    memset(self->plain + self->held, 0xAA, WINDOW_BYTES);
}

/* Bit k is set if a preamble starts there: any two bits, eight ones and twenty zeros. */
static uint32_t preambles_in(const uint8_t *plain)
{
    uint64_t window = 0;
    for (size_t i = 0; i < WINDOW_BYTES; i++) {
        window |= (uint64_t)plain[i] << 8 * i;
    }
    uint64_t ones = window & window >> 1;
    uint64_t busy = window | window >> 1;
    ones &= ones >> 2;
    ones &= ones >> 4;
    busy |= busy >> 2;
    busy |= busy >> 4;
    busy |= busy >> 8;
    return (uint32_t)(ones >> 2 & ~(busy >> 10 | busy >> 14));
}

/* The words that start before bit `end`. */
static uint16_t *put_words(deserialiser *self, size_t end, uint16_t *words)
{
    size_t bit = self->next_bit;
    for (; self->aligned && bit < end; bit += SDI_WORD_BITS) {
        const uint8_t *at = self->plain + bit / 8;
        *words++ = (uint16_t)((at[0] | at[1] << 8 | at[2] << 16) >> bit % 8 & WORD_MASK);
    }
    self->next_bit = bit;
    return words;
}

static uint16_t *align(deserialiser *self, size_t bit, uint16_t *words)
{
    const uint64_t place = 8 * self->dropped_bytes + bit;
    if (!self->aligned) {
        /* The first ten bits depend on what came before the file. */
        const bool near_start = place >= SDI_WORD_BITS &&
                                place <= (uint64_t)BT656_LONGEST_LINE_WORDS * SDI_WORD_BITS &&
                                self->dropped_bytes == 0;
        self->next_bit = near_start ? SDI_WORD_BITS + bit % SDI_WORD_BITS : bit;
        self->first_word_bit = 8 * self->dropped_bytes + self->next_bit;
        self->aligned = true;
    }
    /* A slip of less than half a word leaves the line its length. */
    words = put_words(self, bit > SDI_WORD_BITS / 2 ? bit - SDI_WORD_BITS / 2 + 1 : 0, words);
    if (self->next_bit != bit && self->slips++ == 0) {
        self->first_slip_bit = place;
    }
    self->next_bit = bit;
    self->codes++;
    return words;
}

size_t deserialiser_run(deserialiser *self, const uint8_t *bytes, size_t count, uint16_t *words)
{
    /* A serialiser from reset starts with a 1, so a file that starts with a 0 is inverted. */
    self->line = self->started || count == 0 || bytes[0] & 1 ? self->line : WORD_MASK;
    self->started = true;
    descramble(self, bytes, count);
    uint16_t *end = words;
    for (; self->searched + (count ? WINDOW_BYTES : SEARCHED_BYTES) <= self->held;
         self->searched += SEARCHED_BYTES) {
        for (uint32_t found = preambles_in(self->plain + self->searched); found;
             found &= found - 1) {
            end = align(self, 8 * self->searched + (size_t)__builtin_ctz(found), end);
        }
    }
    const size_t known_bits = 8 * (count ? self->searched : self->held);
    end = put_words(self, known_bits >= SDI_WORD_BITS ? known_bits - SDI_WORD_BITS + 1 : 0, end);
    const size_t dropped = self->searched > 2 ? self->searched - 2 : 0;
    if (count) {
        memmove(self->plain, self->plain + dropped, self->held - dropped);
        self->held -= dropped;
        self->searched -= dropped;
        self->next_bit -= self->aligned ? 8 * dropped : 0;
        self->dropped_bytes += dropped;
    }
    return (size_t)(end - words);
}
