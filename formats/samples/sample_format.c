#include "formats/samples/sample_format.h"

#include <math.h>
#include <string.h>

#include "core/common.h"
#include "core/cpu.h"
#include "core/names.h"
#include "formats/samples/four_fsc.h"

const char *const sample_format_names[] = {"auto",     "u16",        "u8",       "s16", "s8",
                                           "f32",      "wav",        "flac",     "tbc", "cvbs",
                                           "cvbs-u16", "cvbs-tpg21", "cvbs-s16", NULL};
const char *const channel_names[] = {"cvbs", "luma", "chroma", "green", "blue",
                                     "red",  "y",    "pb",     "pr",    NULL};

enum {
    REFERENCE_BITS = 10, /* the width that standard.h gives its codes for */
    CHUNK_SAMPLES = 1024,
};

/* stored = round(input * gain + offset), held within `low` to `high` */
typedef struct {
    float gain;
    float offset; /* from `low`, with the half that turns truncation into rounding */
    int low;
    int high;
    cvbs_encoding encoding; /* applied last */
} quantiser;

bp_sample_format sample_format_of_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    for (size_t i = BP_FORMAT_U16; dot && sample_format_names[i]; i++) {
        if (names_equal(dot + 1, sample_format_names[i])) {
            return (bp_sample_format)i;
        }
    }
    static const char *const cvbs_extensions[] = {"composite", "y", "c", "cvbsy", "cvbsc", NULL};
    size_t index = 0;
    return dot && names_find("", dot + 1, cvbs_extensions, &index, NULL) == BP_OK ? BP_FORMAT_CVBS
                                                                                  : BP_FORMAT_AUTO;
}

size_t sample_format_bytes(bp_sample_format format)
{
    return format == BP_FORMAT_F32 ? 4 : format == BP_FORMAT_U8 || format == BP_FORMAT_S8 ? 1 : 2;
}

int channel_zero_code(bp_channel channel, const bp_standard *standard)
{
    return channel == BP_CHANNEL_CHROMA || channel >= BP_CHANNEL_PB ? BP_CHROMA_REST_CODE
           : channel > BP_CHANNEL_CHROMA                            ? BP_COMPONENT_BLANKING_CODE
                                         : bp_standard_blanking_code(standard);
}

static sample_scale code_scale(const sample_layout *layout, int bits)
{
    const int zero = channel_zero_code(layout->channel, layout->standard);
    return (sample_scale){ldexp(BP_CODES_PER_VOLT, bits - REFERENCE_BITS),
                          ldexp(zero, bits - REFERENCE_BITS)};
}

static sample_scale four_fsc_scale(const sample_layout *layout, cvbs_encoding encoding)
{
    const four_fsc_system *system = four_fsc_system_of(layout->standard);
    const int zero =
        layout->channel == BP_CHANNEL_CHROMA ? BP_CHROMA_REST_CODE : system->blanking_code;
    return (sample_scale){encoding.factor * (system->white_code - system->blanking_code) * 1000.0 /
                              layout->standard->white_mv,
                          encoding.factor * (zero - encoding.origin)};
}

/* A TBC's lines are whole numbers of samples, so that PAL's rate is 100 Hz under 4fsc. */
double sample_layout_rate_hz(const sample_layout *layout)
{
    const bp_standard *standard = layout->standard;
    return layout->format == BP_FORMAT_TBC ? (double)four_fsc_system_of(standard)->line_samples *
                                                 BP_CLOCK_HZ / standard->raster->line_clocks
           : layout->format >= BP_FORMAT_CVBS ? 4 * bp_standard_subcarrier_hz(standard)
                                              : layout->rate_hz;
}

double sample_layout_first_sample(const sample_layout *layout)
{
    const bool prescribed =
        layout->format >= BP_FORMAT_CVBS ||
        (layout->format == BP_FORMAT_TBC && layout->standard->plus_v_parity < 0);
    return prescribed ? four_fsc_system_of(layout->standard)->first_sample : 0;
}

sample_scale sample_layout_scale(const sample_layout *layout)
{
    if (layout->format >= BP_FORMAT_TBC) {
        return four_fsc_scale(
            layout,
            cvbs_encoding_of(layout->format == BP_FORMAT_TBC ? BP_FORMAT_CVBS_U16 : layout->format,
                             four_fsc_system_of(layout->standard)));
    }
    switch (layout->format) {
    case BP_FORMAT_U8:
        return code_scale(layout, 8);
    case BP_FORMAT_S16:
    case BP_FORMAT_WAV:
    case BP_FORMAT_FLAC:
        return (sample_scale){-INT16_MIN, 0};
    case BP_FORMAT_S8:
        return (sample_scale){-INT8_MIN, 0};
    case BP_FORMAT_F32:
        return (sample_scale){1, 0};
    default:
        return code_scale(layout, layout->code_bits);
    }
}

static quantiser make_quantiser(const sample_layout *layout, sample_scale input)
{
    const bp_sample_format format = layout->format;
    const int bits =
        format == BP_FORMAT_U16 ? layout->code_bits : 8 * (int)sample_format_bytes(format);
    const cvbs_encoding plain = {"", 1, 0};
    /* The CVBS File Format has codes from 4 to 1019, in every encoding. */
    const bool coded = format >= BP_FORMAT_CVBS;
    const bool is_signed =
        format != BP_FORMAT_U16 && format != BP_FORMAT_U8 && format != BP_FORMAT_TBC;
    const int low = coded ? 4 : is_signed ? -(1 << (bits - 1)) : 0;
    const sample_scale stored = coded ? four_fsc_scale(layout, plain) : sample_layout_scale(layout);
    const double gain = stored.units_per_volt / input.units_per_volt;
    const double offset = stored.zero_volts - input.zero_volts * gain - low + 0.5;
    return (quantiser){(float)gain, (float)offset, low, coded ? 1019 : low + (1 << bits) - 1,
                       coded ? cvbs_encoding_of(format, four_fsc_system_of(layout->standard))
                             : plain};
}

/* Returns how many saturated. NaN counts as beyond the low end. */
static inline size_t quantise(quantiser q, const float *restrict input, size_t count,
                              int32_t *restrict values)
{
    const float limit = (float)(q.high - q.low + 1);
    const float top = limit - 1;
    uint32_t saturated = 0;
    for (size_t i = 0; i < count; i++) {
        const float value = input[i] * q.gain + q.offset;
        const float above_low = value > 0 ? value : 0;
        const float held = above_low < top ? above_low : top;
        saturated += (uint32_t) !(value >= 0) + (uint32_t)(value >= limit);
        values[i] = ((int32_t)held + q.low - q.encoding.origin) * q.encoding.factor;
    }
    return saturated;
}

/* Stores `count` samples, at most a chunk, from sample `first` of the buffer on. */
CPU_CLONES static size_t store_integers(quantiser q, const float *input, size_t count,
                                        size_t sample_bytes, void *buffer, size_t first)
{
    int32_t values[CHUNK_SAMPLES];
    const size_t saturated = quantise(q, input, count, values);
    if (sample_bytes == 1) {
        for (size_t i = 0; i < count; i++) {
            ((uint8_t *)buffer)[first + i] = (uint8_t)values[i];
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            ((uint16_t *)buffer)[first + i] = (uint16_t)values[i];
        }
    }
    return saturated;
}

/* `native` may be the buffer itself. */
static sample_block little_endian_block(const sample_layout *layout, const void *native,
                                        size_t count, void *buffer, size_t saturated)
{
    const size_t width = sample_format_bytes(layout->format);
    const uint16_t probe = 1;
    if (*(const uint8_t *)&probe == 1) {
        return (sample_block){native, count * width, saturated};
    }
    for (size_t at = 0; at < count * width; at += width) {
        uint8_t sample[LARGEST_SAMPLE_BYTES];
        memcpy(sample, (const uint8_t *)native + at, width);
        for (size_t i = 0; i < width; i++) {
            ((uint8_t *)buffer)[at + i] = sample[width - 1 - i];
        }
    }
    return (sample_block){buffer, count * width, saturated};
}

CPU_CLONES void volts_from_codes(const sample_layout *layout, const uint16_t *codes, size_t count,
                                 float *volts)
{
    const sample_scale scale = code_scale(layout, layout->code_bits);
    /* Both are exact in a float, so that the division is the only rounding. */
    const float zero = (float)scale.zero_volts;
    const float codes_per_volt = (float)scale.units_per_volt;
    for (size_t i = 0; i < count; i++) {
        volts[i] = ((float)codes[i] - zero) / codes_per_volt;
    }
}

CPU_CLONES sample_block samples_from_codes(const sample_layout *layout, const uint16_t *codes,
                                           size_t count, void *buffer)
{
    if (layout->format == BP_FORMAT_U16) {
        return little_endian_block(layout, codes, count, buffer, 0);
    }
    const sample_scale scale = code_scale(layout, layout->code_bits);
    if (layout->format == BP_FORMAT_F32) {
        volts_from_codes(layout, codes, count, buffer);
        return little_endian_block(layout, buffer, count, buffer, 0);
    }
    /* Floats round every code as exact arithmetic does; the tests try them all. */
    const quantiser q = make_quantiser(layout, scale);
    const size_t sample_bytes = sample_format_bytes(layout->format);
    size_t saturated = 0;
    for (size_t first = 0; first < count; first += CHUNK_SAMPLES) {
        const size_t length = min_size(count - first, CHUNK_SAMPLES);
        float chunk[CHUNK_SAMPLES];
        for (size_t i = 0; i < length; i++) {
            chunk[i] = codes[first + i];
        }
        saturated += store_integers(q, chunk, length, sample_bytes, buffer, first);
    }
    return little_endian_block(layout, buffer, count, buffer, saturated);
}

sample_block samples_from_volts(const sample_layout *layout, const float *volts, size_t count,
                                void *buffer)
{
    if (layout->format == BP_FORMAT_F32) {
        return little_endian_block(layout, volts, count, buffer, 0);
    }
    const quantiser q = make_quantiser(layout, (sample_scale){1, 0});
    const size_t sample_bytes = sample_format_bytes(layout->format);
    size_t saturated = 0;
    for (size_t first = 0; first < count; first += CHUNK_SAMPLES) {
        const size_t length = min_size(count - first, CHUNK_SAMPLES);
        saturated += store_integers(q, volts + first, length, sample_bytes, buffer, first);
    }
    return little_endian_block(layout, buffer, count, buffer, saturated);
}
