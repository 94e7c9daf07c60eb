#include "analysis/video/sync_search.h"

#include <math.h>

#include "core/common.h"

enum {
    EDGE_STEPS = 3 /* from the middle of a smoothed edge to flat signal */
};

static const double narrowest_sync_us = 3.3;
static const double widest_sync_us = 6.2;
static const double shortest_line_us = 60;
static const double longest_line_us = 68;

size_t coarse_block(double sample_us)
{
    return (size_t)lround(0.25 / sample_us);
}

coarse_signal coarse_signal_of(const float *samples, size_t count, double sample_us, double sign,
                               float *values)
{
    const size_t block = coarse_block(sample_us);
    const size_t blocks = count / block;
    double sums[3] = {0};
    for (size_t k = 0; k < blocks; k++) {
        sums[k % 3] = 0;
        for (size_t i = 0; i < block; i++) {
            sums[k % 3] += samples[k * block + i];
        }
        if (k >= 2) {
            values[k - 2] = (float)(sign * (sums[0] + sums[1] + sums[2]) / (3.0 * (double)block));
        }
    }
    return (coarse_signal){.values = values,
                           .count = blocks > 2 ? blocks - 2 : 0,
                           .step_us = (double)block * sample_us,
                           .first_us = (3.0 * (double)block - 1) / 2 * sample_us};
}

typedef struct {
    double mean;
    double lowest;
    double highest;
} stretch;

static stretch stretch_of(const coarse_signal *signal, size_t from, size_t to)
{
    stretch found = {0, INFINITY, -INFINITY};
    to = min_size(to, signal->count);
    for (size_t k = from; k < to; k++) {
        const double value = signal->values[k];
        found.mean += value;
        found.lowest = value < found.lowest ? value : found.lowest;
        found.highest = value > found.highest ? value : found.highest;
    }
    found.mean /= (double)(to - from);
    return found;
}

static size_t steps(const coarse_signal *signal, double us)
{
    return (size_t)(us / signal->step_us + 0.5);
}

/* Where the signal crosses `level` between values k and k + 1. */
static double crossing_us(const coarse_signal *signal, size_t k, double level)
{
    const float *values = signal->values;
    return signal->first_us +
           signal->step_us * ((double)k + (level - values[k]) / (values[k + 1] - values[k]));
}

/* Starts from the trailing edge, which a capture that begins at 0H has too. */
static bool is_sync_end(const coarse_signal *signal, size_t rise, sync_candidate *found)
{
    const float *values = signal->values;
    const size_t flat = steps(signal, 2.7);
    const stretch tip = stretch_of(signal, rise - flat, rise - EDGE_STEPS + 1);
    const stretch porch = stretch_of(signal, rise + EDGE_STEPS, rise + flat + 1);
    const double depth = porch.mean - tip.mean;
    const double middle = tip.mean + depth / 2;
    if (!(depth > 0) || tip.highest - tip.lowest > 0.25 * depth ||
        porch.highest - porch.lowest > 0.4 * depth) {
        return false;
    }
    size_t last_low = rise - EDGE_STEPS;
    while (values[last_low + 1] < middle) {
        last_low++;
    }
    size_t first_low = last_low;
    while (first_low > 0 && last_low - first_low < 3 * flat && values[first_low - 1] < middle) {
        first_low--;
    }
    if (last_low - first_low == 3 * flat) {
        return false;
    }
    const double rise_us = crossing_us(signal, last_low, middle);
    const double fall_us = first_low ? crossing_us(signal, first_low - 1, middle) : 0;
    *found = (sync_candidate){first_low ? fall_us : fmin(rise_us - 4.7, 0), porch.mean, depth};
    return rise_us - fall_us >= narrowest_sync_us && rise_us - fall_us <= widest_sync_us &&
           stretch_of(signal, rise, rise + steps(signal, 62)).lowest > tip.mean - 0.4 * depth;
}

bool sync_search_next(coarse_signal *signal, sync_candidate *found)
{
    const float *values = signal->values;
    const size_t flat = steps(signal, 2.7);
    for (size_t k = signal->next > flat ? signal->next : flat; k + flat < signal->count; k++) {
        float slopes[3];
        for (size_t i = 0; i < 3; i++) {
            slopes[i] = values[k + i + 1] - values[k + i - 3];
        }
        if (slopes[1] > 0 && slopes[1] >= slopes[0] && slopes[1] > slopes[2] &&
            is_sync_end(signal, k, found)) {
            signal->next = k + flat;
            return true;
        }
    }
    return false;
}

sync_vote sync_search_vote(coarse_signal signal)
{
    sync_vote vote = {0};
    sync_candidate before = {0};
    sync_candidate found;
    size_t candidates = 0;
    for (; sync_search_next(&signal, &found); before = found) {
        const double line_us = found.fall_us - before.fall_us;
        if (candidates++ == 0) {
            vote.first = found;
        } else if (line_us > shortest_line_us && line_us < longest_line_us &&
                   fabs(found.depth - before.depth) < 0.3 * found.depth) {
            vote.first = vote.score++ ? vote.first : before;
            vote.line_us += (line_us - vote.line_us) / (double)vote.score;
        }
    }
    const double length_us = (double)signal.count * signal.step_us;
    if (candidates == 1 && length_us < 2 * longest_line_us + 10) {
        vote.score = 1;
    } else if (2 * vote.score < candidates) {
        vote.score = 0;
    }
    return vote;
}
