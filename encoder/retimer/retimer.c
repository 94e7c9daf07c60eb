#include "encoder/retimer/retimer.h"

#include <limits.h>
#include <stdlib.h>

enum {
    MOST_LINES_AHEAD = 350,  /* a field and its vertical interval */
    SETTLED_LINES = 30,      /* more than any vertical interval has between two edges */
    EARLY_V_FALL_LINES = 10, /* BT.656-3 lets V fall from line 10 and 273 on */
};

/* The flags of the coming lines. */
typedef struct {
    int count;
    bool has_edge;
    unsigned flags[MOST_LINES_AHEAD];
} outlook;

bp_status retimer_init(retimer *self, word_supply supply, const bp_raster *raster, bool unprotected,
                       bp_error *error)
{
    *self = (retimer){.finder = {.raster = raster, .unprotected = unprotected}};
    detector_reset(&self->detector);
    return word_window_init(&self->finder.window, supply, error);
}

void retimer_free(retimer *self)
{
    word_window_free(&self->finder.window);
}

static int number_of(const bp_raster *raster, int64_t index)
{
    return (int)((index % raster->lines + raster->lines) % raster->lines) + 1;
}

static unsigned wrong_flags(const bp_raster *raster, int number, unsigned flags)
{
    if (flags == FLAGS_UNKNOWN) {
        return 0;
    }
    unsigned wrong = flags ^ bt656_line_flags(raster, number);
    for (size_t field = 0; raster->lines == 525 && field < 2; field++) {
        const int fall = raster->v_clear[field].first;
        if (number >= fall - EARLY_V_FALL_LINES && number < fall) {
            wrong &= ~(unsigned)BT656_V;
        }
    }
    return wrong;
}

/* Words gained or lost before this line; a quarter line stands for "enough to hide a line". */
static int64_t slip_of(const bp_raster *raster, const found_line *line)
{
    const int64_t slip = llabs(line->distance - raster->line_clocks);
    return slip < raster->line_clocks / 4 ? slip : raster->line_clocks / 4;
}

/* Stops at a slip of `worst_slip`, which is as likely as this one to have cost a line. */
static void look_ahead(line_finder *finder, found_line line, int64_t worst_slip, outlook *ahead)
{
    /* 525-line sources differ in V, so only F ends the search there. */
    const unsigned deciding = finder->raster->lines == 525 ? BT656_F : BT656_F | BT656_V;
    unsigned known = FLAGS_UNKNOWN;
    int steady_lines = 0;
    *ahead = (outlook){0};
    while (ahead->count < MOST_LINES_AHEAD && !(ahead->has_edge && steady_lines > SETTLED_LINES)) {
        ahead->flags[ahead->count++] = line.flags;
        steady_lines++;
        if (line.flags != FLAGS_UNKNOWN && line.flags != known) {
            ahead->has_edge |= known != FLAGS_UNKNOWN && (known ^ line.flags) & deciding;
            known = line.flags;
            steady_lines = 0;
        }
        const found_line before = line;
        if (!line_finder_next(finder, &before, true, &line) ||
            slip_of(finder->raster, &line) >= worst_slip) {
            break;
        }
    }
}

static int misfit(const bp_raster *raster, const outlook *ahead, int64_t index, int enough)
{
    /* With 625 lines the two edges of V outvote one of F. */
    const int f_weight = raster->lines == 525 ? 3 : 1;
    int cost = 0;
    for (int i = 0; i < ahead->count && cost < enough; i++) {
        const unsigned wrong = wrong_flags(raster, number_of(raster, index + i), ahead->flags[i]);
        cost += (wrong & BT656_F ? f_weight : 0) + (wrong & BT656_V ? 1 : 0);
    }
    return cost;
}

/* Of the indices that fit the flags best, the nearest to `guess`. */
static int64_t best_index(const bp_raster *raster, const outlook *ahead, int64_t guess)
{
    int64_t best = guess;
    int least = INT_MAX;
    for (int i = 0; i < raster->lines && least > 0; i++) {
        const int64_t index = guess + (i % 2 ? (i + 1) / 2 : -i / 2);
        const int cost = misfit(raster, ahead, index, least);
        if (cost < least) {
            least = cost;
            best = index;
        }
    }
    return best;
}

static int64_t advance_after_damage(retimer *self, const found_line *found)
{
    const bp_raster *raster = self->finder.raster;
    const int64_t slip = slip_of(raster, found);
    const int64_t rounded = (found->distance + raster->line_clocks / 2) / raster->line_clocks;
    const int64_t guess = rounded > 1 ? rounded : 1;
    outlook ahead;
    look_ahead(&self->finder, *found, slip ? slip : raster->line_clocks / 4, &ahead);
    self->line.numbered |= ahead.has_edge;
    const int64_t advance = best_index(raster, &ahead, self->line.index + guess) - self->line.index;
    if (advance == guess && found->distance % raster->line_clocks == 0) {
        return advance; /* the stream kept time, so even whole frames were really there */
    }
    /* Lines are lost more often than repeated. */
    const int most_repeated = raster->lines / 8;
    return number_of(raster, advance + most_repeated) - 1 - most_repeated;
}

static void watch_for_other_system(retimer *self, const found_line *found)
{
    const bp_raster *raster = self->finder.raster;
    const bp_raster *other = bp_standard_for_lines(raster->lines == 525 ? 625 : 525)->raster;
    self->foreign_lines = found->distance == other->line_clocks ? self->foreign_lines + 1 : 0;
    detector_next_line(&self->detector);
    if (found->flags != FLAGS_UNKNOWN &&
        detector_take_code(&self->detector, found->flags & BT656_F)) {
        self->foreign_fields = self->detector.lines == other->lines ? self->foreign_fields + 1 : 0;
        self->detector.lines = 0;
    }
}

static void number_line(retimer *self, const found_line *found)
{
    const bp_raster *raster = self->finder.raster;
    timed_line *line = &self->line;
    line->advance = 1;
    if (!self->started) {
        outlook ahead;
        look_ahead(&self->finder, *found, raster->line_clocks / 4, &ahead);
        line->numbered = ahead.has_edge;
        line->index = number_of(raster, best_index(raster, &ahead, 0)) - 1;
    } else {
        const bool coasted =
            line->found.eav.event == DECODER_NOTHING && line->found.sav.event == DECODER_NOTHING;
        const bool misplaced =
            wrong_flags(raster, number_of(raster, line->index + 1), found->flags);
        if (slip_of(raster, found) || misplaced || (coasted && found->flags != FLAGS_UNKNOWN)) {
            line->advance = advance_after_damage(self, found);
        }
        line->index += line->advance;
        line->numbered |= found->flags != FLAGS_UNKNOWN && line->found.flags != FLAGS_UNKNOWN &&
                          (found->flags ^ line->found.flags) & BT656_F;
    }
    line->found = *found;
    line->number = number_of(raster, line->index);
    line->wrong_flags = wrong_flags(raster, line->number, found->flags);
    self->started = true;
}

bp_status retimer_next(retimer *self, bool *got, bp_error *error)
{
    found_line found;
    *got = line_finder_next(&self->finder, self->started ? &self->line.found : NULL, false, &found);
    if (*got) {
        number_line(self, &found);
        watch_for_other_system(self, &found);
    }
    const bp_error *failure = &self->finder.window.failure;
    if (failure->status != BP_OK && error) {
        *error = *failure;
    }
    return failure->status;
}
