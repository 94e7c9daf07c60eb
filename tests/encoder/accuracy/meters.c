#include "meters.h"

static int clock_at(double time_us)
{
    return (int)lround(time_us * CLOCKS_PER_US);
}

reading read_span(const recording *from, channel which, int line, double start_us, double end_us)
{
    const tv_system *tv = from->tv;
    const int first = clock_at(start_us);
    const int count = clock_at(end_us) - first;
    const double complex advance = carrier(tv, 0, 1) / carrier(tv, 0, 0);
    double complex phasor = carrier(tv, line, first);
    double sum_x = 0;
    double complex sum_p = 0;
    double complex sum_pp = 0;
    double complex sum_xp = 0;
    for (int i = 0; i < count; i++) {
        const double x = mv_at(from, which, line, first + i);
        sum_x += x;
        sum_p += phasor;
        sum_pp += phasor * phasor;
        sum_xp += x * phasor;
        phasor *= advance;
    }
    /* x = level + a p + conj(a p). With the means taken out, r = conj(a) n + a q. */
    const double complex r = sum_xp - sum_x * sum_p / count;
    const double complex q = sum_pp - sum_p * sum_p / count;
    const double n = count - creal(sum_p * conj(sum_p)) / count;
    const double complex a = (n * conj(r) - conj(q) * r) / (n * n - creal(q * conj(q)));
    const double complex vector = 2 * I * a;
    return (reading){(sum_x - 2 * creal(a * sum_p)) / count,
                     v_sign(tv, line) > 0 ? vector : conj(vector)};
}

reading read_burst(const recording *from, channel which, int line)
{
    const double start_us = from->tv->burst_start_us;
    const double length_us = 1e6 * from->tv->burst_cycles / from->tv->subcarrier_hz;
    return read_span(from, which, line, start_us + 0.35, start_us + length_us - 0.35);
}

reading read_bar(const recording *from, channel which, int line, int position)
{
    const double centre_us = FIRST_BAR_US + (position + 0.5) * BAR_US;
    return read_span(from, which, line, centre_us - 1.5, centre_us + 1.5);
}

trace luma_trace(const tv_system *tv, const bp_encoder_config *config, stimulus input)
{
    recording made = record(tv, config, input, PICTURE_LINE + 1);
    trace line;
    for (int clock = 0; clock < TRACE_CLOCKS; clock++) {
        line.mv[clock] = mv_at(&made, LUMA, PICTURE_LINE, clock);
    }
    recording_free(&made);
    return line;
}

trace chroma_trace(const tv_system *tv, const bp_encoder_config *config, stimulus input,
                   double axis_deg, int lines)
{
    bp_encoder_config ahead = config ? *config : config_for(tv);
    recording sine = record(tv, &ahead, input, PICTURE_LINE + lines);
    ahead.dds_phase_deg = 90;
    recording cosine = record(tv, &ahead, input, PICTURE_LINE + lines);
    const double complex to_axis = turned(-axis_deg);
    trace mean = {{0}};
    for (int line = PICTURE_LINE; line < PICTURE_LINE + lines; line++) {
        for (int clock = 0; clock < TRACE_CLOCKS; clock++) {
            const double complex vector =
                (mv_at(&cosine, CHROMA, line, clock) + I * mv_at(&sine, CHROMA, line, clock)) *
                conj(carrier(tv, line, clock));
            mean.mv[clock] +=
                creal((v_sign(tv, line) > 0 ? vector : conj(vector)) * to_axis) / lines;
        }
    }
    recording_free(&sine);
    recording_free(&cosine);
    return mean;
}

double tone_mv(const trace *line, double mhz)
{
    const int first = clock_at(15);
    const int count = clock_at(58) - first;
    double complex sum = 0;
    double weights = 0;
    for (int i = 0; i < count; i++) {
        const double weight = pow(sin(M_PI * i / count), 4);
        sum += weight * line->mv[first + i] * cexp(2 * M_PI * I * mhz * i / CLOCKS_PER_US);
        weights += weight;
    }
    return 2 * cabs(sum) / weights;
}

/* The polynomial through the six nearest samples. */
static double interpolate(const trace *line, double clock)
{
    const int first = (int)clock - 2;
    double sum = 0;
    for (int i = first; i < first + 6; i++) {
        double term = line->mv[i];
        for (int j = first; j < first + 6; j++) {
            term *= j == i ? 1 : (clock - j) / (i - j);
        }
        sum += term;
    }
    return sum;
}

static double crossing_us(const trace *line, int first, int last, double part)
{
    const double swing = line->mv[last] - line->mv[first];
    const double level = line->mv[first] + part * swing;
    double before = first;
    double after = last;
    while (after - before > 1e-4) {
        const double middle = (before + after) / 2;
        *((interpolate(line, middle) - level) * swing < 0 ? &before : &after) = middle;
    }
    return fabs(swing) > 20 ? before / CLOCKS_PER_US : NAN;
}

edge find_edge(const trace *line, double near_us, double reach_us)
{
    const int first = clock_at(near_us - reach_us);
    const int last = clock_at(near_us + reach_us);
    require(first >= 2 && last + 3 < TRACE_CLOCKS, "the edge at %g us is off the trace", near_us);
    return (edge){crossing_us(line, first, last, 0.5),
                  crossing_us(line, first, last, 0.9) - crossing_us(line, first, last, 0.1)};
}

void expect_between(const tv_system *tv, const char *what, double figure, double low, double high)
{
    print_message("%-9s %-44s %10.4f  (%g to %g)\n", tv->name, what, figure, low, high);
    require(figure >= low && figure <= high, "%s: %s is out of limits", tv->name, what);
}
