#include "formats/bt656/word_reader.h"

#include <stdlib.h>
#include <string.h>

#include "core/bt656.h"
#include "core/cpu.h"
#include "core/error.h"

enum {
    FIRST_LOOK_BYTES = 64 * 1024,
    LAST_LOOK_BYTES = 4 * 1024 * 1024, /* a capture may start before its source does */
    LEFT_ALIGNING_BITS = 6,
    SURVEYED_CODES = 64,
    SHORTEST_LINE_WORDS = 1500, /* more than from SAV to EAV */
    LONGEST_LINE_WORDS = 4608,
};

static const word_packing packings[] = {
    {"8-bit", 1, 8, false, 0},
    {"10-bit", 2, 10, false, 0},
    {"10-bit, big-endian", 2, 10, true, 0},
    {"10-bit, left-aligned", 2, 10, false, LEFT_ALIGNING_BITS},
    {"10-bit, left-aligned, big-endian", 2, 10, true, LEFT_ALIGNING_BITS},
};

CPU_CLONES void words_unpack(const word_packing *packing, const uint8_t *restrict bytes,
                             size_t count, uint16_t *restrict words)
{
    if (packing->word_bytes == 1) {
        for (size_t i = 0; i < count; i++) {
            words[i] = (uint16_t)(bytes[i] << 2);
        }
        return;
    }
    const bool padded = packing->padding_bits;
    const bool swapped = packing->big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    for (size_t i = 0; i < count; i++) {
        uint16_t word;
        memcpy(&word, bytes + 2 * i, sizeof word);
        word = swapped ? (uint16_t)(word << 8 | word >> 8) : word;
        words[i] = padded ? word >> LEFT_ALIGNING_BITS : word & 0x3FF;
    }
}

typedef struct {
    size_t count;
    size_t places[SURVEYED_CODES];
    unsigned xy[SURVEYED_CODES];
} code_survey;

static size_t codes_repeating(const code_survey *codes, size_t line_words)
{
    size_t repeats = 0;
    for (size_t i = 0; i < codes->count; i++) {
        for (size_t j = i + 1; j < codes->count; j++) {
            repeats += codes->places[j] - codes->places[i] == line_words;
        }
    }
    return repeats;
}

/* Returns how well `words` fit; 0 for not at all. */
static size_t survey(const uint16_t *words, size_t count, word_layout *layout)
{
    code_survey codes = {0};
    for (size_t i = 0; i + BT656_CODE_WORDS <= count && codes.count < SURVEYED_CODES; i++) {
        if (bt656_is_preamble(words + i) && words[i + 3] & 0x200) {
            codes.places[codes.count] = i;
            codes.xy[codes.count++] = words[i + 3] >> 2;
        }
    }
    size_t most_repeats = 0;
    size_t protected = 0;
    size_t bare = 0;
    for (size_t i = 0; i < codes.count; i++) {
        const size_t step = i >= 1 ? codes.places[i] - codes.places[i - 1] : 0;
        const size_t distance =
            step < SHORTEST_LINE_WORDS && i >= 2 ? codes.places[i] - codes.places[i - 2] : step;
        const bool possible = distance >= SHORTEST_LINE_WORDS && distance <= LONGEST_LINE_WORDS;
        const size_t repeats = possible ? codes_repeating(&codes, distance) : 0;
        /* Where codes are lost, two lines may be the commonest distance. */
        const bool half = repeats >= 2 && 2 * distance == (size_t)layout->line_words;
        const bool twice = most_repeats >= 2 && distance == 2 * (size_t)layout->line_words;
        if (half || (repeats > most_repeats && !twice)) {
            most_repeats = repeats;
            layout->line_words = (int)distance;
        }
        if (codes.xy[i] != bt656_xy(0)) {
            protected += codes.xy[i] == bt656_xy(codes.xy[i] >> 4 & 7);
            bare += (codes.xy[i] & 0xF) == 0;
        }
    }
    layout->unprotected = bare > 4 * protected && bare > codes.count / 4;
    const bool fits = most_repeats >= 2 && most_repeats >= codes.count / 8 && protected + bare > 0;
    return fits ? most_repeats + protected : 0;
}

static bp_status look(byte_source *source, size_t wanted, word_layout *best, bp_error *error)
{
    const uint8_t *bytes = NULL;
    size_t size = 0;
    TRY(byte_source_peek(source, wanted, &bytes, &size, error));
    uint16_t *words = malloc((size + 1) * sizeof *words);
    if (!words) {
        return FAIL_MEMORY(error, "the start of the input");
    }
    size_t best_fit = 0;
    for (size_t i = 0; i < COUNT_OF(packings); i++) {
        const size_t word_bytes = (size_t)packings[i].word_bytes;
        for (size_t lead = 0; lead < word_bytes && lead < size; lead++) {
            word_layout layout = {.packing = &packings[i], .lead_bytes = lead};
            const size_t count = (size - lead) / word_bytes;
            words_unpack(layout.packing, bytes + lead, count, words);
            const size_t fit = survey(words, count, &layout);
            if (fit > best_fit) {
                best_fit = fit;
                *best = layout;
            }
        }
    }
    free(words);
    return BP_OK;
}

bp_status word_layout_find(byte_source *source, word_layout *layout, bp_error *error)
{
    *layout = (word_layout){0};
    TRY(look(source, FIRST_LOOK_BYTES, layout, error));
    return layout->packing ? BP_OK : look(source, LAST_LOOK_BYTES, layout, error);
}

bp_status word_reader_read(word_reader *self, uint16_t *words, size_t wanted, size_t *got,
                           bp_error *error)
{
    const size_t word_bytes = (size_t)self->layout.packing->word_bytes;
    const size_t lead = self->started ? 0 : self->layout.lead_bytes;
    const uint8_t *bytes = NULL;
    size_t size = 0;
    TRY(byte_source_peek(self->source, lead + wanted * word_bytes, &bytes, &size, error));
    *got = (size - lead) / word_bytes;
    words_unpack(self->layout.packing, bytes + lead, *got, words);
    byte_source_skip(self->source, lead + *got * word_bytes);
    self->started = true;
    return BP_OK;
}

int64_t word_layout_byte(const word_layout *layout, int64_t word)
{
    return (int64_t)layout->lead_bytes + word * layout->packing->word_bytes;
}

const bp_raster *word_layout_raster(const word_layout *layout)
{
    for (int lines = 525; lines <= 625; lines += 100) {
        if (bp_standard_for_lines(lines)->raster->line_clocks == layout->line_words) {
            return bp_standard_for_lines(lines)->raster;
        }
    }
    return NULL;
}

word_layout word_layout_of_ten_bits(void)
{
    return (word_layout){.packing = &packings[1]};
}
