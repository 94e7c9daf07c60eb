/* The signals inside the chip, for golden vectors. */
#ifndef ENCODER_TAPS_H
#define ENCODER_TAPS_H

#include "encoder/dds.h"
#include "encoder/decoder.h"
#include "encoder/modulator.h"
#include "encoder/raster_counter.h"

/* In the order of bp_tap, ending with NULL. */
extern const char *const tap_names[];

unsigned tap_bits(bp_tap tap, const bp_encoder_config *config);

/* The registers at the first clock of a span, through which the decoder keeps its state. */
typedef struct {
    decoder decoder;
    const raster_counter *counter;
    int64_t dds_clock;
    const dds_tuning *tuning;
    unsigned amplitude_bits;
} span_start;

/* Writes `count` values of each wanted tap, from index `first`. */
void taps_record(const bp_taps *taps, size_t first, size_t count, const span_start *start,
                 const modulator_inputs *signals);

/* The DDS's registers, for a test bench to load at reset. */
dds encoder_subcarrier(const bp_encoder *encoder);

#endif
