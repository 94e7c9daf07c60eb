/* The usual reasons why a device differs. Each function leaves `cause` empty unless the data shows
 * one. */
#ifndef VECTORS_COMPARE_CAUSES_H
#define VECTORS_COMPARE_CAUSES_H

#include "vectors/compare/alignment.h"
#include "vectors/compare/replay.h"

enum {
    CAUSE_BYTES = 240
};

/* Stuck, inverted and swapped bits. */
void find_wiring_cause(const pairing *pair, char cause[CAUSE_BYTES]);

/* A fault in the colour draws the best fit some clocks aside. This is the latency by what is left
 * without the subcarrier: luma and sync, or for the C channel the chroma's power. */
int64_t latency_without_subcarrier(const pairing *pair, bool is_chroma);

/* An inverted V switch, a wrong tuning word or phase, and missing colour. `pair` is of CVBS or C.
 */
bp_status find_chroma_cause(const pairing *pair, const replay *model,
                            const bp_encoder_config *config, char cause[CAUSE_BYTES],
                            bp_error *error);

#endif
