/* A faultless line in one pass, from the start of its sync shape to the start of the next. The
 * filters restart on every line, so it needs nothing from the line before. */
#ifndef ENCODER_WHOLE_LINE_H
#define ENCODER_WHOLE_LINE_H

#include <backporch/encoder.h>

/* Does what bp_encoder_run does for a line's worth of the `count` words. Where it cannot, it takes
 * none and returns false. */
bool whole_line_run(bp_encoder *encoder, const uint16_t *words, size_t count,
                    const bp_channels *out);

/* The same with the 1440 picture words apart, in 8 bits. None of them may be reserved. */
bool whole_line_run_bytes(bp_encoder *encoder, const uint16_t *words, const uint8_t *picture,
                          const bp_channels *out);

#endif
