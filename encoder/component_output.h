/* RGB and YPbPr, in place of the modulator. U and V are then Pb and Pr. */
#ifndef ENCODER_COMPONENT_OUTPUT_H
#define ENCODER_COMPONENT_OUTPUT_H

#include "encoder/kernels/kernels.h"

/* Puts the stages that differ into `kernels`. */
void use_component_output(encoder_kernels *kernels, bp_signals signals);

#endif
