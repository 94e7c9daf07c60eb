#include "encoder/component_output.h"

/* Lanczos with three lobes, since no subcarrier limits the band. */
static const int16_t wide_taps[CHROMA_PHASES][CHROMA_TAPS] = {
    {0},
    {987, -4367, 29254, 8880, -2228, 242},
    {801, -4452, 20035, 20035, -4452, 801},
    {242, -2228, 8880, 29254, -4367, 987}};

/* BT.601, less one where the factor is above it. */
enum {
    RED_FROM_PR = 13173,
    BLUE_FROM_PB = 25297,
    GREEN_FROM_PB = 11277,
    GREEN_FROM_PR = 23401
};

static void interpolate_wide(const int16_t *in, size_t windows, int16_t *out)
{
    interpolate_with(wide_taps, in, windows, out);
}

static void put_codes(const int32_t *levels, size_t count, int output_bits, uint16_t *codes,
                      uint64_t *clipped)
{
    const int dropped_bits = 10 + LEVEL_FRACTION_BITS - output_bits;
    for (size_t i = 0; codes && i < count; i++) {
        const int rounded = (levels[i] + (1 << (dropped_bits - 1))) >> dropped_bits;
        codes[i] = (uint16_t)clamp_int(rounded, 0, (1 << output_bits) - 1);
        *clipped += codes[i] != rounded;
    }
}

static void put_components(bool is_rgb, const modulator_inputs *in, size_t count, int output_bits,
                           const bp_channels *out, clip_counts *clipped)
{
    int32_t levels[3][SPAN_CLOCKS];
    for (size_t i = 0; i < count; i++) {
        const int16_t y = mul(in->y[i], in->envelope[i]);
        const int16_t pb = mul(in->u[i], in->envelope[i]);
        const int16_t pr = mul(in->v[i], in->envelope[i]);
        const int rest =
            is_rgb ? BP_COMPONENT_BLANKING_CODE * LEVELS_PER_CODE + y : CHROMA_REST_LEVEL;
        levels[0][i] =
            in->base[i] + y - (is_rgb ? mul(pb, GREEN_FROM_PB) + mul(pr, GREEN_FROM_PR) : 0);
        levels[1][i] = rest + pb + (is_rgb ? mul(pb, BLUE_FROM_PB) : 0);
        levels[2][i] = rest + pr + (is_rgb ? mul(pr, RED_FROM_PR) : 0);
    }
    put_codes(levels[0], count, output_bits, out->cvbs, &clipped->cvbs);
    put_codes(levels[1], count, output_bits, out->luma, &clipped->luma);
    put_codes(levels[2], count, output_bits, out->chroma, &clipped->chroma);
}

static void put_rgb(const modulator_inputs *in, size_t count, int output_bits,
                    const bp_channels *out, clip_counts *clipped)
{
    put_components(true, in, count, output_bits, out, clipped);
}

static void put_ypbpr(const modulator_inputs *in, size_t count, int output_bits,
                      const bp_channels *out, clip_counts *clipped)
{
    put_components(false, in, count, output_bits, out, clipped);
}

void use_component_output(encoder_kernels *kernels, bp_signals signals)
{
    kernels->interpolate_chroma = interpolate_wide;
    kernels->modulate = signals == BP_SIGNALS_RGB ? put_rgb : put_ypbpr;
}
