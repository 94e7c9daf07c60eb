#include "core/vga_mode.h"

#include <math.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "core/text.h"

static const vga_mode modes[] = {
    {"640x480@60", 25.175e6, {640, 16, 96, 48, false}, {480, 10, 2, 33, false}},
    {"640x480@75", 31.5e6, {640, 16, 64, 120, false}, {480, 1, 3, 16, false}},
    {"640x480@85", 36e6, {640, 56, 56, 80, false}, {480, 1, 3, 25, false}},
    {"800x600@60", 40e6, {800, 40, 128, 88, true}, {600, 1, 4, 23, true}},
    {"800x600@75", 49.5e6, {800, 16, 80, 160, true}, {600, 1, 3, 21, true}},
    {"800x600@85", 56.25e6, {800, 32, 64, 152, true}, {600, 1, 3, 27, true}},
    {"1024x768@60", 65e6, {1024, 24, 136, 160, false}, {768, 3, 6, 29, false}},
    {"1024x768@75", 78.75e6, {1024, 16, 96, 176, true}, {768, 1, 3, 28, true}},
    {"1024x768@85", 94.5e6, {1024, 48, 96, 208, true}, {768, 1, 3, 36, true}},
    {"1280x1024@60", 108e6, {1280, 48, 112, 248, true}, {1024, 1, 3, 38, true}},
    {"1280x1024@75", 135e6, {1280, 16, 144, 248, true}, {1024, 1, 3, 38, true}},
    {"1280x1024@85", 157.5e6, {1280, 64, 160, 224, true}, {1024, 1, 3, 44, true}},
    {"1600x1200@60", 162e6, {1600, 64, 192, 304, true}, {1200, 1, 3, 46, true}},
    {"1600x1200@75", 202.5e6, {1600, 64, 192, 304, true}, {1200, 1, 3, 46, true}},
    {"1600x1200@85", 229.5e6, {1600, 64, 192, 304, true}, {1200, 1, 3, 46, true}},
};

const vga_mode *vga_mode_at(size_t index)
{
    return index < COUNT_OF(modes) ? &modes[index] : NULL;
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

/* The picture, the start and the end of sync, and the total. */
static bool read_axis(const char **text, vga_axis *axis)
{
    int places[4];
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const double place = text_to_double(*text, text);
        if (!(place >= 16 && place <= LONGEST_VGA_AXIS && place == floor(place))) {
            return false;
        }
        places[i] = (int)place;
    }
    *axis = (vga_axis){places[0], places[1] - places[0], places[2] - places[1],
                       places[3] - places[2], false};
    return axis->front >= 0 && axis->sync > 0 && axis->back > 0 && 2 * axis->sync < places[3];
}

static bp_status read_modeline(const char *text, vga_mode *mode, bp_error *error)
{
    const char *rest = skip_blanks(text);
    rest = skip_blanks(names_agree(rest, "modeline", 8) ? rest + 8 : rest);
    if (*rest == '"' && strchr(rest + 1, '"')) {
        rest = strchr(rest + 1, '"') + 1;
    } else if (strcspn(rest, "xX") < strcspn(rest, " \t")) {
        rest += strcspn(rest, " \t");
    }
    *mode = (vga_mode){.pixel_hz = 1e6 * text_to_double(rest, &rest)};
    if (!(mode->pixel_hz >= 1e6 && mode->pixel_hz <= 1e9) || !read_axis(&rest, &mode->across) ||
        !read_axis(&rest, &mode->down)) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "a modeline is MHz, then four rising numbers across and four down, up to %d, "
                    "as in '65 1024 1048 1184 1344 768 771 777 806 -hsync -vsync'",
                    LONGEST_VGA_AXIS);
    }
    static const char *const flags[] = {"-hsync", "+hsync", "-vsync", "+vsync", NULL};
    for (; *(rest = skip_blanks(rest)); rest += strcspn(rest, " \t\r\n")) {
        char word[32];
        size_t index = 0;
        text_format(word, sizeof word, "%.*s", (int)strcspn(rest, " \t\r\n"), rest);
        TRY(names_find("flag of a progressive modeline", word, flags, &index, error));
        (index < 2 ? &mode->across : &mode->down)->positive = index % 2;
    }
    return BP_OK;
}

bp_status vga_mode_read(const char *text, vga_mode *mode, bp_error *error)
{
    text = text ? text : "1024x768@60";
    if (strpbrk(text, " \t")) {
        return read_modeline(text, mode, error);
    }
    const char *names[COUNT_OF(modes) + 1] = {NULL};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        names[i] = modes[i].name;
    }
    size_t index = 0;
    TRY(names_find("mode", text, names, &index, error));
    *mode = modes[index];
    return BP_OK;
}

void vga_mode_format(const vga_mode *mode, char modeline[MODELINE_BYTES])
{
    text_format(modeline, MODELINE_BYTES, "%.12g", mode->pixel_hz / 1e6);
    for (int i = 0; i < 2; i++) {
        const vga_axis axis = i ? mode->down : mode->across;
        text_format(modeline + strlen(modeline), MODELINE_BYTES - strlen(modeline), " %d %d %d %d",
                    axis.active, axis.active + axis.front, axis.active + axis.front + axis.sync,
                    vga_total(axis));
    }
    text_format(modeline + strlen(modeline), MODELINE_BYTES - strlen(modeline), " %chsync %cvsync",
                mode->across.positive ? '+' : '-', mode->down.positive ? '+' : '-');
}
