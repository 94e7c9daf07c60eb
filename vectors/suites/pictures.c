/* The picture words of the suites. Blanking lines carry them too, for the gate to stop. */
#include "core/bt656.h"
#include "vectors/suites/suite.h"

/* Cb, Y, Cr of 75 % bars (ITU-R BT.801). */
static const uint16_t bars[8][3] = {{512, 940, 512}, {176, 646, 567}, {625, 525, 176},
                                    {289, 450, 231}, {735, 335, 793}, {399, 260, 848},
                                    {848, 139, 457}, {512, 64, 512}};

static size_t component_of(size_t word)
{
    return word % 2 ? 1 : word % 4;
}

void paint_mixture(int line, random_source *random, uint16_t *active)
{
    const int band = line / 32 % 4;
    for (size_t i = 0; i < BT656_ACTIVE_WORDS; i++) {
        const size_t component = component_of(i);
        const uint32_t ramp = component == 1
                                  ? 64 + (uint32_t)i * 876 / BT656_ACTIVE_WORDS
                                  : 384 + (uint32_t)(i * (component + 1) + 8 * (size_t)line) % 256;
        active[i] = (uint16_t)(band == 0   ? bars[i / 180][component]
                               : band == 1 ? ramp
                               : band == 2 ? 384 + random_below(random, 256)
                                           : 64 + random_below(random, 877));
    }
}

/* Corners of the code cube in runs of 1 to 64 pixel pairs, then noise over every value. Single
 * words of 000 and 3FF make no timing code, and are picture. */
void paint_extremes(int line, random_source *random, uint16_t *active)
{
    const size_t run = (size_t)2 << line % 8;
    const int band = line / 8 % 4;
    uint32_t corner = 0;
    for (size_t i = 0; i < BT656_ACTIVE_WORDS; i++) {
        corner = i % run ? corner : band == 0 ? corner ^ 7 : random_below(random, 8);
        const bool high = corner >> component_of(i) & 1;
        const bool bare = band == 2 && i % 4 == (size_t)line % 4 && i + 4 < BT656_ACTIVE_WORDS;
        active[i] = (uint16_t)(band == 3 ? BT656_LOWEST_VIDEO + random_below(random, 1016)
                               : bare    ? high * 0x3FF
                               : high    ? BT656_HIGHEST_VIDEO
                                         : BT656_LOWEST_VIDEO);
    }
}
