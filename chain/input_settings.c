#include <backporch/input.h>

#include "core/setting_rows.h"

static const char *const formats[] = {"auto", "uyvy", "v210", "ffmpeg", NULL};
static const char *const field_orders[] = {"auto", "progressive", "top", "bottom", NULL};
static const char *const matrices[] = {"auto", "601", "709", NULL};

#define SETTINGS_OF bp_input
static const bp_setting settings[] = {
    OPTIONAL_ROW("frames", frames, INTEGER, "N", 1, 1e12,
                 "frames to make; else all, or one colour sequence of a still"),
    NUMBER_ROW("skip-frames", skip_frames, INTEGER, "N", 0, 1e12, "pass over the first N frames"),
    CHOICE_ROW("input-format", format, formats, "for inputs whose content does not tell"),
    OPTIONAL_ROW("raw-width", raw_width, INTEGER, "PIXELS", 2, 16384, "of UYVY or v210; else 720"),
    OPTIONAL_ROW("raw-height", raw_height, INTEGER, "ROWS", 2, 16384, "of UYVY or v210"),
    CHOICE_ROW("field-order", field_order, field_orders, "which field of a picture comes first"),
    CHOICE_ROW("matrix", matrix, matrices, "the ITU-R matrix of a Y'CbCr picture"),
    {0},
};

const bp_setting *bp_input_settings(void)
{
    return settings;
}
