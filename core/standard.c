/* The table of standards. 525 lines: SMPTE 170M-2004. 625 lines and PAL-M: ITU-R BT.1700 part B,
 * tables 1 to 3 and figures 8 and 9. Word positions and flags: ITU-R BT.656. */
#include <backporch/standard.h>

#include <math.h>

#include "core/error.h"
#include "core/names.h"

#define IRE_MV (1000.0 / 140.0)

static const bp_raster raster_625 = {
    .lines = 625,
    .line_clocks = 1728,
    .zero_h_word = 24,
    .active_word = 288,
    .field_first_line = {1, 313},
    .v_clear = {{23, 310}, {336, 623}},
    .pulses_per_group = 5,
    .broad_half_line = {0, 625},    /* lines 1 and 313.5 */
    .picture_half_line = {45, 670}, /* lines 23.5 and 336 */
    .picture_half_lines = 575,
    .sync_width_us = 4.7,
    .equalising_width_us = 2.35,
    .broad_gap_us = 4.7,
    .sync_rise_ns = 200,
    .blanking_end_us = 10.5,
    .front_porch_us = 1.5,
    .blanking_rise_ns = 300,
    .half_line_blanking_us = 10.5, /* field blanking is 25 lines and one line blanking */
};

static const bp_raster raster_525 = {
    .lines = 525,
    .line_clocks = 1716,
    .zero_h_word = 32,
    .active_word = 276,
    .field_first_line = {4, 266},
    .v_clear = {{20, 263}, {283, 525}},
    .pulses_per_group = 6,
    .broad_half_line = {6, 531},    /* lines 4 and 266.5 */
    .picture_half_line = {40, 565}, /* lines 21 and 283.5 */
    .picture_half_lines = 485,
    .sync_width_us = 4.7,
    .equalising_width_us = 2.3,
    .broad_gap_us = 4.7,
    .sync_rise_ns = 140,
    .blanking_end_us = 9.2,
    .front_porch_us = 1.5,
    .blanking_rise_ns = 140,
    .half_line_blanking_us = 0, /* field blanking is 20 lines and one front porch */
};

static const bp_line_range no_burst_pal[2][3] = {{{1, 6}, {310, 318}, {622, 625}},
                                                 {{1, 5}, {311, 319}, {623, 625}}};
static const bp_line_range no_burst_pal_m[2][3] = {{{1, 11}, {263, 273}, {525, 525}},
                                                   {{1, 10}, {262, 272}}};
static const bp_line_range no_burst_ntsc[2][3] = {{{1, 9}, {264, 272}}, {{1, 9}, {264, 272}}};

#define SUBCARRIER_443 .subcarrier_cycles = 709379, .subcarrier_clocks = 4320000
#define SUBCARRIER_358 .subcarrier_cycles = 35, .subcarrier_clocks = 264
#define LEVELS_625 .sync_mv = 300, .white_mv = 700, .burst_mv = 300
#define LEVELS_525 .sync_mv = 40 * IRE_MV, .white_mv = 100 * IRE_MV
#define COLOUR_PAL .sequence_frames = 4, .burst_phase_deg = 135, .burst_rise_ns = 300
/* The burst starts 19 cycles of 315/88 MHz after 0H. */
#define COLOUR_NTSC                                                                                \
    .sequence_frames = 2, .plus_v_parity = -1, .burst_mv = 40 * IRE_MV, .burst_phase_deg = 180,    \
    .burst_start_us = 19 * 88.0 / 315, .burst_cycles = 9, .burst_rise_ns = 300,                    \
    .no_burst = no_burst_ntsc

/* The first row of each raster is its default. PAL-M numbers its lines from the first broad pulse,
 * three lines on, so its "odd lines" with +V are even here. */
static const bp_standard standards[] = {
    {.name = "pal",
     .description = "625 lines, PAL B/D/G/H/I, 4.43 MHz",
     .raster = &raster_625,
     SUBCARRIER_443,
     .subcarrier_tolerance_hz = 1,
     .line_locked = true,
     LEVELS_625,
     COLOUR_PAL,
     .plus_v_parity = 1,
     .burst_start_us = 5.6,
     .burst_cycles = 10,
     .no_burst = no_burst_pal},
    {.name = "pal-n",
     .description = "625 lines, PAL of Argentina, 3.582 MHz",
     .raster = &raster_625,
     .subcarrier_cycles = 21227,
     .subcarrier_clocks = 160000,
     .subcarrier_tolerance_hz = 5,
     .line_locked = true,
     LEVELS_625,
     COLOUR_PAL,
     .plus_v_parity = 1,
     .burst_start_us = 5.6,
     .burst_cycles = 9,
     .no_burst = no_burst_pal},
    {.name = "ntsc",
     .description = "525 lines, NTSC-M, 3.58 MHz, with set-up",
     .raster = &raster_525,
     SUBCARRIER_358,
     .subcarrier_tolerance_hz = 10,
     .line_locked = true,
     LEVELS_525,
     .setup_mv = 7.5 * IRE_MV,
     COLOUR_NTSC},
    {.name = "ntsc-j",
     .description = "525 lines, NTSC of Japan, no set-up",
     .raster = &raster_525,
     SUBCARRIER_358,
     .subcarrier_tolerance_hz = 10,
     .line_locked = true,
     LEVELS_525,
     COLOUR_NTSC},
    {.name = "pal-m",
     .description = "525 lines, PAL of Brazil, 3.576 MHz, with set-up",
     .raster = &raster_525,
     .subcarrier_cycles = 303,
     .subcarrier_clocks = 2288,
     .phase_origin_lines = 3,
     .subcarrier_tolerance_hz = 5,
     .line_locked = true,
     LEVELS_525,
     .setup_mv = 7.5 * IRE_MV,
     .burst_mv = 100 * IRE_MV * 3 / 7, /* BT.470-6 table 2 item 2.15 */
     COLOUR_PAL,
     .plus_v_parity = 0,
     .burst_start_us = 5.3,
     .burst_cycles = 9,
     .no_burst = no_burst_pal_m},
    {.name = "pal-60",
     .description = "525 lines, PAL colour and levels, 4.43 MHz",
     .raster = &raster_525,
     SUBCARRIER_443,
     .subcarrier_tolerance_hz = 1,
     LEVELS_625,
     COLOUR_PAL,
     .plus_v_parity = 0,
     .burst_start_us = 5.6,
     .burst_cycles = 10,
     .no_burst = no_burst_pal_m},
    {.name = "ntsc-443",
     .description = "525 lines, NTSC colour at 4.43 MHz, with set-up",
     .raster = &raster_525,
     SUBCARRIER_443,
     .subcarrier_tolerance_hz = 1,
     LEVELS_525,
     .setup_mv = 7.5 * IRE_MV,
     COLOUR_NTSC},
};

const bp_standard *bp_standard_at(size_t index)
{
    return index < COUNT_OF(standards) ? &standards[index] : NULL;
}

bp_status bp_standard_find(const char *name, const bp_standard **standard, bp_error *error)
{
    const char *names[COUNT_OF(standards) + 1] = {NULL};
    for (size_t i = 0; i < COUNT_OF(standards); i++) {
        names[i] = standards[i].name;
    }
    size_t index = 0;
    TRY(names_find("standard", name, names, &index, error));
    *standard = &standards[index];
    return BP_OK;
}

const bp_standard *bp_standard_for_lines(int lines)
{
    for (size_t i = 0; i < COUNT_OF(standards); i++) {
        if (standards[i].raster->lines == lines) {
            return &standards[i];
        }
    }
    return NULL;
}

double bp_standard_subcarrier_hz(const bp_standard *standard)
{
    return (double)BP_CLOCK_HZ * standard->subcarrier_cycles / standard->subcarrier_clocks;
}

size_t bp_standard_frame_clocks(const bp_standard *standard)
{
    return (size_t)standard->raster->lines * (size_t)standard->raster->line_clocks;
}

int bp_standard_blanking_code(const bp_standard *standard)
{
    return BP_SYNC_TIP_CODE + (int)lround(standard->sync_mv * BP_CODES_PER_VOLT / 1000);
}
