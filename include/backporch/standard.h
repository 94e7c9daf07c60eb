/* The television standards, as physical quantities.
 *
 * Lines count from 1, as in BT.656, also for PAL-M. Times run from 0H, the half-amplitude point of
 * the falling sync edge, to half amplitude; rise times are 10-90 %. The library owns every object
 * here and never changes it. */
#ifndef BACKPORCH_STANDARD_H
#define BACKPORCH_STANDARD_H

#include "base.h"

/* The DAC's scale at 10 bits, the same for every standard. */
#define BP_CODES_PER_VOLT 784
#define BP_SYNC_TIP_CODE 16
#define BP_CHROMA_REST_CODE 512
#define BP_COMPONENT_BLANKING_CODE                                                                 \
    251 /* RGB and YPbPr have 700 mV over 300 of sync, in every standard */

/* Set-up, where there is one, as a fraction of white. */
#define BP_SETUP_FRACTION 0.075

/* Lines `first` to `last`, both included. {0, 0} is no line. */
typedef struct {
    int first;
    int last;
} bp_line_range;

/* The scanning of 525 or 625 lines. Half line 0 starts at 0H of line 1. */
typedef struct {
    int lines;
    int line_clocks;
    int zero_h_word;          /* words from the first of EAV to 0H */
    int active_word;          /* words from the first of EAV to the first Cb */
    int field_first_line[2];  /* where F falls, and where it rises */
    bp_line_range v_clear[2]; /* lines with V = 0 */
    int pulses_per_group;     /* equalising, then broad, then equalising pulses */
    int broad_half_line[2];   /* the first broad pulse of each field */
    int picture_half_line[2]; /* the first half line of each field's picture */
    int picture_half_lines;   /* the length of each field's picture */
    double sync_width_us;
    double equalising_width_us;
    double broad_gap_us;
    double sync_rise_ns;
    double blanking_end_us;
    double front_porch_us;
    double blanking_rise_ns;
    double half_line_blanking_us; /* from the middle of a line to a picture that starts there */
} bp_raster;

typedef struct {
    const char *name;
    const char *description;
    const bp_raster *raster;
    uint32_t subcarrier_cycles; /* fsc / 27 MHz = subcarrier_cycles / subcarrier_clocks */
    uint32_t subcarrier_clocks;
    double subcarrier_tolerance_hz;
    bool line_locked;    /* the subcarrier repeats every colour sequence */
    int sequence_frames; /* 2 or 4 */
    /* SC/H = 0 means phase 0 at 0H of line 1 plus this many lines: 3 for PAL-M, else 0. */
    int phase_origin_lines;
    /* PAL: the parity of the lines that carry +V in the first frame. -1 without a V switch. */
    int plus_v_parity;
    double sync_mv;         /* depth below blanking */
    double white_mv;        /* above blanking */
    double setup_mv;        /* black above blanking */
    double burst_mv;        /* peak to peak */
    double burst_phase_deg; /* from the U axis, on lines with +V */
    double burst_start_us;
    double burst_cycles;
    double burst_rise_ns;
    const bp_line_range (*no_burst)[3]; /* [0] in frames 1 and 3, [1] in frames 2 and 4 */
} bp_standard;

/* The standards in turn; NULL past the last. */
BP_API const bp_standard *bp_standard_at(size_t index);

/* Looks a name up in any case. BP_ERROR_ARGUMENT lists the names. */
BP_API bp_status bp_standard_find(const char *name, const bp_standard **standard, bp_error *error);

/* `pal` for 625 lines, `ntsc` for 525, otherwise NULL. */
BP_API const bp_standard *bp_standard_for_lines(int lines);

BP_API double bp_standard_subcarrier_hz(const bp_standard *standard);

/* Samples in a frame at 27 MHz: 1 080 000 or 900 900. */
BP_API size_t bp_standard_frame_clocks(const bp_standard *standard);

/* The 10-bit code of blanking level. */
BP_API int bp_standard_blanking_code(const bp_standard *standard);

#endif
