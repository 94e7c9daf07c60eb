/* RGB video: making a VGA signal, and capturing one. docs/vga.md has both. `observer` may be NULL.
 */
#ifndef BACKPORCH_VGA_H
#define BACKPORCH_VGA_H

#include "dac.h"
#include "input.h"
#include "pll.h"

/* The names of the VESA modes in turn; NULL past the last. They are static. */
BP_API const char *bp_vga_mode_at(size_t index);

/* Zero is the default of every member but the paths. Later releases may add members at the end. */
typedef struct {
    bp_input input;
    const char *mode; /* a VESA mode or a modeline; NULL: 1024x768@60 */
    const char *output_path;
    const bp_dac_part *dac; /* NULL: ideal */
} bp_vga_options;

/* The members by name, but for `input` and `dac`. The table is static. */
BP_API const bp_setting *bp_vga_settings(void);

BP_API bp_status bp_vga(const bp_vga_options *options, const bp_observer *observer,
                        bp_error *error);

/* Start from bp_vga_capture_options_default(): later releases may add members at the end. Arrays
 * are of the two converters. */
typedef struct {
    const char *path;
    bp_loop loop;
    const char *output_path;    /* .png; may be NULL */
    const char *reference_path; /* the picture that was sent, for PSNR; may be NULL */
    int64_t skipped_frames;
    double bandwidth_per_rate; /* of the front end, over the pixel rate */
    double noise_mv;
    double gain_error[2];
    double offset_mv[2];
    double bow_lsb[2];
    double skew_ps[2];
    double phase[2]; /* steps of 32; NaN: search */
    bool unclamped;
    bool uncalibrated;
    bool swaps;
} bp_vga_capture_options;

BP_API bp_vga_capture_options bp_vga_capture_options_default(void);

/* The members by name, but for `path` and `loop`. The table is static. */
BP_API const bp_setting *bp_vga_capture_settings(void);

/* The `capture` command. The caller destroys *report, which is NULL on failure. */
BP_API bp_status bp_vga_capture(const bp_vga_capture_options *options, const bp_observer *observer,
                                bp_report **report, bp_error *error);

#endif
