#include "analysis/vbi/slicer.h"

#include <math.h>

static const double least_swing_mv = 120;

static double rough_mv(const video_line *line, double us)
{
    /* Not fmin and fmax, which are calls. */
    const double wanted = (us - line->first_us) / line->sample_us;
    const double last = (int)line->count - 2;
    const double not_early = wanted > 0 ? wanted : 0;
    const double place = not_early < last ? not_early : last;
    const int at = (int)place;
    return line->mv[at] + (line->mv[at + 1] - line->mv[at]) * (place - at);
}

/* The mean of the known ones less that of the known zeros, over the middle half of each. */
static double swing_mv(const video_line *line, const bit_format *format, double start_us,
                       double *middle_mv)
{
    double sums[2] = {0};
    double counts[2] = {0};
    for (size_t i = 0; format->known[i]; i++) {
        for (int side = -1; side <= 1 && format->known[i] != '?'; side++) {
            sums[format->known[i] == '1'] +=
                rough_mv(line, start_us + ((double)i + 0.5 + 0.35 * side) * format->bit_us);
            counts[format->known[i] == '1']++;
        }
    }
    *middle_mv = (sums[1] / counts[1] + sums[0] / counts[0]) / 2;
    return sums[1] / counts[1] - sums[0] / counts[0];
}

bool slice_line(const video_line *line, const bit_format *format, sliced_line *out)
{
    const double step_us = format->bit_us / 8;
    double best_mv = least_swing_mv;
    double threshold_mv = NAN;
    for (int i = 0; i * step_us <= format->latest_us - format->earliest_us; i++) {
        double middle_mv = 0;
        const double found_mv =
            swing_mv(line, format, format->earliest_us + i * step_us, &middle_mv);
        if (found_mv > best_mv) {
            best_mv = found_mv;
            threshold_mv = middle_mv;
            out->start_us = format->earliest_us + i * step_us;
        }
    }
    const char *known = format->known;
    double ones = 0;
    out->high_mv = 0;
    for (size_t i = 0; i < format->bits && !isnan(threshold_mv); i++, known += *known != '\0') {
        const double mv = video_mv_at(line, out->start_us + ((double)i + 0.5) * format->bit_us);
        out->bits[i] = mv > threshold_mv;
        if (*known == (out->bits[i] ? '0' : '1')) {
            return false;
        }
        out->high_mv += out->bits[i] ? (mv - out->high_mv) / ++ones : 0;
    }
    return !isnan(threshold_mv);
}

unsigned sliced_value(const sliced_line *self, size_t first, size_t count)
{
    unsigned value = 0;
    for (size_t i = 0; i < count; i++) {
        value |= (unsigned)self->bits[first + i] << i;
    }
    return value;
}
