/* Static errors against theory. */
#include "tests/dac/running.h"

static void the_ideal_part_has_only_quantisation(void **state)
{
    (void)state;
    bp_dac_part part = bp_dac_part_ideal();
    bp_report *report = characterise(&part, 0);
    assert_measured(report, "sinad_db", 61.96, 0.03);
    assert_measured(report, "enob_bits", 10, 0.005);
    assert_measured(report, "inl_lsb", 0, 1e-8);
    assert_measured(report, "dnl_lsb", 0, 1e-8);
    bp_report_destroy(report);
    part.bits = 8;
    assert_near(figure_of(&part, "sinad_db"), 6.0206 * 8 + 1.761, 0.06);
}

static void mismatch_spreads_as_theory_says(void **state)
{
    (void)state;
    const struct {
        int64_t thermometer_bits;
        double sources_switched;
    } designs[] = {{6, 31}, {0, 1023}, {10, 1}};
    for (size_t i = 0; i < COUNT_OF(designs); i++) {
        bp_dac_part part = bp_dac_part_ideal();
        part.mismatch = 0.02;
        part.thermometer_bits = designs[i].thermometer_bits;
        bp_report *report = characterise(&part, 4000);
        /* A deviation from 4000 trials is itself uncertain by 1.1 %. */
        assert_measured(report, "mid_scale_inl_sigma_lsb", 16 * 0.02, 0.04 * 16 * 0.02);
        const double dnl_lsb = sqrt(designs[i].sources_switched) * 0.02;
        assert_measured(report, "mid_scale_dnl_sigma_lsb", dnl_lsb, 0.04 * dnl_lsb);
        bp_report_destroy(report);
    }
}

static void yield_follows_the_normal_law(void **state)
{
    (void)state;
    /* With binary weights the major carry has the worst DNL, nearly always once it passes 2 sigma.
     */
    bp_dac_part part = bp_dac_part_ideal();
    part.thermometer_bits = 0;
    part.mismatch = 0.25 / sqrt(1023);
    bp_report *report = characterise(&part, 4000);
    const double expected_pct = 100 * erf(2 / M_SQRT2) * erf(2) * erf(2 * M_SQRT2);
    assert_measured(report, "dnl_yield_pct", expected_pct, 1.2);
    assert_near(measurement_of(report, "dnl_yield_pct")->uncertainty,
                196 * sqrt(0.95 * 0.05 / 4000), 0.12);
    bp_report_destroy(report);
}

static void symmetric_switching_cuts_a_gradient(void **state)
{
    (void)state;
    bp_dac_part part = bp_dac_part_ideal();
    part.gradient_y = 0.01;
    /* Four rows of 128 LSB, on average a quarter of the gradient low. */
    assert_near(figure_of(&part, "inl_lsb"), 512 * 0.01 / 4, 0.04);
    part.switching = BP_SWITCHING_SYMMETRIC;
    /* Only the outermost row is ever left without its partner. */
    assert_near(figure_of(&part, "inl_lsb"), 128 * 0.01 * 7 / 16, 0.07);
    part.switching = BP_SWITCHING_RANDOM;
    assert_true(figure_of(&part, "inl_lsb") < 0.6);
}

static void a_bowl_gives_an_s_curve(void **state)
{
    (void)state;
    bp_dac_part part = bp_dac_part_ideal();
    part.bowl = 0.01;
    /* The first two rows, at y = 7/16 and 5/16, against the mean y^2 of 21/256. */
    assert_near(figure_of(&part, "inl_lsb"), 128 * 2 * 0.01 * (49 + 25 - 2 * 21) / 256, 0.05);
}

static void output_impedance_gives_its_bow_and_differential_gain(void **state)
{
    (void)state;
    bp_dac_part part = bp_dac_part_ideal();
    part.output_impedance_ohm = 2e6;
    const double k = 75 / part.output_impedance_ohm;
    /* Razavi: INL = N^2 RL / 4 Ro. The slope of c / (1 + kc) is 1 / (1 + kc)^2. */
    assert_near(figure_of(&part, "inl_lsb"), 1023.0 * 1023 * k / 4 / (1 + 511.5 * k), 0.01);
    const double gain_pct = 100 * (1 - pow((1 + 251 * k) / (1 + 800 * k), 2));
    assert_near(figure_of(&part, "differential_gain_pct"), gain_pct, 0.02);
    assert_near(figure_of(&part, "luma_nonlinearity_pct"),
                100 * (1 - pow((1 + 306 * k) / (1 + 745 * k), 2)), 0.02);
    bp_report *report = measure_through(&part, "pattern:mod-staircase", false);
    assert_measured(report, "differential_gain_pct", gain_pct, 0.1);
    assert_measured(report, "differential_phase_deg", 0, 0.1);
    bp_report_destroy(report);
}

static void a_ladder_errs_at_its_top_bit(void **state)
{
    (void)state;
    bp_dac_part part = bp_dac_part_ideal();
    part.architecture = BP_DAC_R2R;
    part.bits = 8;
    assert_near(figure_of(&part, "inl_lsb"), 0, 1e-8);
    /* Legs of 2R + r make each bit weigh 1 / q of the next, with q + 1/q = 2 + R / (2R + r). */
    part.driver_resistance = 0.06;
    const double sum = 2 + 1 / 2.06;
    const double q = (sum + sqrt(sum * sum - 4)) / 2;
    const double lower = (pow(q, 7) - 1) / (q - 1);
    const double step = (lower + pow(q, 7)) / 255;
    assert_near(figure_of(&part, "dnl_lsb"), 1 - (pow(q, 7) - lower) / step, 0.03);
    assert_true(figure_of(&part, "non_monotonic_steps") >= 1);
}

static void gain_offset_and_reference_reach_their_channels(void **state)
{
    (void)state;
    bp_dac_part part = bp_dac_part_ideal();
    part.reference_error = 0.02;
    part.gain_error[1] = 0.01;
    part.offset_mv[2] = -3;
    bp_report *report = characterise(&part, 0);
    assert_measured(report, "gain_error_pct", 2, 1e-6);
    assert_measured(report, "luma_gain_error_pct", 3.02, 1e-6);
    assert_measured(report, "chroma_offset_mv", -3, 1e-6);
    assert_measured(report, "gain_matching_pct", 1 / (1 + 0.01 / 3), 1e-6);
    assert_measured(report, "offset_matching_mv", 3, 1e-6);
    bp_report_destroy(report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ideal_part_has_only_quantisation),
        cmocka_unit_test(mismatch_spreads_as_theory_says),
        cmocka_unit_test(yield_follows_the_normal_law),
        cmocka_unit_test(symmetric_switching_cuts_a_gradient),
        cmocka_unit_test(a_bowl_gives_an_s_curve),
        cmocka_unit_test(output_impedance_gives_its_bow_and_differential_gain),
        cmocka_unit_test(a_ladder_errs_at_its_top_bit),
        cmocka_unit_test(gain_offset_and_reference_reach_their_channels),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
