#include "link/sdi/edh.h"

#include <string.h>

enum {
    POLYNOMIAL = 0x8408, /* x^16 + x^12 + x^5 + 1, low bit first */
    FIRST_CRC_WORD = 6,
    FIRST_FLAG_WORD = 12,
    VALID = 0x80,
    NO_FLAGS = 8,
    PREAMBLE = 0x3FF << 20,
    PREAMBLE_MASK = 0x3FC << 20 | 0x3FC << 10 | 0x3FC,
};

static const uint16_t packet_head[] = {0, 0x3FF, 0x3FF, 0x1F4, 0x200, 0x110};

/* By system, then CRC, then field. The packet stands on the line after a full field. */
static const bp_line_range regions[2][EDH_CRCS][2] = {
    {{{21, 262}, {284, 525}}, {{12, 271}, {275, 8}}},
    {{{24, 310}, {336, 622}}, {{8, 317}, {321, 4}}}};

static const bp_line_range *regions_of(const edh *self, size_t crc)
{
    return regions[self->raster->lines == 625][crc];
}

static bool is_eav(unsigned word, unsigned *flags)
{
    *flags = word >> 6 & 7;
    return word >> 2 == bt656_xy(*flags) && *flags & BT656_H;
}

/* The line that starts with these flags, if an edge shows it; else 0. Sources of 525 lines differ
 * in V. */
static int line_at_edge(const bp_raster *raster, unsigned before, unsigned flags)
{
    const bool second = flags & BT656_F;
    return before == NO_FLAGS                                  ? 0
           : (before ^ flags) & BT656_F                        ? raster->field_first_line[second]
           : raster->lines == 625 && before & ~flags & BT656_V ? raster->v_clear[second].first
                                                               : 0;
}

void edh_init(edh *self, const bp_raster *raster, bool inserts, const uint16_t *words, size_t count)
{
    *self = (edh){.raster = raster, .inserts = inserts, .flags = NO_FLAGS};
    for (unsigned value = 0; value < 1 << 10; value++) {
        unsigned crc = value;
        for (int bit = 0; bit < 10; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? POLYNOMIAL : 0);
        }
        self->table[value] = (uint16_t)crc;
    }
    /* The first packet may come before the first edge. */
    unsigned before = NO_FLAGS;
    int lines = 0;
    for (size_t i = 0; i + BT656_CODE_WORDS <= count && !self->line; i++) {
        unsigned flags = 0;
        if (bt656_is_preamble(words + i) && is_eav(words[i + 3], &flags)) {
            const int line = line_at_edge(raster, before, flags);
            self->line =
                line ? ((line - lines - 2) % raster->lines + raster->lines) % raster->lines + 1 : 0;
            before = flags;
            lines++;
        }
    }
    self->word = 2 * raster->line_clocks; /* not yet in a line */
}

/* Bit 8 is even parity, and bit 9 its inverse. */
static uint16_t with_parity(unsigned byte)
{
    return (uint16_t)(byte | (__builtin_parity(byte) ? 0x100 : 0x200));
}

static uint16_t checksum_of(const uint16_t *packet)
{
    unsigned sum = 0;
    for (size_t i = 3; i + 1 < EDH_PACKET_WORDS; i++) {
        sum += packet[i];
    }
    return (uint16_t)((sum & 0x1FF) | (~sum & 0x100) << 1);
}

static void make_packet(const edh *self, uint16_t *packet)
{
    for (size_t i = 0; i < EDH_PACKET_WORDS; i++) {
        packet[i] = i < FIRST_CRC_WORD ? packet_head[i] : with_parity(0);
    }
    for (size_t k = 0; k < EDH_CRCS; k++) {
        const unsigned crc = self->crcs[k].whole ? self->crcs[k].value : 0;
        packet[FIRST_CRC_WORD + 3 * k] = with_parity((crc & 63) << 2);
        packet[FIRST_CRC_WORD + 3 * k + 1] = with_parity((crc >> 6 & 63) << 2);
        packet[FIRST_CRC_WORD + 3 * k + 2] =
            with_parity(crc >> 12 << 2 | (self->crcs[k].whole ? VALID : 0));
    }
    packet[EDH_PACKET_WORDS - 1] = checksum_of(packet);
}

static void check_packet(edh *self)
{
    const uint16_t *got = self->packet;
    if (!bt656_packet_words(got, EDH_PACKET_WORDS) || got[3] != packet_head[3]) {
        self->missing_packets++;
        return;
    }
    self->packets++;
    if (got[EDH_PACKET_WORDS - 1] != checksum_of(got)) {
        self->damaged_packets++;
        return;
    }
    uint16_t own[EDH_PACKET_WORDS];
    make_packet(self, own);
    bool checked = false;
    for (size_t k = 0; k < EDH_CRCS; k++) {
        const size_t at = FIRST_CRC_WORD + 3 * k;
        const bool both_valid = got[at + 2] & own[at + 2] & VALID;
        self->errors[k] += both_valid && memcmp(got + at, own + at, 3 * sizeof *got) != 0;
        checked = checked || both_valid;
    }
    self->checked_fields += checked;
    self->flagged_fields +=
        ((got[FIRST_FLAG_WORD] | got[FIRST_FLAG_WORD + 1] | got[FIRST_FLAG_WORD + 2]) & 0x3C) != 0;
}

static void start_line(edh *self, unsigned flags)
{
    const int shown = line_at_edge(self->raster, self->flags, flags);
    const int counted = self->line ? self->line % self->raster->lines + 1 : 0;
    for (size_t k = 0; k < EDH_CRCS; k++) {
        const bp_line_range *fields = regions_of(self, k);
        self->crcs[k].open &= self->line != fields[0].last && self->line != fields[1].last;
        if ((shown ? shown : counted) == fields[0].first ||
            (shown ? shown : counted) == fields[1].first) {
            self->crcs[k] = (edh_crc){0, true, true};
        }
    }
    self->line = shown ? shown : counted;
    self->flags = flags;
    self->word = BT656_CODE_WORDS;
}

static void pass_packet_word(edh *self, size_t index, uint16_t *word)
{
    if (self->inserts) {
        if (index == 0) {
            make_packet(self, self->packet);
        }
        self->overwritten_words +=
            index >= 3 && (bt656_is_ones(*word) ||
                           (index == 3 && bt656_is_ones(self->recent) && *word != packet_head[3]));
        *word = self->packet[index];
    } else {
        self->packet[index] = *word;
    }
    if (index + 1 == EDH_PACKET_WORDS) {
        if (!self->inserts) {
            check_packet(self);
        }
        self->crcs[0].whole = self->crcs[1].whole = false;
    }
}

void edh_run(edh *self, uint16_t *words, size_t count)
{
    const bp_raster *raster = self->raster;
    const bp_line_range *full = regions_of(self, EDH_FULL_FIELD);
    for (size_t i = 0; i < count; i++) {
        const unsigned word = bt656_is_ones(words[i]) ? 0x3FF : words[i];
        const bool past_line = self->word >= raster->line_clocks;
        const bool counted[EDH_CRCS] = {
            self->word >= raster->active_word && !past_line,
            !past_line || (self->line != full[0].last && self->line != full[1].last)};
        for (size_t k = 0; k < EDH_CRCS; k++) {
            edh_crc *crc = &self->crcs[k];
            if (crc->open && counted[k]) {
                crc->value =
                    (uint16_t)(crc->value >> 10 ^ self->table[(crc->value ^ word) & 0x3FF]);
            }
        }
        const int into_packet =
            self->word - (raster->active_word - BT656_CODE_WORDS - EDH_PACKET_WORDS);
        if (into_packet >= 0 && into_packet < EDH_PACKET_WORDS &&
            (self->line == full[0].last + 1 || self->line == full[1].last + 1)) {
            pass_packet_word(self, (size_t)into_packet, &words[i]);
        }
        self->word += self->word < 2 * raster->line_clocks;
        unsigned flags = 0;
        if ((self->recent & PREAMBLE_MASK) == (PREAMBLE & PREAMBLE_MASK) && is_eav(word, &flags) &&
            self->word > raster->line_clocks / 2) {
            start_line(self, flags);
        } else if (self->word == raster->line_clocks + BT656_CODE_WORDS) {
            start_line(self, self->flags);
        }
        self->recent = self->recent << 10 | word;
    }
}
