/* Subcarrier, levels, and the colours of bars. */
#include "meters.h"

enum {
    BAR_LINES = 192, /* a multiple of the eight rows */
};

/* The mean of the bursts of a frame, each as a multiple of the ideal one. */
static double complex frame_burst(const recording *from, int frame)
{
    const tv_system *tv = from->tv;
    double complex sum = 0;
    int count = 0;
    for (int line = frame * tv->scan->lines; line < (frame + 1) * tv->scan->lines; line++) {
        if (burst_vector_mv(tv, line) != 0) {
            const double complex ratio =
                read_burst(from, CVBS, line).vector_mv / burst_vector_mv(tv, line);
            sum += v_sign(tv, line) > 0 ? ratio : conj(ratio);
            count++;
        }
    }
    return sum / count;
}

/* From the turn of the burst between frame 1 and frame 5, which has the same lines and V switch. */
static double subcarrier_error_hz(const recording *from)
{
    double turn_deg = 0;
    for (int frame = 0; frame < 4; frame++) {
        turn_deg += degrees(frame_burst(from, frame + 1) / frame_burst(from, frame));
    }
    return turn_deg / 360 / (4e-6 * from->tv->scan->lines * line_us(from->tv));
}

static void the_subcarrier_has_its_frequency_and_phase(void **state)
{
    const tv_system *tv = *state;
    recording made = record(tv, NULL, bars(0.75), 5 * tv->scan->lines);
    double phase_deg = 0;
    for (int frame = 0; frame < 5; frame++) {
        keep_worst(&phase_deg, degrees(frame_burst(&made, frame)));
    }
    expect_within(tv, "subcarrier, mHz", 1000 * subcarrier_error_hz(&made), 1);
    expect_within(tv, "SC/H, degrees", phase_deg, 1);
    recording_free(&made);
}

static void the_burst_has_its_amplitude(void **state)
{
    const tv_system *tv = *state;
    recording made = record(tv, NULL, bars(0.75), tv->scan->lines);
    expect_within(tv, "burst amplitude, %", 100 * (cabs(frame_burst(&made, 0)) - 1), 0.3);
    recording_free(&made);
}

static void the_free_dds_runs_at_its_truncated_word(void **state)
{
    const tv_system *tv = *state;
    bp_encoder_config config = config_for(tv);
    config.dds_mode = BP_DDS_FREE;
    recording made = record(tv, &config, flat((shade){0}), 5 * tv->scan->lines);
    const double step_hz = 27e6 / (1 << 24);
    const double low_hz = tv == &PAL ? 1.2774 : fmod(tv->subcarrier_hz, step_hz);
    expect_between(tv, "free subcarrier, Hz", subcarrier_error_hz(&made), -low_hz - 0.001,
                   -low_hz + 0.001);
    recording_free(&made);
}

/* Means over every second line, so that the two states of the V switch cannot hide each other. */
typedef struct {
    double sync_mv;
    double complex burst_mv;
    reading bars[8]; /* from white to black; levels are above the measured blanking */
} bar_readings;

static bar_readings read_bars(const recording *from, int parity)
{
    bar_readings mean = {0};
    const double weight = 2.0 / BAR_LINES;
    for (int line = PICTURE_LINE + parity; line < PICTURE_LINE + BAR_LINES; line += 2) {
        const double blanking_mv = read_span(from, CVBS, line, -1.1, -0.4).level_mv;
        mean.sync_mv += weight * (blanking_mv - read_span(from, CVBS, line, 1, 4).level_mv);
        mean.burst_mv += weight * read_burst(from, CVBS, line).vector_mv;
        for (int position = 0; position < 8; position++) {
            const reading bar = read_bar(from, CVBS, line, position);
            mean.bars[(line + position) % 8].level_mv += weight * (bar.level_mv - blanking_mv);
            mean.bars[(line + position) % 8].vector_mv += weight * bar.vector_mv;
        }
    }
    return mean;
}

typedef struct {
    double sync_mv;
    double luma_mv;
    double chroma_pct;
    double hue_deg;
} bar_errors;

/* `tv` holds the levels to expect; the chroma should follow the hue and saturation of `config`. */
static void compare_bars(const tv_system *tv, const bp_encoder_config *config, double level,
                         bar_errors *worst)
{
    recording made = record(tv, config, bars(level), PICTURE_LINE + BAR_LINES);
    const double complex gain = picture_mv(tv) * config->saturation * turned(config->hue_deg);
    for (int parity = 0; parity < 2; parity++) {
        const bar_readings got = read_bars(&made, parity);
        const double burst_deg = degrees(got.burst_mv / burst_vector_mv(tv, PICTURE_LINE));
        keep_worst(&worst->sync_mv, got.sync_mv - tv->sync_mv);
        for (int bar = 0; bar < 8; bar++) {
            const shade want = bar_shade(level, 0, bar);
            keep_worst(&worst->luma_mv,
                       got.bars[bar].level_mv - tv->setup_mv - picture_mv(tv) * want.y);
            if (bar == 0 || bar == 7) {
                assert_near(cabs(got.bars[bar].vector_mv), 0, 0.01);
                continue;
            }
            const double complex ratio = got.bars[bar].vector_mv / (gain * want.uv);
            keep_worst(&worst->chroma_pct, 100 * (cabs(ratio) - 1));
            keep_worst(&worst->hue_deg, degrees(ratio * turned(-burst_deg)));
        }
    }
    recording_free(&made);
}

static void expect_accurate(const tv_system *tv, bar_errors worst)
{
    expect_within(tv, "sync level, mV", worst.sync_mv, 0.7);
    expect_within(tv, "luma levels, mV", worst.luma_mv, 0.8);
    expect_within(tv, "bar chroma, %", worst.chroma_pct, 0.15);
    expect_within(tv, "hue, degrees", worst.hue_deg, 0.25);
}

static void check_bars(const tv_system *tv, bp_encoder_config config)
{
    bar_errors worst = {0};
    compare_bars(tv, &config, 0.75, &worst);
    compare_bars(tv, &config, 1, &worst);
    expect_accurate(tv, worst);
}

static void bars_have_their_levels_and_colours(void **state)
{
    check_bars(*state, config_for(*state));
}

static void ntsc_bars_match_the_table_of_smpte_170m(void **state)
{
    /* Annex A, yellow to blue: luma and chroma (peak to peak) in IRE, and phase. */
    static const double TABLE[6][3] = {{68.9663, 62.0675, 167.0812}, {56.1319, 87.7363, 283.4558},
                                       {48.2231, 81.9253, 240.7098}, {36.1519, 81.9253, 60.7098},
                                       {28.2431, 87.7363, 103.4558}, {15.4088, 62.0675, 347.0812}};
    recording made = record(*state, NULL, bars(0.75), PICTURE_LINE + BAR_LINES);
    const bar_readings got = read_bars(&made, 0);
    for (int i = 0; i < 6; i++) {
        const reading bar = got.bars[i + 1];
        assert_near(bar.level_mv, TABLE[i][0] / 0.14, 0.8);
        assert_near(2 * 0.14 * cabs(bar.vector_mv) / TABLE[i][1], 1, 0.0015);
        assert_near(degrees(-bar.vector_mv / got.burst_mv * turned(-TABLE[i][2])), 0, 0.25);
    }
    recording_free(&made);
}

static void i_and_q_give_the_same_colours(void **state)
{
    bp_encoder_config config = config_for(*state);
    config.chroma_axes = BP_AXES_IQ;
    check_bars(*state, config);
}

/* On flat fields, since a filter this narrow has not settled in the middle of a bar. */
static void narrow_q_gives_the_same_colours(void **state)
{
    const tv_system *tv = *state;
    bp_encoder_config config = config_for(tv);
    config.chroma_axes = BP_AXES_IQ_NARROW;
    double chroma_pct = 0;
    double hue_deg = 0;
    for (int bar = 1; bar < 7; bar++) {
        const shade want = bar_shade(0.75, 0, bar);
        recording made = record(tv, &config, flat(want), PICTURE_LINE + 1);
        const double complex ratio =
            read_span(&made, CVBS, PICTURE_LINE, 15, 58).vector_mv / (picture_mv(tv) * want.uv);
        keep_worst(&chroma_pct, 100 * (cabs(ratio) - 1));
        keep_worst(&hue_deg, degrees(ratio));
        recording_free(&made);
    }
    expect_within(tv, "flat chroma with narrow Q, %", chroma_pct, 0.15);
    expect_within(tv, "flat hue with narrow Q, degrees", hue_deg, 0.25);
}

static void hue_and_saturation_act_on_the_picture_alone(void **state)
{
    const tv_system *tv = *state;
    static const double SETTINGS[][2] = {{30, 1}, {-135, 0.5}, {0, 1.25}};
    bp_encoder_config config = config_for(tv);
    recording plain = record(tv, &config, bars(0.75), PICTURE_LINE + 1);
    const double complex burst_mv = read_burst(&plain, CVBS, PICTURE_LINE).vector_mv;
    recording_free(&plain);
    bar_errors worst = {0};
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) {
        config.hue_deg = SETTINGS[i][0];
        config.saturation = SETTINGS[i][1];
        compare_bars(tv, &config, 0.75, &worst);
        recording made = record(tv, &config, bars(0.75), PICTURE_LINE + 1);
        assert_near(cabs(read_burst(&made, CVBS, PICTURE_LINE).vector_mv - burst_mv), 0, 0);
        recording_free(&made);
    }
    expect_accurate(tv, worst);
}

static void set_up_can_be_turned_on_and_off(void **state)
{
    tv_system changed = *(const tv_system *)*state;
    bp_encoder_config config = config_for(&changed);
    config.setup = changed.setup_mv > 0 ? BP_SETUP_OFF : BP_SETUP_ON;
    changed.setup_mv = changed.setup_mv > 0 ? 0 : 0.075 * changed.white_mv;
    check_bars(&changed, config);
}

/* As a receiver does, this takes the subcarrier's phase and the V switch from the bursts. */
static void the_hybrid_systems_have_colour(void **state)
{
    tv_system tv = *(const tv_system *)*state;
    recording made = record(&tv, NULL, bars(0.75), 5 * tv.scan->lines);
    if (cabs(frame_burst(&made, 0)) < 0.5) {
        tv.origin_line++;
    }
    expect_within(&tv, "burst amplitude, %", 100 * (cabs(frame_burst(&made, 0)) - 1), 0.3);
    expect_within(&tv, "subcarrier, mHz", 1000 * subcarrier_error_hz(&made), 1);
    check_bars(&tv, config_for(&tv));
    recording_free(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_LOCKED(the_subcarrier_has_its_frequency_and_phase),
        ON_LOCKED(the_burst_has_its_amplitude),
        ON(the_free_dds_runs_at_its_truncated_word, PAL),
        ON(the_free_dds_runs_at_its_truncated_word, NTSC),
        ON_LOCKED(bars_have_their_levels_and_colours),
        ON(ntsc_bars_match_the_table_of_smpte_170m, NTSC),
        ON(i_and_q_give_the_same_colours, NTSC),
        ON(narrow_q_gives_the_same_colours, NTSC),
        ON_LOCKED(hue_and_saturation_act_on_the_picture_alone),
        ON_LOCKED(set_up_can_be_turned_on_and_off),
        ON(the_hybrid_systems_have_colour, PAL_60),
        ON(the_hybrid_systems_have_colour, NTSC_443),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
