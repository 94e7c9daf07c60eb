#include "systems.h"

#include <math.h>

#define IRE (1000.0 / 140)
#define NTSC_HZ (315e6 / 88)
#define PAL_HZ 4433618.75

static const scanning LINES_625 = {
    .lines = 625,
    .line_clocks = 1728,
    .zero_h_word = 24,
    .first_pixel_clocks = 264,
    .f_clear = {1, 312},
    .v_clear = {{23, 310}, {336, 623}},
    .first_broad_line = {1, 313.5},
    .group_lines = 2.5,
    .picture_lines = {{23.5, 311}, {336, 623.5}},
    .equalising_us = 2.35,
    .sync_rise_us = 0.2,
    .blanking_end_us = 10.5,
    .blanking_rise_us = 0.3,
};

static const scanning LINES_525 = {
    .lines = 525,
    .line_clocks = 1716,
    .zero_h_word = 32,
    .first_pixel_clocks = 244,
    .f_clear = {4, 265},
    .v_clear = {{20, 263}, {283, 525}},
    .first_broad_line = {4, 266.5},
    .group_lines = 3,
    .picture_lines = {{21, 263.5}, {283.5, 526}},
    .equalising_us = 2.3,
    .sync_rise_us = 0.14,
    .blanking_end_us = 9.2,
    .blanking_rise_us = 0.14,
};

static const int NTSC_GAPS[2][3][2] = {{{1, 9}, {264, 272}}, {{1, 9}, {264, 272}}};
static const int PAL_GAPS[2][3][2] = {{{1, 6}, {310, 318}, {622, 625}},
                                      {{1, 5}, {311, 319}, {623, 625}}};
static const int PAL_M_GAPS[2][3][2] = {{{1, 11}, {263, 273}, {525, 525}}, {{1, 10}, {262, 272}}};

/* clang-format off */
const tv_system
    PAL      = {"pal",      &LINES_625, PAL_HZ,               4, true,  1,
                300,      700,       0,         300,         5.6,            10, PAL_GAPS},
    PAL_N    = {"pal-n",    &LINES_625, 3582056.25,           4, true,  1,
                300,      700,       0,         300,         5.6,            9,  PAL_GAPS},
    PAL_M    = {"pal-m",    &LINES_525, 227.25 * 4.5e6 / 286, 4, true,  4,
                40 * IRE, 100 * IRE, 7.5 * IRE, 42.86 * IRE, 5.3,            9,  PAL_M_GAPS},
    NTSC     = {"ntsc",     &LINES_525, NTSC_HZ,              2, false, 1,
                40 * IRE, 100 * IRE, 7.5 * IRE, 40 * IRE,    19e6 / NTSC_HZ, 9,  NTSC_GAPS},
    NTSC_J   = {"ntsc-j",   &LINES_525, NTSC_HZ,              2, false, 1,
                40 * IRE, 100 * IRE, 0,         40 * IRE,    19e6 / NTSC_HZ, 9,  NTSC_GAPS},
    /* No standard fixes the phase origin or the burst gaps of these two. */
    PAL_60   = {"pal-60",   &LINES_525, PAL_HZ,               4, true,  1,
                300,      700,       0,         300,         5.6,            10, PAL_M_GAPS},
    NTSC_443 = {"ntsc-443", &LINES_525, PAL_HZ,               2, false, 1,
                40 * IRE, 100 * IRE, 7.5 * IRE, 40 * IRE,    19e6 / NTSC_HZ, 9,  NTSC_GAPS};
/* clang-format on */

double line_us(const tv_system *tv)
{
    return tv->scan->line_clocks / CLOCKS_PER_US;
}

int sequence_lines(const tv_system *tv)
{
    return tv->sequence_frames * tv->scan->lines;
}

double pulse_us(const tv_system *tv, int half_line)
{
    const scanning *scan = tv->scan;
    for (int field = 0; field < 2; field++) {
        const double first_equalising = scan->first_broad_line[field] - scan->group_lines;
        const double since =
            fmod(1 + half_line / 2.0 + scan->lines - first_equalising, scan->lines);
        const int group = (int)(since / scan->group_lines);
        if (group < 3) {
            return group == 1 ? line_us(tv) / 2 - BROAD_GAP_US : scan->equalising_us;
        }
    }
    return half_line % 2 ? 0 : SYNC_US;
}

int v_sign(const tv_system *tv, int line)
{
    return tv->v_switch && (line + 1 - tv->origin_line) % 2 ? -1 : 1;
}

double complex burst_vector_mv(const tv_system *tv, int line)
{
    const int number = line % tv->scan->lines + 1;
    for (int i = 0; i < 3; i++) {
        const int *gap = tv->no_burst[line / tv->scan->lines % 2][i];
        if (number >= gap[0] && number <= gap[1]) {
            return 0;
        }
    }
    return tv->burst_mv / 2 * (tv->v_switch ? (-1 + I) / sqrt(2) : -1);
}

double complex carrier(const tv_system *tv, int line, int clock)
{
    const double clocks = (line + 1.0 - tv->origin_line) * tv->scan->line_clocks + clock;
    const double turns = clocks * tv->subcarrier_hz / 27e6;
    return cexp(2 * M_PI * I * (turns - floor(turns)));
}
