#include "encoder/taps.h"

const char *const tap_names[] = {"decoder", "fvh",    "word",    "line",    "frame", "phase",
                                 "sine",    "cosine", "sync",    "gate",    "burst", "y",
                                 "u",       "v",      "u_keyed", "v_keyed", NULL};

unsigned tap_bits(bp_tap tap, const bp_encoder_config *config)
{
    static const unsigned counter_bits[] = {4, 3, 11, 10, 2};
    return tap < BP_TAP_PHASE     ? counter_bits[tap]
           : tap == BP_TAP_PHASE  ? (unsigned)config->dds_accumulator_bits
           : tap <= BP_TAP_COSINE ? (unsigned)config->dds_amplitude_bits
                                  : 16;
}

static void record_count(uint32_t *out, size_t count, uint32_t value, uint32_t step)
{
    for (size_t i = 0; out && i < count; i++) {
        out[i] = value + (uint32_t)i * step;
    }
}

/* 0 where `enable` is 0 or NULL. */
static void record_levels(uint32_t *out, size_t count, const int16_t *levels, const int16_t *enable)
{
    for (size_t i = 0; out && i < count; i++) {
        out[i] = enable && enable[i] ? (uint16_t)levels[i] : 0;
    }
}

static void record_carrier(uint32_t *out, size_t count, const int16_t *wave, unsigned bits)
{
    for (size_t i = 0; out && i < count; i++) {
        out[i] = (uint32_t)(uint16_t)wave[i] >> (16 - bits);
    }
}

static void record_keyed(uint32_t *out, size_t count, const int16_t *levels,
                         const int16_t *envelope, int sign)
{
    for (size_t i = 0; out && i < count; i++) {
        out[i] = (uint16_t)(sign * mul(levels[i], envelope[i]));
    }
}

void taps_record(const bp_taps *taps, size_t first, size_t count, const span_start *start,
                 const modulator_inputs *signals)
{
    uint32_t *out[BP_TAP_COUNT];
    for (size_t i = 0; i < BP_TAP_COUNT; i++) {
        out[i] = taps->values[i] ? taps->values[i] + first : NULL;
    }
    record_count(out[BP_TAP_DECODER], count, start->decoder.state, 0);
    record_count(out[BP_TAP_FVH], count, start->decoder.flags, 0);
    record_count(out[BP_TAP_WORD], count, (uint32_t)start->counter->word, 1);
    record_count(out[BP_TAP_LINE], count, (uint32_t)start->counter->line, 0);
    record_count(out[BP_TAP_FRAME], count, (uint32_t)start->counter->frame, 0);

    const dds_tuning tuning = *start->tuning;
    dds now = out[BP_TAP_PHASE] ? dds_at(&tuning, start->dds_clock) : (dds){0};
    for (size_t i = 0; out[BP_TAP_PHASE] && i < count; i++, dds_step(&now, &tuning)) {
        out[BP_TAP_PHASE][i] = now.phase;
    }
    record_carrier(out[BP_TAP_SINE], count, signals->carrier.sine, start->amplitude_bits);
    record_carrier(out[BP_TAP_COSINE], count, signals->carrier.cosine, start->amplitude_bits);

    const int16_t *envelope = signals->envelope;
    const int16_t *gate = signals->is_burst ? NULL : envelope;
    record_levels(out[BP_TAP_SYNC], count, signals->base, signals->base);
    record_levels(out[BP_TAP_GATE], count, envelope, gate);
    record_levels(out[BP_TAP_BURST], count, envelope, gate ? NULL : envelope);
    record_levels(out[BP_TAP_Y], count, signals->y, gate);
    record_levels(out[BP_TAP_U], count, signals->u, gate);
    record_levels(out[BP_TAP_V], count, signals->v, gate);
    record_keyed(out[BP_TAP_U_KEYED], count, signals->u, envelope, 1);
    record_keyed(out[BP_TAP_V_KEYED], count, signals->v, envelope, signals->minus_v ? -1 : 1);
}
