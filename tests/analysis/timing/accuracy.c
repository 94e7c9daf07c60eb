/* Subcarrier, sync and burst against signals by formula, and whether the uncertainties are honest.
 */
#include "core/random.h"
#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

static const tv_system *const systems[] = {&PAL, &NTSC, &PAL_M, &PAL_N, &NTSC_J};

static formula_colour grey(const void *context, int line, double us)
{
    (void)context, (void)line, (void)us;
    return (formula_colour){.y_mv = 350};
}

static double between(random_source *random, double low, double high)
{
    return low + (high - low) * random_uniform(random);
}

static formula faulty_signal(random_source *random, const tv_system *tv, double lines)
{
    formula signal = {.tv = tv, .lines = lines, .paint = grey, .noise_mv = 2, .hum_mv = 10};
    signal.rate_hz = between(random, 20e6, 40e6);
    signal.seed = random_next(random);
    signal.subcarrier_error_hz = between(random, -0.3, 0.3);
    signal.sch_deg = between(random, -50, 50);
    signal.swing_error_deg = tv->v_switch ? between(random, -3, 3) : 0;
    signal.sync_error_mv = between(random, -20, 20);
    signal.sync_width_error_us = between(random, -0.2, 0.2);
    signal.sync_rise_error_us = between(random, 0, 0.08);
    signal.equalising_error_us = between(random, -0.2, 0.2);
    signal.broad_error_us = between(random, -0.2, 0.2);
    signal.burst_error_mv = between(random, -40, 40);
    signal.burst_start_error_us = between(random, 0, 0.2);
    signal.burst_cycles_error = between(random, -1, 1);
    signal.burst_rise_error_us = between(random, -0.05, 0.1);
    signal.front_porch_error_us = between(random, -0.2, 0.2);
    signal.blanking_end_error_us = between(random, 0, 0.2);
    signal.offset_mv = between(random, -500, 500);
    signal.start_line =
        between(random, 0, 1) + tv->scan->lines * (2 + random_below(random, 4)) - 20;
    return signal;
}

typedef struct {
    const char *name;
    double truth;
    double target;
} expectation;

enum {
    EXPECTATIONS = 17
};

static void expect(const formula *s, expectation *out)
{
    const tv_system *tv = s->tv;
    const double line_hz = 1e6 / line_us(tv);
    const expectation all[EXPECTATIONS] = {
        {"subcarrier_error_hz", s->subcarrier_error_hz, 0.002},
        {"subcarrier_ratio_error_hz", s->subcarrier_error_hz, 0.02},
        {"sch_phase_deg", s->sch_deg + 180 * s->subcarrier_error_hz * s->lines / line_hz, 1},
        {"line_rate_hz", line_hz, 0.0001},
        {"sync_amplitude_mv", tv->sync_mv + s->sync_error_mv, 0.5},
        {"sync_width_us", SYNC_US + s->sync_width_error_us, 0.003},
        {"sync_rise_ns", 1000 * (tv->scan->sync_rise_us + s->sync_rise_error_us), 3},
        {"sync_trailing_rise_ns", 1000 * (tv->scan->sync_rise_us + s->sync_rise_error_us), 3},
        {"equalising_width_us", tv->scan->equalising_us + s->equalising_error_us, 0.003},
        {"broad_gap_us", BROAD_GAP_US - s->broad_error_us, 0.003},
        {"burst_amplitude_mv", tv->burst_mv + s->burst_error_mv, 0.5},
        {"burst_start_us", tv->burst_start_us + s->burst_start_error_us, 0.003},
        {"burst_length_cycles", tv->burst_cycles + s->burst_cycles_error, 0.012},
        {"burst_rise_ns", 1000 * (BURST_RISE_US + s->burst_rise_error_us), 5},
        {"front_porch_us", FRONT_PORCH_US + s->front_porch_error_us, 0.003},
        {"blanking_end_us", tv->scan->blanking_end_us + s->blanking_end_error_us, 0.003},
        {tv->v_switch ? "pal_swing_deg" : "phase_jitter_deg",
         tv->v_switch ? 90 + s->swing_error_deg : 0, 0.1},
    };
    memcpy(out, all, sizeof all);
}

static void four_noisy_frames_meet_the_targets(void **state)
{
    (void)state;
    random_source random = {1};
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        const formula signal = faulty_signal(&random, systems[i], 4 * systems[i]->scan->lines);
        expectation expected[EXPECTATIONS];
        expect(&signal, expected);
        bp_report *report = formula_measure(&signal);
        for (size_t k = 0; k < EXPECTATIONS; k++) {

            assert_measured(report, expected[k].name, expected[k].truth, expected[k].target);
        }
        bp_report_destroy(report);
    }
}

static void the_uncertainty_covers_the_error(void **state)
{
    (void)state;
    enum {
        TRIALS = 100
    };
    random_source random = {2};
    int covered[EXPECTATIONS] = {0};
    int half_covered[EXPECTATIONS] = {0};
    expectation expected[EXPECTATIONS];
    for (size_t trial = 0; trial < TRIALS; trial++) {
        const formula signal = faulty_signal(&random, systems[trial % 2 ? 0 : 2], 200);
        expect(&signal, expected);
        bp_report *report = formula_measure(&signal);
        for (size_t k = 0; k < EXPECTATIONS; k++) {
            const bp_measurement *found = measurement_of(report, expected[k].name);
            covered[k] += fabs(found->value - expected[k].truth) <= found->uncertainty;
            half_covered[k] += fabs(found->value - expected[k].truth) <= found->uncertainty / 2;
        }
        bp_report_destroy(report);
    }
    for (size_t k = 0; k < EXPECTATIONS; k++) {
        print_message("%s: %d, and %d by half\n", expected[k].name, covered[k], half_covered[k]);
    }
    /* Three standard deviations below 95. */
    for (size_t k = 0; k < EXPECTATIONS; k++) {
        require(covered[k] >= 88, "%s is covered %d times", expected[k].name, covered[k]);
    }
    assert_in_range(half_covered[0], 50, 85);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_noisy_frames_meet_the_targets),
        cmocka_unit_test(the_uncertainty_covers_the_error),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
