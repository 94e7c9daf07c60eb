/* From a composite signal back to pictures. docs/decoding.md has the method. */
#ifndef BACKPORCH_DECODE_H
#define BACKPORCH_DECODE_H

#include "capture.h"
#include "standard.h"

/* Zero is the default of every member but the two paths. Later releases may add members at the
 * end. */
typedef struct {
    bp_capture capture;
    const char *output_path;     /* .png: one frame; .y4m, or "-": every whole frame */
    const bp_standard *standard; /* whose levels to assume; NULL: as detected */
    int64_t skipped_frames;
    int64_t frames; /* of a Y4M, at most */
    bool whole_raster;
    double
        hue_deg; /* added to every hue of NTSC; in PAL it turns the burst, as a phase error would */
} bp_decode_options;

/* The members of bp_decode_options by name, but for `capture`. The table is static. */
BP_API const bp_setting *bp_decode_settings(void);

/* A capture with no whole frame gives the most complete one, and a warning. `observer` may be
 * NULL. */
BP_API bp_status bp_decode(const bp_decode_options *options, const bp_observer *observer,
                           bp_error *error);

#endif
