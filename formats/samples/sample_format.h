/* The sample formats: names, scales, and conversion from DAC codes and from volts. */
#ifndef FORMATS_SAMPLES_SAMPLE_FORMAT_H
#define FORMATS_SAMPLES_SAMPLE_FORMAT_H

#include <backporch/samples.h>
#include <backporch/standard.h>

enum {
    LARGEST_SAMPLE_BYTES = 4
};

/* In the order of the enums, ending with NULL. */
extern const char *const sample_format_names[];
extern const char *const channel_names[];

/* What a file of samples holds. */
typedef struct {
    bp_sample_format format;
    bp_channel channel;
    const bp_standard *standard;
    int code_bits; /* of the DAC: 6 to 12 */
    double rate_hz;
} sample_layout;

/* value = zero_volts + units_per_volt * volts */
typedef struct {
    double units_per_volt;
    double zero_volts;
} sample_scale;

/* Samples as they are stored. */
typedef struct {
    const void *bytes;
    size_t size;
    size_t saturated; /* samples that lay beyond the format's range */
} sample_block;

/* The 10-bit code of 0 V. */
int channel_zero_code(bp_channel channel, const bp_standard *standard);

/* The format that the extension names, in any case; otherwise BP_FORMAT_AUTO. */
bp_sample_format sample_format_of_path(const char *path);

/* From here on the format is never BP_FORMAT_AUTO. */
size_t sample_format_bytes(bp_sample_format format);

sample_scale sample_layout_scale(const sample_layout *layout);

/* The layout's rate, unless its format has one of its own. */
double sample_layout_rate_hz(const sample_layout *layout);

/* From 0H to sample 0, in samples: 0 unless the format prescribes a phase. */
double sample_layout_first_sample(const sample_layout *layout);

void volts_from_codes(const sample_layout *layout, const uint16_t *codes, size_t count,
                      float *volts);

/* `buffer` has room for `count` samples, is aligned for them, and does not overlap the input. The
 * block points into it, or at the input when that needs no conversion. */
sample_block samples_from_codes(const sample_layout *layout, const uint16_t *codes, size_t count,
                                void *buffer);
sample_block samples_from_volts(const sample_layout *layout, const float *volts, size_t count,
                                void *buffer);

#endif
