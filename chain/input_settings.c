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
    FLAG_ROW("loop", loop, "repeat without a seam, until -n or until the reader closes"),
    TEXT_ROW("text", overlay.text, "TEXT", "a caption over the picture"),
    TEXT_ROW("overlay", overlay.sprite_path, "FILE", "a PNG sprite, with its transparency"),
    NUMBER_ROW("overlay-x", overlay.left, INTEGER, "PIXELS", -1e4, 1e4, "its left edge"),
    NUMBER_ROW("overlay-y", overlay.top, INTEGER, "ROWS", -1e4, 1e4, "its top edge"),
    NUMBER_ROW("overlay-dx", overlay.step_right, INTEGER, "PIXELS", -1e4, 1e4,
               "it moves this far right each field"),
    NUMBER_ROW("overlay-dy", overlay.step_down, INTEGER, "ROWS", -1e4, 1e4, "and this far down"),
    FLAG_ROW("test-lines", vbi.test_lines, "insertion test signals: J.63, or NTC-7"),
    TEXT_ROW("wss", vbi.wss, "ASPECT",
             "wide-screen signalling: 4:3, 16:9, 16:9-letterbox and so on, or 14 bits"),
    TEXT_ROW("vitc", vbi.vitc, "HH:MM:SS:FF",
             "time code from this start; ';' before FF for drop frame"),
    TEXT_ROW("vitc-lines", vbi.vitc_lines, "LIST", "else 19,21,332,334, or 14,277"),
    TEXT_ROW("captions", vbi.captions_path, "FILE", "CEA-608 on line 21, from SCC"),
    TEXT_ROW("captions-2", vbi.captions_2_path, "FILE", "the same on line 284"),
    TEXT_ROW("captions-start", vbi.captions_start, "HH:MM:SS:FF",
             "the SCC's time of the first frame; else that of --vitc, or 0"),
    TEXT_ROW("teletext", vbi.teletext_path, "FILE", "packets from a .t42, over and over"),
    TEXT_ROW("teletext-lines", vbi.teletext_lines, "LIST", "else what is free of 7-22,320-335"),
    FLAG_ROW("pass-through", vbi.pass_through, "pass what the stream has in its vertical interval"),
    {0},
};

const bp_setting *bp_input_settings(void)
{
    return settings;
}
