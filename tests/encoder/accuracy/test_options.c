/* Options that are checked sample by sample, and overload. */
#include "meters.h"

enum {
    LINES = PICTURE_LINE + 8,
};

/* The worst of `scale` a - b in codes, on one channel of each. */
static double worst_difference(const recording *a, channel of_a, double scale, const recording *b,
                               channel of_b)
{
    double worst = 0;
    for (int clock = 0; clock < LINES * a->tv->scan->line_clocks; clock++) {
        keep_worst(&worst, scale * code_at(a, of_a, 0, clock) - code_at(b, of_b, 0, clock));
    }
    return worst;
}

static void i_and_q_with_equal_bands_agree_with_u_and_v(void **state)
{
    const tv_system *tv = *state;
    bp_encoder_config config = config_for(tv);
    recording uv = record(tv, &config, bars(1), LINES);
    config.chroma_axes = BP_AXES_IQ;
    recording iq = record(tv, &config, bars(1), LINES);
    expect_within(tv, "I/Q against U/V, codes", worst_difference(&iq, CVBS, 1, &uv, CVBS), 2);
    recording_free(&uv);
    recording_free(&iq);
}

static void monochrome_is_the_luma_alone(void **state)
{
    const tv_system *tv = *state;
    bp_encoder_config config = config_for(tv);
    recording colour = record(tv, &config, bars(1), LINES);
    config.monochrome = true;
    recording plain = record(tv, &config, bars(1), LINES);
    assert_near(worst_difference(&plain, CVBS, 1, &colour, LUMA), 0, 0);
    assert_near(worst_difference(&plain, LUMA, 1, &colour, LUMA), 0, 0);
    for (int clock = 0; clock < LINES * tv->scan->line_clocks; clock++) {
        assert_int_equal(code_at(&plain, CHROMA, 0, clock), 512);
    }
    recording_free(&colour);
    recording_free(&plain);
}

static void unblanked_passes_all_720_pixels(void **state)
{
    const tv_system *tv = *state;
    bp_encoder_config config = config_for(tv);
    config.unblanked = true;
    const trace line = luma_trace(tv, &config, flat((shade){1, 0}));
    double worst_mv = 0;
    for (int pixel = 0; pixel < 720; pixel++) {
        keep_worst(&worst_mv, line.mv[tv->scan->first_pixel_clocks + 2 * pixel] - tv->white_mv);
    }
    expect_within(tv, "unblanked white, mV", worst_mv, 0.8);
    assert_near(line.mv[60], -tv->sync_mv, 0.7);
    assert_near(line.mv[tv->scan->first_pixel_clocks - 20], 0, 0.7);
}

/* Each width is the 12-bit signal, rounded: half a step of each apart at most. */
static void every_output_width_keeps_the_scale(void **state)
{
    const tv_system *tv = *state;
    bp_encoder_config config = config_for(tv);
    config.output_bits = 12;
    recording finest = record(tv, &config, bars(1), LINES);
    for (int bits = 6; bits < 12; bits++) {
        config.output_bits = bits;
        recording made = record(tv, &config, bars(1), LINES);
        const double scale = 1 << (12 - bits);
        for (channel which = CVBS; which <= CHROMA; which++) {
            assert_near(worst_difference(&made, which, scale, &finest, which), 0, (scale + 1) / 2);
        }
        recording_free(&made);
    }
    int odd_codes = 0;
    for (int clock = 0; clock < tv->scan->line_clocks; clock++) {
        odd_codes += code_at(&finest, CHROMA, PICTURE_LINE, clock) % 2;
    }
    assert_in_range(odd_codes, 400, 800); /* half of the 1200 samples with chroma */
    recording_free(&finest);
}

static void luma_is_linear(void **state)
{
    const tv_system *tv = *state;
    /* One cycle in the line passes slowly through every level. */
    const stimulus input = wave((shade){0.5, 0}, (shade){0.5, 0}, 1 / 64.0);
    const trace line = luma_trace(tv, NULL, input);
    double worst_mv = 0;
    for (int clock = 12 * 27; clock < 60 * 27; clock++) {
        const double sent = input.at(&input, 0, clock / CLOCKS_PER_US).y;
        keep_worst(&worst_mv, line.mv[clock] - tv->setup_mv - picture_mv(tv) * sent);
    }
    expect_within(tv, "luma linearity, mV", worst_mv, 1 / CODES_PER_MV);
}

/* Two pixels at the lowest word, then two at the highest; the rows try each sign of Cb and Cr. */
static shade stripes_at(const stimulus *self, int row, double time_us)
{
    const int pixel = (int)lround(time_us * 13.5);
    const double swing = pixel / 2 % 2 ? 1 : -1;
    const double colour_swing = row & 4 ? swing : 1;
    const double complex corner = (row & 1 ? 1 : -1) + (row & 2 ? I : -I);
    return (shade){self->from.y + self->swing.y * swing, self->swing.uv * colour_swing * corner};
}

static void check_overload(const tv_system *tv, double saturation)
{
    bp_encoder_config config = config_for(tv);
    config.saturation = saturation;
    const stimulus input = {.at = stripes_at, .rows = 8, .from = {0.5, 0}, .swing = {1, 1}};
    recording made = record(tv, &config, input, LINES);
    assert_true(made.status.clipped_cvbs > 0);
    for (int line = PICTURE_LINE; line < LINES; line++) {
        const double complex corner_mv =
            saturation * picture_mv(tv) * 507.5 / 896 *
            ((line & 1 ? 1 : -1) * 0.492111 * 1.772 + (line & 2 ? I : -I) * 0.877283 * 1.402);
        for (int clock = 15 * 27; clock < 58 * 27; clock++) {
            /* Sampled so, the stripes are a sine wave of 3.375 MHz, larger by root 2. */
            const double sent = (511.5 - 64 - 507.5 * sqrt(2) * sin(M_PI * (clock + 1) / 4)) / 876;
            const double luma_mv = tv->setup_mv + picture_mv(tv) * sent;
            const double luma_error_mv = mv_at(&made, LUMA, line, clock) - luma_mv;
            assert_near(luma_error_mv, 0, 8);
            if (line & 4) {
                continue;
            }
            const double complex phasor = carrier(tv, line, clock);
            const double chroma =
                CODES_PER_MV * (creal(corner_mv) * cimag(phasor) +
                                v_sign(tv, line) * cimag(corner_mv) * creal(phasor));
            const double cvbs = code_at(&made, LUMA, line, clock) + chroma;
            assert_near(code_at(&made, CHROMA, line, clock), fmin(fmax(512 + chroma, 0), 1023), 6);
            assert_near(code_at(&made, CVBS, line, clock), fmin(fmax(cvbs, 0), 1023), 6);
        }
    }
    recording_free(&made);
}

static void stripes_at_full_swing_clip_and_never_wrap(void **state)
{
    check_overload(*state, 1);
    check_overload(*state, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON(i_and_q_with_equal_bands_agree_with_u_and_v, NTSC),
        ON(i_and_q_with_equal_bands_agree_with_u_and_v, NTSC_J),
        ON_LOCKED(monochrome_is_the_luma_alone),
        ON_LOCKED(unblanked_passes_all_720_pixels),
        ON_LOCKED(every_output_width_keeps_the_scale),
        ON_LOCKED(luma_is_linear),
        ON_LOCKED(stripes_at_full_swing_clip_and_never_wrap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
