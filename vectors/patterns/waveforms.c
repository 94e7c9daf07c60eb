/* Measuring waveforms, from the elements of ITU-T J.63 and ITU-R BT.1439. */
#include "vectors/patterns/paint.h"

enum {
    RISERS = 5,
    PACKETS = 6,
};

static const double SWEEP_TOP_MHZ = 6;
static const double PACKET_EDGE_US = 0.4; /* J.63 table III asks for more than 0.3 */
static const double PACKET_GAP_US = 0.4;

/* Instants are in H/128 after 0H. */
typedef struct {
    double riser_us;      /* D1 */
    double modulated_top; /* D2 */
    double modulated_phase_deg;
    double bar_end;      /* B2 */
    double pulse;        /* B1 */
    double colour_pulse; /* F */
    double colour_pulse_us;
    double packet_amplitude;          /* C2, peak */
    double packet_start[PACKETS + 1]; /* then the end of the last packet's room */
    double packet_mhz[PACKETS];
} elements;

/* Where B2, C1 and the pedestal start and where the pedestal ends, in both systems. */
static const double FIRST_INSTANT = 24;
static const double LAST_INSTANT = 124;

static const elements *elements_at(const place *at)
{
    static const elements J63_ANNEX_I = {
        .riser_us = 1 / 4.43,
        .modulated_top = 1,
        .modulated_phase_deg = 60,
        .bar_end = 44,
        .pulse = 52,
        .colour_pulse = 64,
        .colour_pulse_us = 2,
        .packet_amplitude = 0.3,
        .packet_start = {48, 60, 72, 84, 96, 108, 120},
        .packet_mhz = {0.5, 1, 2, 4, 4.8, 5.8},
    };
    static const elements J63_ANNEX_II = {
        .riser_us = 0.25,
        .modulated_top = 0.9,
        .modulated_phase_deg = 180,
        .bar_end = 60,
        .pulse = 68,
        .colour_pulse = 75,
        .colour_pulse_us = 1.5625,
        .packet_amplitude = 0.25,
        .packet_start = {36, 48, 56, 64, 72, 80, 88},
        .packet_mhz = {0.5, 1, 2, 3, 3.58, 4.2},
    };
    return at->is_625 ? &J63_ANNEX_I : &J63_ANNEX_II;
}

static double us_since(const place *at, double instant)
{
    return at->time_us - instant * at->line_us / 128;
}

/* 1 between two instants, with 2T edges. */
static double bar(const place *at, double from, double to)
{
    return sine_squared_step(us_since(at, from), two_t_us(at)) -
           sine_squared_step(us_since(at, to), two_t_us(at));
}

static colour with_subcarrier(const place *at, colour plain)
{
    const elements *j63 = elements_at(at);
    return modulated(plain.y * j63->modulated_top, 0.2, j63->modulated_phase_deg);
}

colour paint_ramp(const place *at)
{
    /* A sixteenth of the line at each end stays flat, so that blanking hides neither level. */
    return grey(fmin(fmax((16 * across(at) - 1) / 14, 0), 1));
}

colour paint_staircase(const place *at)
{
    double risers = 0;
    for (int riser = 1; riser <= RISERS; riser++) {
        risers += sine_squared_step(us_past(at, riser / (RISERS + 1.0)), elements_at(at)->riser_us);
    }
    return grey(risers / RISERS);
}

colour paint_mod_ramp(const place *at)
{
    return with_subcarrier(at, paint_ramp(at));
}

colour paint_mod_staircase(const place *at)
{
    return with_subcarrier(at, paint_staircase(at));
}

/* As many whole cycles as leave a gap before the next packet, from zero phase. */
static double packet(const place *at, int index)
{
    const elements *j63 = elements_at(at);
    const double mhz = j63->packet_mhz[index];
    const double offset_us = us_since(at, j63->packet_start[index]);
    const double room_us = offset_us - us_since(at, j63->packet_start[index + 1]);
    const double length_us = floor((room_us - PACKET_GAP_US) * mhz) / mhz;
    const double envelope = sine_squared_step(offset_us, PACKET_EDGE_US) -
                            sine_squared_step(offset_us - length_us, PACKET_EDGE_US);
    return j63->packet_amplitude * envelope * sin(2 * M_PI * mhz * offset_us);
}

colour paint_multiburst(const place *at)
{
    const double reference = at->is_625 ? 0.3 * (bar(at, FIRST_INSTANT, 32) - bar(at, 32, 40))
                                        : 0.5 * bar(at, FIRST_INSTANT, 32);
    double luma = 0.5 * bar(at, FIRST_INSTANT, LAST_INSTANT) + reference;
    for (int index = 0; index < PACKETS; index++) {
        luma += packet(at, index);
    }
    return grey(luma);
}

colour paint_sweep(const place *at)
{
    const double x = fmax(across(at), 0);
    const double cycles = SWEEP_TOP_MHZ * at->width_us * x * x / 2;
    return grey(0.5 + elements_at(at)->packet_amplitude * sin(2 * M_PI * cycles));
}

colour paint_pulse_bar(const place *at)
{
    const elements *j63 = elements_at(at);
    const double half_pulse =
        0.5 * sine_squared_pulse(us_since(at, j63->colour_pulse), j63->colour_pulse_us);
    const double luma = bar(at, FIRST_INSTANT, j63->bar_end) +
                        sine_squared_pulse(us_since(at, j63->pulse), two_t_us(at)) + half_pulse;
    /* PAL's phase serves every system: at PAL-M's 180 degrees, Cb would leave its range. */
    return modulated(luma, half_pulse, 60);
}

static double risers_from(const place *at, double first, double pitch, double end)
{
    double level = -sine_squared_step(us_since(at, end), elements_at(at)->riser_us);
    for (int riser = 0; riser < RISERS; riser++) {
        level += sine_squared_step(us_since(at, first + riser * pitch), elements_at(at)->riser_us) /
                 RISERS;
    }
    return level;
}

static double chroma_bar(const place *at, double from, double to)
{
    const double edge_us = at->is_625 ? 1 / 0.964 : 0.4 / 0.964;
    return sine_squared_step(us_since(at, from), edge_us) -
           sine_squared_step(us_since(at, to), edge_us);
}

static colour sum_of(colour a, colour b)
{
    return (colour){a.y + b.y, a.cb + b.cb, a.cr + b.cr};
}

colour paint_test_line(const place *at, size_t index)
{
    if (!at->is_625 && index == 0) {
        return sum_of(paint_pulse_bar(at), modulated(0.9 * risers_from(at, 92, 6, LAST_INSTANT),
                                                     0.2 * chroma_bar(at, 84, 122), 180));
    }
    if (!at->is_625) {
        return sum_of(paint_multiburst(at),
                      modulated(0,
                                0.1 * chroma_bar(at, 92, 120) + 0.1 * chroma_bar(at, 100, 120) +
                                    0.2 * chroma_bar(at, 108, 120),
                                90));
    }
    const double stairs = risers_from(at, 80, 8, LAST_INSTANT);
    switch (index) {
    case 0:
        return sum_of(paint_pulse_bar(at), grey(stairs));
    case 1: /* The interpolator is 0.23 dB down at 5.8 MHz, and J.63 allows 1 %. */
        return sum_of(paint_multiburst(at), grey(0.0267 * packet(at, PACKETS - 1)));
    case 2:
        return modulated(stairs + bar(at, FIRST_INSTANT, 44) +
                             sine_squared_pulse(us_since(at, 52), two_t_us(at)),
                         0.2 * chroma_bar(at, 60, 120), 60);
    default:
        return modulated(0.5 * bar(at, FIRST_INSTANT, LAST_INSTANT),
                         0.1 * chroma_bar(at, 28, 56) + 0.2 * chroma_bar(at, 36, 56) +
                             0.2 * chroma_bar(at, 44, 56) + 0.3 * chroma_bar(at, 68, 120),
                         60);
    }
}
