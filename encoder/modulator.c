#include "encoder/modulator.h"

static uint16_t to_code(int level, int output_bits, uint64_t *clipped)
{
    const int dropped_bits = 10 + LEVEL_FRACTION_BITS - output_bits;
    const int rounded = (level + (1 << (dropped_bits - 1))) >> dropped_bits;
    const int code = clamp_int(rounded, 0, (1 << output_bits) - 1);
    *clipped += code != rounded;
    return (uint16_t)code;
}

void modulate(const modulator_inputs *in, size_t count, int output_bits, const bp_channels *out,
              clip_counts *clipped)
{
    for (size_t i = 0; i < count; i++) {
        const int16_t u = mul(in->u[i], in->envelope[i]);
        const int16_t v = mul(in->v[i], in->envelope[i]);
        int luma = in->base[i] + mul(in->y[i], in->envelope[i]);
        int chroma = mul(u, in->sine[i]) + mul((int16_t)(in->minus_v ? -v : v), in->cosine[i]);
        if (in->compensators) {
            luma = hold_compensate(&in->compensators[0], luma);
            chroma = hold_compensate(&in->compensators[1], chroma);
        }
        if (out->cvbs) {
            out->cvbs[i] = to_code(luma + chroma, output_bits, &clipped->cvbs);
        }
        if (out->luma) {
            out->luma[i] = to_code(luma, output_bits, &clipped->luma);
        }
        if (out->chroma) {
            out->chroma[i] = to_code(chroma + BP_CHROMA_REST_CODE * LEVELS_PER_CODE, output_bits,
                                     &clipped->chroma);
        }
    }
}
