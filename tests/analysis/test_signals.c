/* Levels, bars, distortion and noise, on signals by formula with known faults. */
#include "core/random.h"
#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

typedef struct {
    const tv_system *tv;
    int line;        /* the J.63 line that fills the picture; 0 inserts all four */
    double top_gain; /* of the chroma on the top tread, less 1 */
    double top_deg;
    double last_riser;  /* less 1 */
    double chroma_gain; /* less 1 */
    double chroma_delay_us;
    double pulse_gain; /* less 1 */
    double echo;       /* of the 2T pulse, 1.2 us early */
    double packet_db;  /* of the fourth packet */
    double step_gain;  /* of the largest chroma step, less 1 */
    double step_deg;
    double step_luma_mv;
    double bar_height;
    int bars;
} scene;

static double between(double us, double from_us, double to_us, double rise_us)
{
    return formula_edge(us - from_us, rise_us) - formula_edge(us - to_us, rise_us);
}

static double pulse(double us, double half_width_us)
{
    return fabs(us) < half_width_us ? pow(cos(M_PI / 2 * us / half_width_us), 2) : 0;
}

static formula_colour colour_of(double y_mv, double complex chroma_mv)
{
    return (formula_colour){y_mv, creal(chroma_mv), cimag(chroma_mv)};
}

static formula_colour staircase_line(const scene *s, double us, bool with_pulse, bool with_chroma)
{
    const bool pal = s->tv->scan->lines == 625;
    const double white = s->tv->white_mv;
    const double t_us = pal ? 0.1 : 0.125;
    const double two_t_us = pal ? 26 : 33.76;
    const double colour_us = us - (pal ? 32 : 37.24);
    const double width_us = pal ? 2 : 1.5625;
    const double first_us = pal ? 40 : 45.68;
    const double tread_us = pal ? 4 : 2.98;
    double y = between(us, 12, pal ? 22 : 29.8, 0.2) +
               (1 + s->pulse_gain) * pulse(us - two_t_us, 2 * t_us) +
               s->echo * pulse(us - two_t_us + 1.2, 2 * t_us) +
               with_pulse * pulse(colour_us, width_us) / 2;
    for (int riser = 0; riser < 5; riser++) {
        y += 0.18 * (1 + (riser == 4) * s->last_riser) *
             between(us, first_us + riser * tread_us, 61.5, 0.23);
    }
    const double top = formula_edge(us - first_us - 4 * tread_us, 0.23);
    const double complex chroma =
        with_pulse * (1 + s->chroma_gain) * pulse(colour_us - s->chroma_delay_us, width_us) / 2 +
        with_chroma * 0.2 * between(us, pal ? 30 : 41.7, 60.4, 0.4) * (1 + top * s->top_gain) *
            cexp(I * top * s->top_deg * DEGREE_RAD);
    return colour_of(white * y, white * chroma * (pal ? 1 : -1));
}

static formula_colour multiburst_line(const scene *s, double us, bool with_packets, bool with_steps)
{
    static const double mhz[2][6] = {{0.5, 1, 2, 3, 3.58, 4.2}, {0.5, 1, 2, 4, 4.8, 5.8}};
    const bool pal = s->tv->scan->lines == 625;
    double y = 0.5 * between(us, 12, 61.6, 0.2);
    if (with_packets) {
        y += pal ? 0.3 * (between(us, 12, 16, 0.2) - between(us, 16, 20, 0.2))
                 : 0.5 * between(us, 12, 15.9, 0.2);
    }
    for (int i = 0; i < 6 && with_packets; i++) {
        const double since_us = us - (pal ? 24 + 6 * i : 17.87 + 3.97 * i + 1.99 * (i > 0));
        y += (pal ? 0.3 : 0.25) * pow(10, (i == 3) * s->packet_db / 20) *
             between(since_us, 0, pal || i == 0 ? 4 : 3, 0.3) *
             sin(2 * M_PI * 1.01 * mhz[pal][i] * since_us);
    }
    const double from_us = pal ? 14 : 45.68;
    const double last = with_steps * between(us, from_us + 8, from_us + 13.9, 0.4);
    const double complex chroma =
        with_steps * (0.1 * between(us, from_us, from_us + 4, 0.4) +
                      (pal ? 0.3 : 0.2) * between(us, from_us + 4, from_us + 8, 0.4)) +
        (pal ? 0.5 : 0.4) * last * (1 + s->step_gain) * cexp(I * s->step_deg * DEGREE_RAD);
    return colour_of(s->tv->white_mv * y + last * s->step_luma_mv, s->tv->white_mv * chroma);
}

static formula_colour paint_j63(const void *context, int line, double us)
{
    const scene *s = context;
    const bool pal = s->tv->scan->lines == 625;
    line = s->line ? s->line : line;
    if (line == 17 || (pal && line == 330)) {
        return staircase_line(s, us, line == 17, line == 330 || !pal);
    }
    if (pal ? line == 18 || line == 331 : line == 280) {
        return multiburst_line(s, us, line != 331, line != 18);
    }
    return colour_of(0, 0);
}

static formula_colour paint_bars(const void *context, int line, double us)
{
    (void)line;
    const scene *s = context;
    const double width_us = 52.0 / s->bars;
    formula_colour sum = {0};
    for (int bar = 0; bar < 8; bar++) {
        const double height = bar == 0 && s->bars == 8 ? 1.02 : s->bar_height;
        const formula_colour own =
            formula_rgb(s->tv, height * !(bar & 2), height * (bar < 4), height * !(bar & 1));
        const double part =
            between(us, bar ? 10 + bar * width_us : 0, 10 + (bar + 1) * width_us, 0.3);
        const double complex chroma =
            (own.u_mv + I * own.v_mv) * (1 + s->chroma_gain) * cexp(I * s->top_deg * DEGREE_RAD);
        sum = colour_of(sum.y_mv + part * (own.y_mv + s->step_luma_mv),
                        sum.u_mv + I * sum.v_mv + part * chroma);
    }
    return sum;
}

static formula four_frames(const scene *s, formula_painter *paint)
{
    return (formula){.tv = s->tv,
                     .rate_hz = 20.3e6,
                     .lines = 4 * s->tv->scan->lines,
                     .start_line = 77.7,
                     .paint = paint,
                     .context = s,
                     .paints_interval = paint == paint_j63 && !s->line,
                     .noise_mv = 2};
}

static const scene faulty = {.top_gain = -0.03,
                             .top_deg = 2,
                             .last_riser = -0.05,
                             .chroma_gain = -0.08,
                             .chroma_delay_us = 0.04,
                             .pulse_gain = -0.06,
                             .echo = 0.03,
                             .packet_db = -1.5,
                             .step_gain = -0.04,
                             .step_deg = 3,
                             .step_luma_mv = 14};

static const struct {
    const char *name;
    double truth;
    double target; /* on a full field */
    int line[2];   /* 525, 625 */
} findings[] = {
    {"differential_gain_pct", 3, 0.1, {17, 330}},
    {"differential_phase_deg", 2, 0.1, {17, 330}},
    {"luma_nonlinearity_pct", 5, 0.1, {17, 17}},
    {"chroma_luma_gain_pct", 92, 0.1, {17, 17}},
    {"chroma_luma_delay_ns", 40, 0.5, {17, 17}},
    {"k_2t_pct", 3 / 0.94, 0.1, {17, 330}},
    {"pulse_to_bar_pct", 94, 0.15, {17, 330}},
    {"chroma_nonlinearity_pct", 4, 0.1, {280, 331}},
    {"chroma_nonlinearity_deg", 3, 0.1, {280, 331}},
    {"chroma_luma_intermodulation_pct", 1.98, 0.05, {280, 331}},
    {"multiburst_3000khz_db", -1.5, 0.02, {280, 0}},
    {"multiburst_4000khz_db", -1.5, 0.02, {0, 18}},
    {"multiburst_500khz_db", 0, 0.02, {280, 18}},
};

static void full_fields_meet_the_targets(void **state)
{
    (void)state;
    const int lines[] = {17, 280, 17, 18, 330, 331};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        scene s = faulty;
        s.tv = i < 2 ? &NTSC : &PAL;
        s.line = lines[i];
        const formula signal = four_frames(&s, paint_j63);
        bp_report *report = formula_measure(&signal);
        for (size_t k = 0; k < COUNT_OF(findings); k++) {
            if (findings[k].line[i >= 2] == s.line) {
                assert_measured(report, findings[k].name, findings[k].truth, findings[k].target);
            }
        }
        assert_status(report, "colour_bars", BP_RESULT_UNAVAILABLE);
        bp_report_destroy(report);
    }
}

static void insertion_lines_are_found_and_their_uncertainty_is_honest(void **state)
{
    (void)state;
    enum {
        TRIALS = 40
    };
    random_source random = {3};
    int missed[COUNT_OF(findings)] = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        scene s = faulty;
        s.tv = trial % 2 ? &PAL : &NTSC;
        formula signal = four_frames(&s, paint_j63);
        signal.lines /= 4;
        signal.rate_hz = 20e6 + 20e6 * random_uniform(&random);
        signal.seed = random_next(&random);
        bp_report *report = formula_measure(&signal);
        for (size_t k = 0; k < COUNT_OF(findings); k++) {
            if (findings[k].line[trial % 2]) {
                const bp_measurement *found = measurement_of(report, findings[k].name);
                missed[k] += fabs(found->value - findings[k].truth) > found->uncertainty;
                require(found->uncertainty < 40 * findings[k].target, "%s is vague", found->name);
            }
        }
        assert_string_equal(measurement_of(report, "differential_source")->text,
                            trial % 2 ? "line 330" : "line 17");
        bp_report_destroy(report);
    }
    for (size_t k = 0; k < COUNT_OF(findings); k++) {
        require(missed[k] <= 6, "%s is missed %d times", findings[k].name, missed[k]);
    }
}

/* The figures of SMPTE 170M, annex A, in IRE. */
static void bars_are_named_and_read(void **state)
{
    (void)state;
    const scene scenes[] = {{&NTSC, .bar_height = 0.75, .bars = 8},
                            {&NTSC, .bar_height = 0.75, .bars = 7},
                            {&PAL, .bar_height = 1, .bars = 8}};
    const char *const kinds[] = {"75%", "SMPTE", "100%"};
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        const formula signal = four_frames(&scenes[i], paint_bars);
        bp_report *report = formula_measure(&signal);
        assert_string_equal(measurement_of(report, "colour_bars")->text, kinds[i]);
        assert_measured(report, "yellow_luma_mv", i < 2 ? 68.9663 / 0.14 : 620.2, 0.5);
        assert_measured(report, "red_chroma_mv", i < 2 ? 87.7363 / 0.14 : 885.27, 0.5);
        assert_measured(report, "green_hue_deg", 240.7098, 0.1);
        assert_status(report, "green_hue_deg", BP_RESULT_PASS);
        assert_status(report, "luma_nonlinearity_pct", BP_RESULT_UNAVAILABLE);
        bp_report_destroy(report);
    }
}

static void wrong_levels_and_hues_fail(void **state)
{
    (void)state;
    const scene s = {&NTSC,          .bar_height = 0.75, .bars = 8, .chroma_gain = 0.1,
                     .top_deg = 180, .step_luma_mv = 20};
    const formula signal = four_frames(&s, paint_bars);
    bp_report *report = formula_measure(&signal);
    const char *const names[] = {"white_level_mv", "black_level_mv", "blue_luma_mv",
                                 "blue_chroma_mv", "blue_hue_deg"};
    const double truths[] = {(7.5 + 1.02 * 92.5) / 0.14 + 20, 7.5 / 0.14 + 20, 15.4088 / 0.14 + 20,
                             1.1 * 62.0675 / 0.14, 167.0812};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_measured(report, names[i], truths[i], 0.5);
        assert_status(report, names[i], BP_RESULT_FAIL);
    }
    bp_report_destroy(report);
    assert_contains(expect_exit(0, "backporch decode formula.f32 --rate 20.3M -o a.png")->err,
                    "--hue 180");
    assert_string_equal(
        expect_exit(0, "backporch decode formula.f32 --rate 20.3M --hue 180 -o a.png")->err, "");
}

static void white_noise_gives_its_share_of_the_band(void **state)
{
    (void)state;
    for (int noise_mv = 2; noise_mv <= 20; noise_mv += 18) {
        const formula signal = {
            .tv = &PAL, .rate_hz = 33e6, .lines = 700, .noise_mv = noise_mv, .hum_mv = 20};
        bp_report *report = formula_measure(&signal);
        const double snr_db = 20 * log10(700.0 / noise_mv) - 10 * log10(4.99 / 16.5);
        assert_measured(report, "snr_db", snr_db, 0.15);
        assert_measured(report, "snr_weighted_db", snr_db + 7.4, 0.4);
        bp_report_destroy(report);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(full_fields_meet_the_targets),
        cmocka_unit_test(insertion_lines_are_found_and_their_uncertainty_is_honest),
        cmocka_unit_test(bars_are_named_and_read),
        cmocka_unit_test(wrong_levels_and_hues_fail),
        cmocka_unit_test(white_noise_gives_its_share_of_the_band),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
