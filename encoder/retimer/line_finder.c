#include "encoder/retimer/line_finder.h"

#include "core/common.h"

enum {
    /* Lines with no code keep their pictures if the codes return in step within this many. */
    COASTED_LINES = 32,
    SAV_TO_EAV_WORDS = BT656_CODE_WORDS + BT656_ACTIVE_WORDS,
    SEARCH_WORDS = 2048,
};

static found_code code_at(line_finder *self, int64_t place)
{
    found_code code = {.event = DECODER_NOTHING, .flags = FLAGS_UNKNOWN, .place = place};
    const uint16_t *words = NULL;
    if (word_window_at(&self->window, place, BT656_CODE_WORDS, &words) == BT656_CODE_WORDS &&
        bt656_is_preamble(words)) {
        code.xy = words[3] >> 2;
        code.event =
            decoder_read_xy(self->unprotected ? bt656_xy(code.xy >> 4 & 7) : code.xy, &code.flags);
    }
    return code;
}

static bool is_surely(found_code code, unsigned h)
{
    return code.flags != FLAGS_UNKNOWN && (code.flags & BT656_H) == h;
}

/* A preamble with a garbled XY still marks its place. */
static bool may_be(line_finder *self, int64_t place, unsigned h)
{
    const found_code code = code_at(self, place);
    return code.event == DECODER_UNCORRECTABLE || is_surely(code, h);
}

/* A code whose H contradicts its place had more wrong bits than can be detected. */
static found_code checked(found_code code, unsigned h)
{
    if (code.event != DECODER_NOTHING && !is_surely(code, h)) {
        code.event = DECODER_UNCORRECTABLE;
        code.flags = FLAGS_UNKNOWN;
    }
    return code;
}

/* After a slip in blanking the EAV stands where the last picture ends, not where the SAV says. */
static found_code find_eav(line_finder *self, const found_line *before, int64_t picture_place)
{
    const found_code due = code_at(self, picture_place - self->raster->active_word);
    const int64_t other_place = before ? before->picture_place + BT656_ACTIVE_WORDS : 0;
    const int64_t blanking_words = picture_place - other_place;
    if (due.event == DECODER_NOTHING && blanking_words > 0 &&
        blanking_words < self->raster->line_clocks - BT656_CODE_WORDS &&
        is_surely(code_at(self, other_place), BT656_H)) {
        return code_at(self, other_place);
    }
    return checked(due, BT656_H);
}

static found_line line_at(line_finder *self, const found_line *before, int64_t picture_place)
{
    found_line line = {.eav = find_eav(self, before, picture_place),
                       .sav = checked(code_at(self, picture_place - BT656_CODE_WORDS), 0),
                       .picture_place = picture_place,
                       .distance = before ? picture_place - before->picture_place : 0};
    const bool eav_is_better = line.eav.event == DECODER_CODE || line.sav.flags == FLAGS_UNKNOWN;
    line.flags = (eav_is_better ? line.eav.flags : line.sav.flags) & ~(unsigned)BT656_H;
    return line;
}

static bool ends_at(line_finder *self, int64_t place)
{
    const uint16_t *words = NULL;
    (void)word_window_at(&self->window, place, 1, &words);
    return self->window.ended && self->window.end == place;
}

/* Where the picture starts if the code at `place` is borne out by another; otherwise -1. */
static int64_t picture_by_code(line_finder *self, int64_t place)
{
    const int line_words = self->raster->line_clocks;
    const int eav_to_sav = self->raster->active_word - BT656_CODE_WORDS;
    const found_code code = code_at(self, place);
    if (is_surely(code, 0) &&
        (may_be(self, place - eav_to_sav, BT656_H) ||
         may_be(self, place + SAV_TO_EAV_WORDS, BT656_H) || may_be(self, place + line_words, 0) ||
         ends_at(self, place + SAV_TO_EAV_WORDS))) {
        return place + BT656_CODE_WORDS;
    }
    if (is_surely(code, BT656_H) &&
        (may_be(self, place + eav_to_sav, 0) || may_be(self, place + line_words, BT656_H) ||
         ends_at(self, place + line_words))) {
        return place + self->raster->active_word;
    }
    return -1;
}

/* The first picture that a code from `place` on announces; -1 for none. */
static int64_t search(line_finder *self, int64_t place, bool peeking)
{
    const int64_t coasting_words = (int64_t)(COASTED_LINES + 2) * self->raster->line_clocks;
    for (const int64_t start = place;;) {
        if (place - start > coasting_words) {
            if (peeking) {
                return -1;
            }
            self->window.kept = place - self->raster->line_clocks;
        }
        const uint16_t *words = NULL;
        const size_t count = word_window_at(&self->window, place, SEARCH_WORDS, &words);
        if (count == 0) {
            return -1;
        }
        size_t i = 0;
        while (i < count && !bt656_is_ones(words[i])) {
            i++;
        }
        place += (int64_t)i;
        const int64_t picture_place = i < count ? picture_by_code(self, place++) : -1;
        if (picture_place >= 0) {
            return picture_place;
        }
    }
}

static bool is_in_step(line_finder *self, int64_t picture_place)
{
    const int64_t sav_place = picture_place - BT656_CODE_WORDS;
    const int64_t eav_place = picture_place - self->raster->active_word;
    return may_be(self, sav_place, 0) || (code_at(self, sav_place).event != DECODER_NOTHING &&
                                          code_at(self, eav_place).event != DECODER_NOTHING);
}

/* The first lines may have codes that are too damaged for the search. */
static int64_t earliest_in_step(line_finder *self, int64_t picture_place)
{
    int64_t earliest = picture_place;
    for (int lines = 1; lines <= COASTED_LINES; lines++) {
        const int64_t place = picture_place - lines * self->raster->line_clocks;
        if (code_at(self, place - BT656_CODE_WORDS).event != DECODER_NOTHING ||
            code_at(self, place - self->raster->active_word).event != DECODER_NOTHING) {
            earliest = place;
        }
    }
    return earliest;
}

bool line_finder_next(line_finder *self, const found_line *before, bool peeking, found_line *line)
{
    const int line_words = self->raster->line_clocks;
    const int64_t from = before ? before->picture_place : 0;
    if (!peeking) {
        self->window.kept = from;
    }
    int64_t place = from + line_words;
    if (!before || !is_in_step(self, place)) {
        place = search(self, from, peeking);
        if (!before) {
            place = earliest_in_step(self, place);
        } else if (place > 0 && (place - from) % line_words == 0 &&
                   (place - from) / line_words <= COASTED_LINES) {
            place = from + line_words;
        }
    }
    if (place >= 0) {
        *line = line_at(self, before, place);
    }
    return place >= 0;
}

size_t line_finder_picture(line_finder *self, const found_line *line, const uint16_t **words)
{
    const int64_t place = line->picture_place;
    const bool whole = may_be(self, place + BT656_ACTIVE_WORDS, BT656_H) ||
                       is_in_step(self, place + self->raster->line_clocks);
    size_t count = BT656_ACTIVE_WORDS;
    for (size_t i = 0; !whole && i < count; i++) {
        const int64_t next_place = picture_by_code(self, place + (int64_t)i);
        if (next_place >= 0) {
            const int64_t left = next_place - self->raster->active_word - place;
            count = left > 0 ? min_size((size_t)left, i) : 0;
        }
    }
    return word_window_at(&self->window, place, count, words);
}
