/* The standards' own numbers, typed apart from the library's table so that they can check it.
 * Sources: SMPTE 170M-2004, ITU-R BT.1700, BT.470-6 and BT.656. */
#ifndef TESTS_SUPPORT_SYSTEMS_H
#define TESTS_SUPPORT_SYSTEMS_H

#include <complex.h>
#include <stdbool.h>

#define CLOCKS_PER_US 27.0
#define CODES_PER_MV 0.784

/* Line numbers are those of BT.656; x.5 is the middle of line x. */
typedef struct {
    int lines;
    int line_clocks;
    int zero_h_word;
    int first_pixel_clocks; /* after 0H */
    int f_clear[2];         /* first and last line */
    int v_clear[2][2];
    double first_broad_line[2];
    double group_lines;         /* of equalising or broad pulses */
    double picture_lines[2][2]; /* from, to */
    double equalising_us;
    double sync_rise_us;
    double blanking_end_us;
    double blanking_rise_us;
} scanning;

typedef struct {
    const char *name;
    const scanning *scan;
    double subcarrier_hz;
    int sequence_frames;
    bool v_switch;
    int origin_line; /* the line that the system itself calls 1 */
    double sync_mv;
    double white_mv;
    double setup_mv;
    double burst_mv; /* peak to peak */
    double burst_start_us;
    double burst_cycles;
    const int (*no_burst)[3][2]; /* in odd frames, then in even frames */
} tv_system;

/* The same in every system. */
static const double SYNC_US = 4.7;
static const double BROAD_GAP_US = 4.7;
static const double FRONT_PORCH_US = 1.5;
static const double BURST_RISE_US = 0.3;

extern const tv_system PAL, PAL_N, PAL_M, NTSC, NTSC_J, PAL_60, NTSC_443;

/* Below, `line` counts from 0 at line 1 of field 1, and runs on through the frames. */

double line_us(const tv_system *tv);
int sequence_lines(const tv_system *tv);

/* The length of the sync pulse that starts at `half_line`, counted from 0; 0 if there is none. */
double pulse_us(const tv_system *tv, int half_line);

/* +1 or -1. */
int v_sign(const tv_system *tv, int line);

/* U + jV of the burst in mV, before the V switch; 0 on lines without one. */
double complex burst_vector_mv(const tv_system *tv, int line);

/* exp(j w t) at `clock` clocks after 0H of `line`. */
double complex carrier(const tv_system *tv, int line, int clock);

#endif
