/* What to encode: a BT.656 stream, a picture, a video or a pattern. */
#ifndef BACKPORCH_INPUT_H
#define BACKPORCH_INPUT_H

#include "setting.h"
#include "standard.h"

typedef enum {
    BP_INPUT_AUTO, /* told from the content */
    BP_INPUT_UYVY,
    BP_INPUT_V210,
    BP_INPUT_FFMPEG,
} bp_input_format;

typedef enum {
    BP_FIELDS_AUTO,
    BP_FIELDS_PROGRESSIVE,
    BP_FIELDS_TOP_FIRST,
    BP_FIELDS_BOTTOM_FIRST,
} bp_field_order;

typedef enum {
    BP_MATRIX_AUTO,
    BP_MATRIX_601,
    BP_MATRIX_709,
} bp_colour_matrix;

/* Services in the vertical interval; zero is none. docs/vertical-interval.md has the details. */
typedef struct {
    bool test_lines;
    const char *wss;             /* an aspect, such as "16:9", or the 14 bits as a number */
    const char *vitc;            /* of the first frame: "10:00:00:00"; with ';' for drop frame */
    const char *vitc_lines;      /* such as "19,332" */
    const char *captions_path;   /* SCC, for line 21 */
    const char *captions_2_path; /* for line 284 */
    const char *captions_start;  /* the time code of the first frame, without `vitc` */
    const char *teletext_path;   /* .t42 */
    const char *teletext_lines;
    bool pass_through; /* what a stream has on the other lines */
} bp_vbi;

/* Laid over the picture; zero is nothing. Places are in pixels and rows of a frame. */
typedef struct {
    const char *text;        /* UTF-8 */
    const char *sprite_path; /* PNG */
    int64_t left;
    int64_t top;
    int64_t step_right; /* each field */
    int64_t step_down;
} bp_overlay;

/* Zero is the default of every member but `path`. Later releases may add members at the end. */
typedef struct {
    const char *path; /* a file, "-" for standard input, or "pattern:NAME" */
    int64_t frames;   /* 0: all of a video; one colour sequence of a still or a pattern */
    int64_t skip_frames;
    bp_input_format format;
    int64_t raw_width; /* of UYVY or v210 */
    int64_t raw_height;
    bp_field_order field_order;
    bp_colour_matrix matrix;
    bool loop; /* start again at the end, until `frames` or for ever */
    bp_vbi vbi;
    bp_overlay overlay;
} bp_input;

/* What a job made of its input. Later releases may add members at the end. */
typedef struct {
    const bp_standard *standard;
    uint64_t frames;
    bool repaired; /* the input was a damaged BT.656 stream; a warning has the details */
} bp_input_summary;

/* The members of bp_input by name, all but `path`. The table is static. */
BP_API const bp_setting *bp_input_settings(void);

#endif
