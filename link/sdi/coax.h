/* The loss of a cable. */
#ifndef LINK_SDI_COAX_H
#define LINK_SDI_COAX_H

#include <stddef.h>

/* Skin effect and dielectric loss, set to the paper's 45 dB at 1.5 GHz for 180 m. */
double coax_loss_db(double length_m, double hz);

/* Between measured points, which rise in frequency; and beyond them, as the root of frequency. */
double measured_loss_db(const double (*hz_and_db)[2], size_t count, double hz);

#endif
