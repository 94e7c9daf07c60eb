/* Choosing sampling phases from the picture's sharpness at each step. */
#ifndef LINK_RGB_PHASE_SEARCH_H
#define LINK_RGB_PHASE_SEARCH_H

#include "link/rgb/adc.h"

enum {
    SECOND_REACH = 4 /* steps to each side of half a clock from the first */
};

/* The middle of the first pixel of the clock's `pixels`; -1 if no step is sharper than another. */
int first_phase(const double sharpness[PHASE_STEPS], int pixels);

/* `second` is of the steps within reach. It is the one where the second converter sees what the
 * first would see half a clock on; near the best phase sharpness is too flat to pick by itself. */
int second_phase(const double first[PHASE_STEPS], int chosen,
                 const double second[2 * SECOND_REACH + 1]);

#endif
