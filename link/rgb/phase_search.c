#include "link/rgb/phase_search.h"

#include <complex.h>

#include "core/common.h"

int first_phase(const double sharpness[PHASE_STEPS], int pixels)
{
    double complex swing = 0;
    double sum = 0;
    for (int step = 0; step < PHASE_STEPS; step++) {
        swing += sharpness[step] * cexp(I * TURN_RAD * step * pixels / PHASE_STEPS);
        sum += sharpness[step];
    }
    const int steps = PHASE_STEPS / pixels;
    return cabs(swing) > 0.005 * sum ? ((int)lround(carg(swing) / TURN_RAD * steps) + steps) % steps
                                     : -1;
}

int second_phase(const double first[PHASE_STEPS], int chosen,
                 const double second[2 * SECOND_REACH + 1])
{
    const int nominal = chosen + PHASE_STEPS / 2;
    double best = -1;
    int best_shift = 0;
    for (int shift = -SECOND_REACH; shift <= SECOND_REACH; shift++) {
        double sums[2] = {0};
        for (int i = -SECOND_REACH; i <= SECOND_REACH; i++) {
            const double expected = first[(nominal + i - shift) % PHASE_STEPS];
            sums[0] += expected * second[i + SECOND_REACH];
            sums[1] += expected * expected;
        }
        /* The likeness of the two curves, whatever their gains. */
        const double likeness = sums[0] / sqrt(sums[1]);
        best_shift = likeness > best ? shift : best_shift;
        best = fmax(best, likeness);
    }
    return (nominal + best_shift) % PHASE_STEPS;
}
