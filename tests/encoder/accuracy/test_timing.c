/* Pulses, bursts, blanking and picture: whether they are there, and when. */
#include "meters.h"

static const shade BLACK = {0, 0};
static const shade GREY = {0.5, 0};

/* Luma from 1 us before the start of a half line to 1 us before its end. */
static trace half_line_trace(const recording *from, int half_line)
{
    const int half_clocks = from->tv->scan->line_clocks / 2;
    trace made = {{0}};
    for (int i = 0; i < half_clocks; i++) {
        made.mv[i] = mv_at(from, LUMA, 0, half_line * half_clocks + i - 27);
    }
    return made;
}

static int sync_crossings(const tv_system *tv, const trace *line)
{
    int count = 0;
    for (int i = 1; i < TRACE_CLOCKS; i++) {
        count += (line->mv[i - 1] < -tv->sync_mv / 2) != (line->mv[i] < -tv->sync_mv / 2);
    }
    return count;
}

static void every_pulse_of_the_sequence_is_right(void **state)
{
    const tv_system *tv = *state;
    recording made = record(tv, NULL, bars(0.75), sequence_lines(tv));
    int wrong = 0;
    double start_ns = 0;
    double width_ns = 0;
    double rise_ns = 0;
    for (int half_line = 0; half_line < 2 * sequence_lines(tv); half_line++) {
        const trace line = half_line_trace(&made, half_line);
        const double width_us = pulse_us(tv, half_line);
        wrong += sync_crossings(tv, &line) != (width_us > 0 ? 2 : 0);
        if (width_us > 0) {
            const edge fall = find_edge(&line, 1, 0.4);
            const edge rise = find_edge(&line, 1 + width_us, 0.4);
            keep_worst(&start_ns, 1000 * (fall.time_us - 1));
            keep_worst(&width_ns, 1000 * (rise.time_us - fall.time_us - width_us));
            keep_worst(&rise_ns, 1000 * (fall.rise_us - tv->scan->sync_rise_us));
            keep_worst(&rise_ns, 1000 * (rise.rise_us - tv->scan->sync_rise_us));
        }
    }
    expect_within(tv, "pulses wrong or missing", wrong, 0);
    expect_within(tv, "0H, ns", start_ns, 1);
    expect_within(tv, "sync width, ns", width_ns, 3);
    expect_within(tv, "sync edge, ns", rise_ns, 10);
    recording_free(&made);
}

static void every_burst_of_the_sequence_is_right(void **state)
{
    const tv_system *tv = *state;
    recording made = record(tv, NULL, bars(0.75), sequence_lines(tv));
    int wrong = 0;
    for (int line = 0; line < sequence_lines(tv); line++) {
        wrong += !(cabs(read_burst(&made, CVBS, line).vector_mv - burst_vector_mv(tv, line)) < 2);
    }
    expect_within(tv, "bursts wrong or missing", wrong, 0);
    recording_free(&made);
}

static void the_burst_starts_and_ends_on_time(void **state)
{
    const tv_system *tv = *state;
    const trace envelope = chroma_trace(tv, NULL, flat(BLACK), tv->v_switch ? 135 : 180, 32);
    const double mhz = tv->subcarrier_hz / 1e6;
    const edge start = find_edge(&envelope, tv->burst_start_us, 0.6);
    const edge end = find_edge(&envelope, tv->burst_start_us + tv->burst_cycles / mhz, 0.6);
    expect_within(tv, "burst start, ns", 1000 * (start.time_us - tv->burst_start_us), 15);
    expect_within(tv, "burst length, cycles",
                  (end.time_us - start.time_us) * mhz - tv->burst_cycles, 0.1);
    expect_within(tv, "burst rise, ns", 1000 * (start.rise_us - BURST_RISE_US), 10);
    expect_within(tv, "burst fall, ns", 1000 * (end.rise_us - BURST_RISE_US), 10);
}

/* Held to the limits of the sync edges, which are far inside the standards' own. */
static void blanking_edges_have_their_place_and_shape(void **state)
{
    const tv_system *tv = *state;
    const trace lines[] = {luma_trace(tv, NULL, flat((shade){1, 0})),
                           chroma_trace(tv, NULL, flat((shade){0.5, 0.4 * I}), 90, 8)};
    const double places_us[] = {tv->scan->blanking_end_us, line_us(tv) - FRONT_PORCH_US};
    double place_ns = 0;
    double rise_ns = 0;
    for (int i = 0; i < 4; i++) {
        const edge found = find_edge(&lines[i / 2], places_us[i % 2], 0.9);
        keep_worst(&place_ns, 1000 * (found.time_us - places_us[i % 2]));
        keep_worst(&rise_ns, 1000 * (found.rise_us - tv->scan->blanking_rise_us));
    }
    expect_within(tv, "blanking position, ns", place_ns, 3);
    expect_within(tv, "blanking edge, ns", rise_ns, 10);
}

static double luma_step_us(const tv_system *tv, const bp_encoder_config *config)
{
    const trace line = luma_trace(tv, config, step(BLACK, (shade){1, 0}));
    return find_edge(&line, STEP_US, 4).time_us;
}

static double worst_chroma_delay_ns(const tv_system *tv, const bp_encoder_config *config)
{
    const double luma_us = luma_step_us(tv, config);
    double worst = 0;
    for (int axis_deg = 0; axis_deg <= 90; axis_deg += 90) {
        const double complex peak = 0.4 * turned(axis_deg);
        const stimulus input = step((shade){GREY.y, -peak}, (shade){0, 2 * peak});
        const trace line = chroma_trace(tv, config, input, axis_deg, 8);
        keep_worst(&worst, 1000 * (find_edge(&line, STEP_US, 4).time_us - luma_us));
    }
    return worst;
}

static void picture_and_chroma_are_in_place(void **state)
{
    const tv_system *tv = *state;
    expect_within(tv, "picture position, ns", 1000 * (luma_step_us(tv, NULL) - STEP_US), 3);
    expect_within(tv, "chroma/luma delay, ns", worst_chroma_delay_ns(tv, NULL), 3);
}

static void no_filter_option_moves_the_picture(void **state)
{
    const tv_system *tv = *state;
    double position_ns = 0;
    double delay_ns = 0;
    bp_encoder_config config = config_for(tv);
    for (int i = 0; i < 2 * (BP_LUMA_6_MHZ + 1); i++) {
        config.luma_lowpass = (bp_luma_lowpass)(i / 2);
        config.luma_notch = i % 2;
        config.chroma_axes = tv->v_switch ? BP_AXES_UV : (bp_chroma_axes)(i % 3);
        keep_worst(&position_ns, 1000 * (luma_step_us(tv, &config) - STEP_US));
        keep_worst(&delay_ns, worst_chroma_delay_ns(tv, &config));
    }
    expect_within(tv, "picture position with filters, ns", position_ns, 3);
    expect_within(tv, "chroma/luma delay with filters, ns", delay_ns, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_LOCKED(every_pulse_of_the_sequence_is_right),
        ON_LOCKED(every_burst_of_the_sequence_is_right),
        ON_LOCKED(the_burst_starts_and_ends_on_time),
        ON_LOCKED(blanking_edges_have_their_place_and_shape),
        ON_LOCKED(picture_and_chroma_are_in_place),
        ON_LOCKED(no_filter_option_moves_the_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
