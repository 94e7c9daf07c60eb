#include "encoder/modulator.h"

static uint32_t to_codes(const int16_t *restrict a, const int16_t *restrict b, int rest,
                         size_t count, int output_bits, uint16_t *restrict codes)
{
    const int dropped_bits = 10 + LEVEL_FRACTION_BITS - output_bits;
    uint32_t clipped = 0;
    for (size_t i = 0; i < count; i++) {
        const int16_t rounded =
            (int16_t)((a[i] + (b ? b[i] : 0) + rest + (1 << (dropped_bits - 1))) >> dropped_bits);
        const int16_t top = (int16_t)((1 << output_bits) - 1);
        const int16_t not_low = (int16_t)(rounded < 0 ? 0 : rounded);
        codes[i] = (uint16_t)(not_low > top ? top : not_low);
        clipped += codes[i] != rounded;
    }
    return clipped;
}

void modulate(const modulator_inputs *in, size_t count, int output_bits, const bp_channels *out,
              clip_counts *clipped)
{
    const carrier_span *waves = &in->carrier;
    const int16_t v_sign = in->minus_v ? -1 : 1;
    int16_t luma[SPAN_CLOCKS];
    int16_t chroma[SPAN_CLOCKS];
    for (size_t i = 0; i < count; i++) {
        const int16_t u = mul(in->u[i], in->envelope[i]);
        const int16_t v = (int16_t)(v_sign * mul(in->v[i], in->envelope[i]));
        luma[i] = (int16_t)(in->base[i] + mul(in->y[i], in->envelope[i]));
        chroma[i] = (int16_t)(mul(u, waves->sine[i]) + mul(v, waves->cosine[i]));
    }
    if (in->compensators) {
        hold_compensate(&in->compensators[0], luma, count);
        hold_compensate(&in->compensators[1], chroma, count);
    }
    clipped->cvbs += out->cvbs ? to_codes(luma, chroma, 0, count, output_bits, out->cvbs) : 0;
    clipped->luma += out->luma ? to_codes(luma, NULL, 0, count, output_bits, out->luma) : 0;
    clipped->chroma +=
        out->chroma ? to_codes(chroma, NULL, CHROMA_REST_LEVEL, count, output_bits, out->chroma)
                    : 0;
}
