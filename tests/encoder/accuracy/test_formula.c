/* Every sample of a colour sequence against the composite signal in floating point. */
#include "meters.h"

/* The DDS's 11-bit phase alone is worth 0.7 mV on 100 % bars, and each rounding 0.64 mV. */
static const double LIMIT_MV = 3;

/* The standards give the chroma filter only a mask, so its effect on a bar's edge is left out. */
static const double CHROMA_SETTLING_US = 1.2;

static double gate(double time_us, double start_us, double end_us, double rise_us)
{
    return raised_cosine(time_us - start_us, rise_us) - raised_cosine(time_us - end_us, rise_us);
}

static bool has_picture(const scanning *scan, double line_number)
{
    const double(*fields)[2] = scan->picture_lines;
    return (line_number >= fields[0][0] && line_number < fields[0][1]) ||
           (line_number >= fields[1][0] && line_number < fields[1][1]);
}

typedef struct {
    double pulse_us[3]; /* from 0H, from the middle, and from the next 0H */
    bool picture[2];    /* in each half */
    double complex burst_mv;
} line_plan;

static line_plan plan_line(const tv_system *tv, int line)
{
    const int number = line % tv->scan->lines + 1;
    return (line_plan){
        {pulse_us(tv, 2 * line), pulse_us(tv, 2 * line + 1), pulse_us(tv, 2 * line + 2)},
        {has_picture(tv->scan, number), has_picture(tv->scan, number + 0.5)},
        burst_vector_mv(tv, line),
    };
}

static reading ideal(const tv_system *tv, const line_plan *plan, shade video, double time_us)
{
    const scanning *scan = tv->scan;
    const double half_us = line_us(tv) / 2;
    double sync = 0;
    for (int half = 0; half < 3; half++) {
        sync += gate(time_us - half * half_us, 0, plan->pulse_us[half], scan->sync_rise_us);
    }
    /* Field blanking: 25 H + a (BT.1700 table 3), or 20 H + 1.5 us (SMPTE 170M table 3). */
    const double late_open_us = half_us + (scan->lines == 625 ? scan->blanking_end_us : 0);
    const double open_us = plan->picture[0] ? scan->blanking_end_us : late_open_us;
    const double close_us = (plan->picture[1] ? 2 : 1) * half_us - FRONT_PORCH_US;
    const double picture =
        open_us < close_us ? gate(time_us, open_us, close_us, scan->blanking_rise_us) : 0;
    const double burst = gate(time_us - tv->burst_start_us, 0,
                              1e6 * tv->burst_cycles / tv->subcarrier_hz, BURST_RISE_US);
    return (reading){picture * (tv->setup_mv + picture_mv(tv) * video.y) - sync * tv->sync_mv,
                     picture * picture_mv(tv) * video.uv + burst * plan->burst_mv};
}

static bool near_bar_edge(double time_us)
{
    const double position = (time_us - FIRST_BAR_US) / BAR_US;
    return fabs(position - clamp_int((int)(position + 0.5), 1, 7)) * BAR_US < CHROMA_SETTLING_US;
}

static void a_whole_sequence_follows_the_formula(void **state)
{
    const tv_system *tv = *state;
    const stimulus input = bars(1);
    shade(*rows)[TRACE_CLOCKS] = allocate((size_t)input.rows, sizeof *rows);
    for (int i = 0; i < input.rows * TRACE_CLOCKS; i++) {
        const int clock = i % TRACE_CLOCKS;
        rows[i / TRACE_CLOCKS][clock] = input.at(&input, i / TRACE_CLOCKS, clock / CLOCKS_PER_US);
    }
    recording made = record(tv, NULL, input, sequence_lines(tv));
    const double complex advance = carrier(tv, 0, 1) / carrier(tv, 0, 0);
    double luma_error = 0;
    double cvbs_error = 0;
    double sum_error = 0;
    for (int line = 0; line < sequence_lines(tv); line++) {
        const line_plan plan = plan_line(tv, line);
        const int sign = v_sign(tv, line);
        double complex phasor = carrier(tv, line, 0);
        for (int clock = 0; clock < tv->scan->line_clocks; clock++) {
            const double time_us = clock / CLOCKS_PER_US;
            const reading want = ideal(tv, &plan, rows[line % input.rows][clock], time_us);
            const double chroma_mv = creal(want.vector_mv) * cimag(phasor) +
                                     sign * cimag(want.vector_mv) * creal(phasor);
            keep_worst(&luma_error, mv_at(&made, LUMA, line, clock) - want.level_mv);
            if (!near_bar_edge(time_us) || !(plan.picture[0] || plan.picture[1])) {
                keep_worst(&cvbs_error,
                           mv_at(&made, CVBS, line, clock) - want.level_mv - chroma_mv);
            }
            keep_worst(&sum_error, code_at(&made, CVBS, line, clock) + 512 -
                                       code_at(&made, LUMA, line, clock) -
                                       code_at(&made, CHROMA, line, clock));
            require(fabs(luma_error) <= LIMIT_MV && fabs(cvbs_error) <= LIMIT_MV,
                    "frame %d, line %d, %.2f us: Y is off by %.2f mV, CVBS by %.2f mV",
                    line / tv->scan->lines + 1, line % tv->scan->lines + 1, time_us, luma_error,
                    cvbs_error);
            phasor *= advance;
        }
    }
    expect_within(tv, "Y against the formula, mV", luma_error, LIMIT_MV);
    expect_within(tv, "CVBS against the formula, mV", cvbs_error, LIMIT_MV);
    expect_within(tv, "CVBS - (Y + C - 512), codes", sum_error, 1);
    assert_int_equal(made.status.clipped_cvbs, 0);
    assert_int_equal(made.status.clipped_luma, 0);
    assert_int_equal(made.status.clipped_chroma, 0);
    recording_free(&made);
    free(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {ON_LOCKED(a_whole_sequence_follows_the_formula)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
