/* Frequency responses, from sine waves. Frequencies are in steps of 0.1 MHz. */
#include "meters.h"

static const double PEAK = 0.4;
static const shade GREY = {0.5, 0};

typedef struct {
    double gain_db;
    double image_db; /* mirrored about half the input's sample rate */
} response;

static response read_response(const tv_system *tv, const trace *line, double mhz, double rate_mhz)
{
    const double sent_mv = PEAK * picture_mv(tv);
    return (response){20 * log10(tone_mv(line, mhz) / sent_mv),
                      20 * log10(tone_mv(line, rate_mhz - mhz) / sent_mv)};
}

static response luma_response(const tv_system *tv, const bp_encoder_config *config, double mhz)
{
    const trace line = luma_trace(tv, config, wave(GREY, (shade){PEAK, 0}, mhz));
    return read_response(tv, &line, mhz, 13.5);
}

/* Beyond 3.375 MHz the chroma holds only images, so this sends the wave whose image is at `mhz`. */
static double chroma_gain_db(const tv_system *tv, bp_chroma_axes axes, double axis_deg, double mhz)
{
    bp_encoder_config config = config_for(tv);
    config.chroma_axes = axes;
    const double sent_mhz = fmin(mhz, 6.75 - mhz);
    const stimulus input = wave(GREY, (shade){0, PEAK * turned(axis_deg)}, sent_mhz);
    const trace line = chroma_trace(tv, &config, input, axis_deg, 1);
    const response found = read_response(tv, &line, sent_mhz, 6.75);
    return sent_mhz == mhz ? found.gain_db : found.image_db;
}

static void luma_is_flat_and_its_images_are_gone(void **state)
{
    const tv_system *tv = *state;
    double gain_db = 0;
    double image_db = -INFINITY;
    for (int tenths = 2; tenths <= 55; tenths++) {
        const response found = luma_response(tv, NULL, tenths / 10.0);
        keep_worst(&gain_db, found.gain_db);
        image_db = fmax(image_db, found.image_db);
    }
    expect_within(tv, "luma response to 5.5 MHz, dB", gain_db, 0.1);
    expect_between(tv, "luma images, dB", image_db, -INFINITY, -50);
}

static void check_lowpass(const tv_system *tv, bp_luma_lowpass choice, int named_tenths)
{
    bp_encoder_config config = config_for(tv);
    config.luma_lowpass = choice;
    double low_db = 0;
    double pass_db = 0;
    double stop_db = -INFINITY;
    for (int tenths = 2; tenths <= 67; tenths++) {
        const double gain_db = luma_response(tv, &config, tenths / 10.0).gain_db;
        if (tenths <= named_tenths) {
            keep_worst(tenths <= named_tenths - 10 ? &low_db : &pass_db, gain_db);
        } else if (tenths >= named_tenths + 12) {
            stop_db = fmax(stop_db, gain_db);
        }
    }
    print_message("low-pass at %.1f MHz:\n", named_tenths / 10.0);
    expect_within(tv, "to 1 MHz below it, dB", low_db, 0.1);
    expect_within(tv, "up to it, dB", pass_db, 1);
    if (named_tenths + 12 <= 67) {
        expect_between(tv, "from 1.2 MHz above it, dB", stop_db, -INFINITY, -30);
    } else {
        /* No room for a stop band, but the filter must act: without it, this is -5.4 dB. */
        expect_between(tv, "at 6.7 MHz, dB", luma_response(tv, &config, 6.7).gain_db, -INFINITY,
                       -10);
    }
}

static void the_4_2_mhz_lowpass_keeps_its_mask(void **state)
{
    check_lowpass(*state, BP_LUMA_4_2_MHZ, 42);
}

static void the_5_mhz_lowpass_keeps_its_mask(void **state)
{
    check_lowpass(*state, BP_LUMA_5_MHZ, 50);
}

static void the_5_5_mhz_lowpass_keeps_its_mask(void **state)
{
    check_lowpass(*state, BP_LUMA_5_5_MHZ, 55);
}

static void the_6_mhz_lowpass_keeps_its_mask(void **state)
{
    check_lowpass(*state, BP_LUMA_6_MHZ, 60);
}

static void the_notch_takes_out_the_subcarrier(void **state)
{
    const tv_system *tv = *state;
    bp_encoder_config config = config_for(tv);
    config.luma_notch = true;
    double low_db = 0;
    for (int tenths = 2; tenths <= 20; tenths += 2) {
        keep_worst(&low_db, luma_response(tv, &config, tenths / 10.0).gain_db);
    }
    expect_within(tv, "notch, to 2 MHz, dB", low_db, 1);
    expect_between(tv, "notch, at the subcarrier, dB",
                   luma_response(tv, &config, tv->subcarrier_hz / 1e6).gain_db, -INFINITY, -30);
}

static void check_chroma_mask(const tv_system *tv, bp_chroma_axes axes, double axis_deg)
{
    double pass_db = 0;
    double stop_db = -INFINITY;
    for (int tenths = 3; tenths <= 13; tenths += 2) {
        keep_worst(&pass_db, chroma_gain_db(tv, axes, axis_deg, tenths / 10.0));
    }
    for (int tenths = tv == &PAL ? 40 : 36; tenths <= 64; tenths += 2) {
        stop_db = fmax(stop_db, chroma_gain_db(tv, axes, axis_deg, tenths / 10.0));
    }
    expect_between(tv, "chroma to 1.3 MHz, dB", pass_db, tv->scan->lines == 625 ? -3 : -2, 0.1);
    expect_between(tv, "chroma stop band, dB", stop_db, -INFINITY, -20);
}

static void u_and_v_keep_the_chroma_mask(void **state)
{
    check_chroma_mask(*state, BP_AXES_UV, 0);
    check_chroma_mask(*state, BP_AXES_UV, 90);
}

static void narrow_q_keeps_its_mask_and_leaves_i_wide(void **state)
{
    const tv_system *tv = *state;
    check_chroma_mask(tv, BP_AXES_IQ_NARROW, 123);
    double stop_db = -INFINITY;
    for (int tenths = 6; tenths <= 32; tenths += 2) {
        stop_db = fmax(stop_db, chroma_gain_db(tv, BP_AXES_IQ_NARROW, 33, tenths / 10.0));
    }
    expect_between(tv, "Q at 0.4 MHz, dB", chroma_gain_db(tv, BP_AXES_IQ_NARROW, 33, 0.4), -2, 0.1);
    expect_between(tv, "Q at 0.5 MHz, dB", chroma_gain_db(tv, BP_AXES_IQ_NARROW, 33, 0.5), -6, 0.1);
    expect_between(tv, "Q from 0.6 MHz, dB", stop_db, -INFINITY, -6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_LOCKED(luma_is_flat_and_its_images_are_gone),
        ON(the_4_2_mhz_lowpass_keeps_its_mask, NTSC),
        ON(the_5_mhz_lowpass_keeps_its_mask, PAL),
        ON(the_5_5_mhz_lowpass_keeps_its_mask, PAL),
        ON(the_6_mhz_lowpass_keeps_its_mask, PAL),
        ON_LOCKED(the_notch_takes_out_the_subcarrier),
        ON_LOCKED(u_and_v_keep_the_chroma_mask),
        ON(narrow_q_keeps_its_mask_and_leaves_i_wide, NTSC),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
