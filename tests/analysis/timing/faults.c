/* Each measurement of subcarrier, sync and burst finds a fault that was put in on purpose. */
#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

typedef struct {
    formula signal;
    struct {
        const char *name;
        double value;
        double margin;
        bp_result_status status;
    } finds[7];
} fault;

#define FAILS(name, value, margin)                                                                 \
    {                                                                                              \
        name, value, margin, BP_RESULT_FAIL                                                        \
    }
#define SHOWS(name, value, margin)                                                                 \
    {                                                                                              \
        name, value, margin, BP_RESULT_INFO                                                        \
    }

static const fault faults[] = {
    {{&PAL, .subcarrier_error_hz = -2},
     {FAILS("subcarrier_error_hz", -2, 0.01), FAILS("subcarrier_ratio_error_hz", -2, 0.1),
      FAILS("subcarrier_line_ratio", 283.7516 - 2 / 15625.0, 1e-5),
      SHOWS("subcarrier_hz", 4433616.75, 0.01), SHOWS("sch_drift_deg_per_s", -720, 30),
      FAILS("sch_worst_deg", -2 * 360 * 640 / 15625.0, 1)}},
    {{&NTSC, .sch_deg = 15, .offset_mv = 90},
     {FAILS("sch_phase_deg", 15, 0.5), SHOWS("blanking_level_mv", 90, 0.2)}},
    {{&PAL_M, .swing_error_deg = 6, .phase_jitter_deg = 1, .line_jitter_ns = 8},
     {FAILS("pal_swing_deg", 96, 0.3), SHOWS("phase_jitter_deg", 1, 0.1),
      SHOWS("line_jitter_ns", 8, 0.8)}},
    {{&NTSC, .line_rate_ppm = 20},
     {FAILS("line_rate_hz", 15734.5804, 0.001), FAILS("field_rate_hz", 59.94126, 0.00001)}},
    {{&NTSC, .sync_error_mv = -30, .sync_width_error_us = -0.5, .sync_rise_error_us = 0.2,
      .equalising_error_us = 0.3, .broad_error_us = 0.4},
     {FAILS("sync_amplitude_mv", 255.71, 0.3), FAILS("sync_width_us", 4.2, 0.002),
      FAILS("sync_rise_ns", 340, 3), FAILS("sync_trailing_rise_ns", 340, 3),
      FAILS("equalising_width_us", 2.6, 0.003), FAILS("broad_gap_us", 4.3, 0.003)}},
    {{&NTSC, .front_porch_error_us = -0.4, .blanking_end_error_us = -0.3},
     {FAILS("front_porch_us", 1.1, 0.005), FAILS("blanking_end_us", 8.9, 0.005),
      SHOWS("back_porch_us", 4.2, 0.005)}},
    {{&NTSC, .burst_error_mv = -140, .burst_start_error_us = 0.5, .burst_cycles_error = -3,
      .burst_rise_error_us = -0.15},
     {FAILS("burst_amplitude_mv", 145.71, 0.3), FAILS("burst_start_us", 5.808, 0.003),
      SHOWS("breezeway_us", 1.108, 0.003), FAILS("burst_length_cycles", 6, 0.02),
      FAILS("burst_rise_ns", 150, 5)}},
    {{&PAL, .burstless_line = 319}, {FAILS("burst_blanking_errors", 1, 0)}},
    {{&PAL, .pulseless_half_line = 1247}, {FAILS("field1_pre_equalising_pulses", 4, 0)}},
    {{&PAL, .pulseless_half_line = 625},
     {FAILS("field2_broad_pulses", 4, 0), FAILS("wrong_length_fields", 1, 0)}},
    {{&NTSC, .pulseless_half_line = 17}, {FAILS("field1_post_equalising_pulses", 5, 0)}},
    {{&NTSC, .pulseless_half_line = 200}, {FAILS("missing_syncs", 2, 0)}},
    {{&PAL, .swing_error_deg = -90}, {FAILS("pal_swing_deg", 0, 0.5)}},
};

static void each_fault_is_found(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        formula signal = faults[i].signal;
        signal.rate_hz = 25e6;
        signal.start_line = 30.4;
        signal.lines = 640;
        signal.noise_mv = 1;
        bp_report *report = formula_measure(&signal);
        for (size_t k = 0; faults[i].finds[k].name; k++) {
            const char *name = faults[i].finds[k].name;
            assert_measured(report, name, faults[i].finds[k].value, faults[i].finds[k].margin);
            assert_status(report, name, faults[i].finds[k].status);
        }
        bp_report_destroy(report);
    }
}

/* From the middle on, each line has the burst that is due on the next. */
static void a_v_switch_that_sticks_is_counted(void **state)
{
    (void)state;
    formula signal = {.tv = &PAL, .rate_hz = 16e6, .lines = 200, .start_line = 100};
    size_t count = 0;
    float *volts = formula_volts(&signal, &count);
    signal.swing_error_deg = -180;
    float *swapped = formula_volts(&signal, &count);
    memcpy(volts + 100 * 1024, swapped + 100 * 1024, sizeof *volts * 100 * 1024);
    write_file("stuck.f32", volts, sizeof *volts * count);
    free(volts);
    free(swapped);
    const bp_measure_options options = {.capture = {.path = "stuck.f32", .rate_hz = 16e6}};
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_measure(&options, NULL, &report, &error));
    assert_measured(report, "v_switch_errors", 1, 0);
    assert_measured(report, "subcarrier_error_hz", 0, 0.1);
    bp_report_destroy(report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_is_found),
        cmocka_unit_test(a_v_switch_that_sticks_is_counted),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
