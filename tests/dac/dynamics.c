/* The oversampled output against theory. */
#include <complex.h>

#include "dac/output_stage.h"
#include "tests/dac/running.h"

enum {
    CLOCKS = STAGE_CLOCKS,
    SAMPLES = 4 * CLOCKS
};

typedef struct {
    float volts[DAC_CHANNELS][SAMPLES];
} period;

/* CVBS carries the codes over and over, and the other two channels rest. */
static void run_codes(const bp_dac_part *part, const uint16_t *codes, period *out)
{
    static const uint16_t rest[CLOCKS];
    output_stage *stage = NULL;
    bp_error error;
    assert_ok(output_stage_create(&(output_stage_design){part, 27e6, {0}, {true, true, true}},
                                  &stage, &error));
    const size_t late = 4 * output_stage_latency_clocks(stage);
    for (int round = 0; round < 2; round++) {
        output_stage_run(stage, (const uint16_t *[]){codes, rest, rest}, CLOCKS);
    }
    for (size_t channel = 0; channel < DAC_CHANNELS; channel++) {
        const float *volts = output_stage_volts(stage, channel);
        for (size_t i = 0; i < SAMPLES; i++) {
            out->volts[channel][i] = volts[(i + late) % SAMPLES];
        }
    }
    free(stage);
}

static void run_tone(const bp_dac_part *part, int cycles, period *out)
{
    uint16_t codes[CLOCKS];
    for (int i = 0; i < CLOCKS; i++) {
        codes[i] = (uint16_t)lround(512 + 500 * cos(TURN_RAD * cycles * i / CLOCKS));
    }
    run_codes(part, codes, out);
}

/* Against the 500 codes that went in. */
static double complex gain_at(const float *volts, int cycles)
{
    double complex sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
        sum += volts[i] * cexp(-I * TURN_RAD * cycles * i / SAMPLES);
    }
    return 2 * sum / SAMPLES * 784 / 500;
}

static double sinc(int cycles)
{
    return sin(M_PI * cycles / CLOCKS) / (M_PI * cycles / CLOCKS);
}

static void the_hold_follows_sin_x_over_x(void **state)
{
    (void)state;
    const bp_dac_part part = bp_dac_part_ideal();
    period out;
    for (int cycles = 37; cycles < CLOCKS / 2; cycles += 150) {
        run_tone(&part, cycles, &out);
        assert_near(cabs(gain_at(out.volts[0], cycles) - sinc(cycles)), 0, 2e-4);
        assert_near(cabs(gain_at(out.volts[0], CLOCKS - cycles)), sinc(CLOCKS - cycles), 2e-4);
    }
}

static void the_encoder_can_make_up_for_the_hold(void **state)
{
    (void)state;
    const bp_dac_part part = bp_dac_part_ideal();
    for (int compensated = 0; compensated < 2; compensated++) {
        bp_report *report = measure_through(&part, "pattern:bars75", compensated);
        const double db = compensated ? 0 : -0.39;
        assert_near(20 * log10(measurement_of(report, "burst_amplitude_mv")->value / 300), db,
                    0.02);
        assert_near(20 * log10(measurement_of(report, "red_chroma_mv")->value / 663.95), db, 0.02);
        assert_measured(report, "sync_amplitude_mv", 300, 0.3);
        assert_measured(report, "sch_phase_deg", 0, 1);
        bp_report_destroy(report);
    }
}

static void the_op_amp_and_the_filter_have_their_responses(void **state)
{
    (void)state;
    bp_dac_part part = bp_dac_part_ideal();
    part.bandwidth_hz = 10e6;
    part.filter_hz = 7e6;
    period out;
    for (int cycles = 37; cycles < CLOCKS / 2; cycles += 150) {
        const double hz = 27e6 * cycles / CLOCKS;
        run_tone(&part, cycles, &out);
        assert_near(cabs(gain_at(out.volts[0], cycles)),
                    sinc(cycles) / hypot(1, hz / 10e6) / hypot(1, pow(hz / 7e6, 5)), 2e-4);
    }
    part = bp_dac_part_ideal();
    part.bandwidth_hz = 10e6;
    assert_near(figure_of(&part, "settling_ns"), log(2 * 1023) / (TURN_RAD * 0.01), 0.01);
}

static void jitter_and_noise_give_their_snr(void **state)
{
    (void)state;
    const double quantisation = pow(10, -6.1967);
    bp_dac_part part = bp_dac_part_ideal();
    part.jitter_ps = 500;
    const double jitter = pow(TURN_RAD * 4433618.75 * 500e-12, 2);
    assert_near(figure_of(&part, "snr_db"), -10 * log10(jitter + quantisation), 0.1);

    /* The same on the waveform, up to half the clock rate. */
    period out;
    run_tone(&part, 337, &out);
    double noise = 0;
    for (int cycles = 1; cycles < CLOCKS / 2; cycles++) {
        noise += cycles == 337 ? 0 : pow(cabs(gain_at(out.volts[0], cycles)) / sinc(337), 2);
    }
    assert_near(10 * log10(noise), 20 * log10(TURN_RAD * 27e6 * 337 / CLOCKS * 500e-12), 0.5);

    part = bp_dac_part_ideal();
    part.noise_mv = 3;
    assert_near(figure_of(&part, "snr_db"),
                -10 * log10(2 * pow(0.003 * 784 / 512, 2) + quantisation), 0.1);
}

static void skew_gives_a_glitch_of_its_area(void **state)
{
    (void)state;
    bp_dac_part part = bp_dac_part_ideal();
    part.skew_ps = 1000;
    assert_near(figure_of(&part, "glitch_area_pv_s"), 15.0 / 784 * 1000, 1e-3);
    uint16_t codes[CLOCKS];
    for (int i = 0; i < CLOCKS; i++) {
        codes[i] = i < CLOCKS / 2 ? 511 : 512;
    }
    period out[2];
    run_codes(&part, codes, &out[0]);
    part.skew_ps = 0;
    run_codes(&part, codes, &out[1]);
    double area_v_ps = 0;
    for (int i = SAMPLES / 4; i < 3 * SAMPLES / 4; i++) {
        area_v_ps += (out[0].volts[0][i] - out[1].volts[0][i]) * 1e12 / 108e6;
    }
    /* One cell of 16 LSB comes late. */
    assert_near(area_v_ps, -16.0 / 784 * 1000, 0.2);
}

static void slew_clipping_and_crosstalk_show(void **state)
{
    (void)state;
    uint16_t codes[CLOCKS];
    for (int i = 0; i < CLOCKS; i++) {
        codes[i] = i < CLOCKS / 2 ? 0 : 1000;
    }
    bp_dac_part part = bp_dac_part_ideal();
    part.slew_v_per_us = 1;
    part.clip_high_mv = 900;
    part.crosstalk = 0.01;
    period out;
    run_codes(&part, codes, &out);
    const float *rising = out.volts[0] + SAMPLES / 2;
    assert_near((rising[72] - rising[36]) * 108 / 36, 1, 0.005);
    assert_near(rising[1000], 0.9, 1e-5);
    assert_near(out.volts[1][SAMPLES / 2 + 1000], 0.009, 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hold_follows_sin_x_over_x),
        cmocka_unit_test(the_encoder_can_make_up_for_the_hold),
        cmocka_unit_test(the_op_amp_and_the_filter_have_their_responses),
        cmocka_unit_test(jitter_and_noise_give_their_snr),
        cmocka_unit_test(skew_gives_a_glitch_of_its_area),
        cmocka_unit_test(slew_clipping_and_crosstalk_show),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
