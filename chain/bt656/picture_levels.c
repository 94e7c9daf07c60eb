#include "chain/bt656/picture_levels.h"

#include "core/bt656.h"

enum {
    LISTED_LINES = 5
};

static const char *const names[LEVEL_KINDS] = {"above_white_pixels", "below_black_pixels",
                                               "illegal_colour_pixels"};
static const char *const phrases[LEVEL_KINDS] = {"luma above white", "luma below black",
                                                 "an illegal colour"};

/* EBU R 103 allows R, G and B from -5 % to 105 %. */
static bool is_illegal(int luma, int cb, int cr)
{
    const float y = (float)(luma - BT656_BLACK) / (BT656_WHITE - BT656_BLACK);
    const float blue = 1.772F * (float)(cb - BT656_NO_COLOUR) / BT656_COLOUR_SPAN;
    const float red = 1.402F * (float)(cr - BT656_NO_COLOUR) / BT656_COLOUR_SPAN;
    const float green = -(0.299F * red + 0.114F * blue) / 0.587F;
    const float reach = 0.55F;
    return fabsf(y + red - 0.5F) > reach || fabsf(y + green - 0.5F) > reach ||
           fabsf(y + blue - 0.5F) > reach;
}

void picture_levels_take(picture_levels *self, const uint16_t *words, size_t count,
                         picture_place place, bp_report *report)
{
    size_t found[LEVEL_KINDS] = {0};
    size_t first[LEVEL_KINDS] = {0};
    for (size_t at = 1; at < count / 4 * 4; at += 2) {
        const uint16_t *group = words + at / 4 * 4;
        const int luma = words[at];
        const bool is[LEVEL_KINDS] = {luma > BT656_WHITE, luma < BT656_BLACK,
                                      is_illegal(luma, group[0], group[2])};
        for (size_t kind = 0; kind < LEVEL_KINDS; kind++) {
            first[kind] = found[kind] ? first[kind] : at;
            found[kind] += is[kind];
        }
        self->illegal_if_swapped += is_illegal(words[at - 1], group[1], group[3]);
        self->lowest_luma =
            self->pixels++ == 0 || luma < self->lowest_luma ? luma : self->lowest_luma;
        self->highest_luma = luma > self->highest_luma ? luma : self->highest_luma;
    }
    for (size_t kind = 0; kind < LEVEL_KINDS; kind++) {
        self->counts[kind] += found[kind];
        if (found[kind] && self->lines[kind]++ < LISTED_LINES) {
            report_finding(report, names[kind],
                           place.byte + (int64_t)first[kind] * place.word_bytes, place.line,
                           "%s in %zu pixels of this line", phrases[kind], found[kind]);
        }
    }
}

void picture_levels_report(const picture_levels *self, int bits, bp_report *report)
{
    if (self->pixels) {
        report_info(report, "lowest_luma_code", self->lowest_luma >> (10 - bits));
        report_info(report, "highest_luma_code", self->highest_luma >> (10 - bits));
    } else {
        report_unavailable(report, "lowest_luma_code", "no picture line");
        report_unavailable(report, "highest_luma_code", "no picture line");
    }
    for (size_t kind = 0; kind < LEVEL_KINDS; kind++) {
        report_info(report, names[kind], (double)self->counts[kind]);
        if (self->lines[kind] > LISTED_LINES) {
            report_note(report, "%llu lines have %s; the first %d are listed",
                        (unsigned long long)self->lines[kind], phrases[kind], LISTED_LINES);
        }
    }
    const uint64_t illegal = self->counts[LEVEL_ILLEGAL_COLOUR];
    if (illegal > self->pixels / 4 && self->illegal_if_swapped < illegal / 4) {
        report_note(report, "the colours would be legal with luma and chroma exchanged: the source "
                            "seems to send Y Cb Y Cr, where BT.656 has Cb Y Cr Y");
    }
}
