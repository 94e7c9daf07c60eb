#include "core/error.h"
#include "core/names.h"
#include "vectors/suites/suite.h"

#define SEQUENCE(name)                                                                             \
    {                                                                                              \
        {name, "a whole colour sequence: bars, ramps and noise"}, &encoder_set, name,              \
            paint_mixture, NULL, 0                                                                 \
    }

static const suite suites[] = {
    SEQUENCE("pal"),
    SEQUENCE("pal-n"),
    SEQUENCE("pal-m"),
    SEQUENCE("pal-60"),
    SEQUENCE("ntsc"),
    SEQUENCE("ntsc-j"),
    SEQUENCE("ntsc-443"),
    {{"extremes", "extreme codes and overload, in pal"},
     &encoder_set,
     "pal",
     paint_extremes,
     NULL,
     1},
    {{"extremes-ntsc", "the same in ntsc"}, &encoder_set, "ntsc", paint_extremes, NULL, 1},
    {{"faults", "damaged codes and lines, packets, and changes between 525 and 625"},
     &encoder_set,
     NULL,
     NULL,
     piece_of_faults,
     0},
    {{"dds", "the DDS alone, from pal's tuning word and others"},
     &dds_set,
     "pal",
     NULL,
     piece_of_tuning_words,
     0},
    {{"dds-ntsc", "the same from ntsc's"}, &dds_set, "ntsc", NULL, piece_of_tuning_words, 0},
    {{"dac", "a DAC alone: ramp, major carries, walking bits, coherent sine"},
     &dac_set,
     "pal",
     NULL,
     piece_of_dac_codes,
     0},
};

const bp_suite *bp_suite_at(size_t index)
{
    return index < COUNT_OF(suites) ? &suites[index].shown : NULL;
}

bp_status suite_find(const char *name, const suite **found, bp_error *error)
{
    const char *names[COUNT_OF(suites) + 1] = {NULL};
    for (size_t i = 0; i < COUNT_OF(suites); i++) {
        names[i] = suites[i].shown.name;
    }
    size_t index = 0;
    TRY(names_find("suite", name, names, &index, error));
    *found = &suites[index];
    return BP_OK;
}
