/* What follows from a bp_encoder_config. */
#ifndef ENCODER_CONFIG_H
#define ENCODER_CONFIG_H

#include <backporch/encoder.h>

/* Each member's range, and the members against each other. */
bp_status config_check(const bp_encoder_config *config, bp_error *error);

bool config_has_prefilter(const bp_encoder_config *config);

int config_latency_clocks(const bp_encoder_config *config);

/* Black above blanking. */
double config_black_mv(const bp_encoder_config *config, const bp_standard *standard);

#endif
