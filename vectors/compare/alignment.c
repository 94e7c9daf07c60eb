/* Every latency is scored on a few probes. Where the best still differs, those places become probes
 * too, so that lines which look alike are told apart. */
#include "vectors/compare/alignment.h"

#include <stdlib.h>

#include "core/cpu.h"
#include "core/error.h"
#include "core/random.h"

enum {
    MOST_COST = 64, /* of one word; also of one that has no partner */
    FIRST_PROBES = 192,
    LATER_PROBES = 64,
    ROUNDS = 8,
    NEARBY_CLOCKS = 256,
    FEWEST_WORDS = 16,
    LANES = 8,
};
_Static_assert(MOST_COST *(FIRST_PROBES + ROUNDS * LATER_PROBES) <= UINT16_MAX,
               "scores have 16 bits");

static int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}
static int64_t most(int64_t a, int64_t b)
{
    return a > b ? a : b;
}
static uint32_t distance(uint32_t a, uint32_t b)
{
    return a > b ? a - b : b - a;
}

static uint32_t cost_of(uint32_t a, uint32_t b)
{
    const uint32_t apart = distance(a, b);
    return apart < MOST_COST ? apart : MOST_COST;
}

clock_range pairing_range(const pairing *self)
{
    const int64_t first = most((int64_t)self->first_compared, -self->latency);
    const int64_t end =
        least((int64_t)self->expected->count, (int64_t)self->captured->count - self->latency);
    return (clock_range){(size_t)first, (size_t)most(first, end)};
}

differences pairing_differences(const pairing *self)
{
    const clock_range range = pairing_range(self);
    differences found = {.compared = range, .first_mismatch = range.end};
    uint32_t lowest = UINT32_MAX;
    uint32_t highest = 0;
    for (size_t clock = range.first; clock < range.end; clock++) {
        const uint32_t word = pairing_captured(self, clock);
        const uint32_t apart = distance(word, self->expected->words[clock]);
        const bool unknown = word == DUMP_UNKNOWN && apart;
        if (unknown || apart > self->tolerance) {
            found.first_mismatch = found.mismatches++ ? found.first_mismatch : clock;
            found.unknown += unknown;
        }
        if (!unknown) {
            found.worst_error = apart > found.worst_error ? apart : found.worst_error;
            lowest = word < lowest ? word : lowest;
            highest = word > highest ? word : highest;
        }
    }
    const bool whole = range.end - range.first == self->expected->count - self->first_compared;
    found.moves = lowest <= highest && (whole || (range.end - range.first >= FEWEST_WORDS &&
                                                  highest - lowest > 2 * self->tolerance));
    return found;
}

typedef struct {
    const pairing *pair;
    int64_t highest; /* scores[i] is that of this latency less i */
    size_t count;
    uint16_t *scores;
    random_source random;
} search;

typedef uint32_t word_lanes __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef uint16_t score_lanes __attribute__((vector_size(2 * LANES), aligned(2), may_alias));

/* Most of a search is spent here. Explicit vectors keep it quick in instrumented builds too. */
CPU_CLONES static void add_costs(uint16_t *restrict scores, const uint32_t *restrict expected,
                                 size_t count, uint32_t word)
{
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        const word_lanes words = *(const word_lanes *)(expected + i);
        const word_lanes below = (word_lanes)(words < word);
        const word_lanes apart = ((words - word) ^ below) - below;
        const word_lanes score = (MOST_COST - apart) & (word_lanes)(apart < MOST_COST);
        *(score_lanes *)(scores + i) += __builtin_convertvector(score, score_lanes);
    }
    for (; i < count; i++) {
        scores[i] = (uint16_t)(scores[i] + MOST_COST - cost_of(expected[i], word));
    }
}

static void probe(search *self, size_t index)
{
    const int64_t clock = (int64_t)index - self->highest;
    const int64_t first = most(0, -clock);
    const int64_t end = least((int64_t)self->count, (int64_t)self->pair->expected->count - clock);
    if (first < end) {
        add_costs(self->scores + first, self->pair->expected->words + clock + first,
                  (size_t)(end - first), self->pair->captured->words[index]);
    }
}

static int64_t best_latency(const search *self, int64_t preferred)
{
    size_t best = 0;
    for (size_t i = 1; i < self->count; i++) {
        const bool nearer = llabs(self->highest - (int64_t)i - preferred) <
                            llabs(self->highest - (int64_t)best - preferred);
        best = self->scores[i] > self->scores[best] ||
                       (self->scores[i] == self->scores[best] && nearer)
                   ? i
                   : best;
    }
    return self->highest - (int64_t)best;
}

/* The cost of the whole capture. `places` gets a fair sample of where it lies. */
static uint64_t whole_cost(search *self, int64_t latency, size_t places[LATER_PROBES],
                           size_t *count)
{
    const pairing *pair = self->pair;
    uint64_t cost = 0;
    size_t differing = 0;
    for (size_t i = 0; i < pair->captured->count; i++) {
        const int64_t clock = (int64_t)i - latency;
        const bool paired = clock >= 0 && clock < (int64_t)pair->expected->count;
        const uint32_t own =
            paired ? cost_of(pair->captured->words[i], pair->expected->words[clock]) : MOST_COST;
        cost += own;
        if (paired && own > pair->tolerance && clock >= (int64_t)pair->first_compared) {
            const size_t slot = differing < LATER_PROBES
                                    ? differing
                                    : random_below(&self->random, (uint32_t)differing + 1);
            differing++;
            if (slot < LATER_PROBES) {
                places[slot] = i;
            }
        }
    }
    *count = min_size(differing, LATER_PROBES);
    return cost;
}

typedef struct {
    int64_t latency;
    uint64_t cost;
    bool matches;
} fit;

static bp_status search_between(const pairing *pair, int64_t lowest, int64_t highest,
                                int64_t preferred, fit *best, bp_error *error)
{
    search self = {.pair = pair, .highest = highest, .count = (size_t)(highest - lowest + 1)};
    self.scores = calloc(self.count, sizeof *self.scores);
    if (!self.scores) {
        return FAIL_MEMORY(error, "the search for the latency");
    }
    for (size_t i = 0; i < FIRST_PROBES; i++) {
        probe(&self, random_below(&self.random, (uint32_t)pair->captured->count));
    }
    *best = (fit){.cost = UINT64_MAX};
    for (int round = 0; round < ROUNDS && !best->matches; round++) {
        const int64_t latency = best_latency(&self, preferred);
        if (round > 1 && latency == best->latency) {
            break;
        }
        size_t places[LATER_PROBES];
        size_t count = 0;
        const uint64_t cost = whole_cost(&self, latency, places, &count);
        *best = cost < best->cost ? (fit){latency, cost, count == 0} : *best;
        for (size_t i = 0; i < count; i++) {
            probe(&self, places[i]);
        }
    }
    free(self.scores);
    return BP_OK;
}

/* Those at the start that are unknown, or do not move: a device in reset. */
static int64_t idle_words(const dump *signal)
{
    const uint32_t *words = signal->words;
    size_t count = 1;
    while (count < signal->count &&
           (words[count] == words[count - 1] || words[count - 1] == DUMP_UNKNOWN)) {
        count++;
    }
    return (int64_t)count;
}

bp_status pairing_align(pairing *self, bp_error *error)
{
    const int64_t captured = (int64_t)self->captured->count;
    const int64_t expected = (int64_t)self->expected->count;
    const int64_t idle = most(idle_words(self->captured) - idle_words(self->expected), 0);
    /* At least half of the shorter must have partners. */
    const int64_t overlap = (least(most(captured - idle, 1), expected) + 1) / 2;
    const int64_t lowest = overlap - expected;
    const int64_t highest = captured - overlap;
    fit near;
    fit far;
    TRY(search_between(self, most(lowest, -NEARBY_CLOCKS),
                       least(highest, idle + most(captured - expected, 0) + NEARBY_CLOCKS), 0,
                       &near, error));
    self->latency = near.latency;
    if (near.matches && pairing_differences(self).moves) {
        return BP_OK;
    }
    TRY(search_between(self, lowest, highest, 0, &far, error));
    /* A long run that is at fault can look better some lines away, so that needs strong evidence.
     */
    const uint64_t margin = captured > expected / 4 ? 8 : 2;
    const uint64_t shared = (uint64_t)most(captured - expected, 0) * MOST_COST;
    self->latency = (far.cost - shared) * margin < near.cost - shared ? far.latency : near.latency;
    return BP_OK;
}

static uint32_t *count_ones(const dump *words)
{
    uint32_t *ones = malloc(words->count * sizeof *ones);
    for (size_t i = 0; ones && i < words->count; i++) {
        ones[i] = MOST_COST / 2 * (uint32_t)__builtin_popcount(words->words[i]);
    }
    return ones;
}

bp_status pairing_align_unwired(pairing *self, bp_error *error)
{
    const dump captured = {.words = count_ones(self->captured), .count = self->captured->count};
    const dump expected = {.words = count_ones(self->expected), .count = self->expected->count};
    pairing ones = {&captured, &expected, self->first_compared, self->bits, 0, 0};
    const bp_status status = captured.words && expected.words
                                 ? pairing_align(&ones, error)
                                 : FAIL_MEMORY(error, "the search for the latency");
    self->latency = ones.latency;
    free(captured.words);
    free(expected.words);
    return status;
}

bp_status pairing_align_nearby(pairing *self, bp_error *error)
{
    const size_t mismatches = pairing_differences(self).mismatches;
    fit best;
    TRY(search_between(self, self->latency - NEARBY_CLOCKS / 4, self->latency + NEARBY_CLOCKS / 4,
                       self->latency, &best, error));
    pairing moved = *self;
    moved.latency = best.latency;
    self->latency =
        2 * pairing_differences(&moved).mismatches < mismatches ? best.latency : self->latency;
    return BP_OK;
}
