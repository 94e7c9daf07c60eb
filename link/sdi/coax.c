#include "link/sdi/coax.h"

#include <math.h>

static const double skin_db = 40; /* the paper gives only the sum */
static const double dielectric_db = 5;

double coax_loss_db(double length_m, double hz)
{
    return length_m / 180 * (skin_db * sqrt(hz / 1.5e9) + dielectric_db * hz / 1.5e9);
}

double measured_loss_db(const double (*hz_and_db)[2], size_t count, double hz)
{
    size_t low = 0;
    size_t high = count - 1;
    if (hz <= hz_and_db[low][0] || hz >= hz_and_db[high][0]) {
        const double *end = hz_and_db[hz >= hz_and_db[high][0] ? high : low];
        return end[0] > 0 ? end[1] * sqrt(hz / end[0]) : end[1];
    }
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(hz_and_db[middle][0] <= hz ? &low : &high) = middle;
    }
    const double share =
        (sqrt(hz) - sqrt(hz_and_db[low][0])) / (sqrt(hz_and_db[high][0]) - sqrt(hz_and_db[low][0]));
    return hz_and_db[low][1] + share * (hz_and_db[high][1] - hz_and_db[low][1]);
}
