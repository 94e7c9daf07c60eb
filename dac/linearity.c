#include "dac/linearity.h"

#include <math.h>

static double larger_size(double size, double value)
{
    return fabs(value) > size ? fabs(value) : size;
}

linearity linearity_of(const double *volts, size_t codes)
{
    const double count = (double)codes;
    const double middle = (count - 1) / 2;
    linearity found = {.step_v = (volts[codes - 1] - volts[0]) / (count - 1)};
    double mean = 0;
    double slope = 0;
    for (size_t code = 0; code < codes; code++) {
        const double inl = inl_at(volts, found.step_v, code);
        found.inl_lsb = larger_size(found.inl_lsb, inl);
        found.dnl_lsb = larger_size(found.dnl_lsb, dnl_at(volts, found.step_v, code));
        found.falling_steps += code > 0 && volts[code] < volts[code - 1];
        mean += inl;
        slope += inl * ((double)code - middle);
    }
    mean /= count;
    slope /= count * (count * count - 1) / 12;
    for (size_t code = 0; code < codes; code++) {
        const double fitted = mean + slope * ((double)code - middle);
        found.inl_best_fit_lsb =
            larger_size(found.inl_best_fit_lsb, inl_at(volts, found.step_v, code) - fitted);
    }
    return found;
}
