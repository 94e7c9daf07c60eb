#include "formula.h"

#include "core/random.h"
#include "tests/support/testing.h"

/* A line is drawn from here, so that its sync edge is whole. */
static const double LEAD_US = 1.0;

typedef struct {
    int running; /* from 0 at line 1 of field 1 */
    int number;
    double shift_us;
    double phase_turns;
    double pulse_us[2];
    double picture_from_us;
    double picture_to_us;
    double complex burst_mv;
} line_plan;

double formula_edge(double us, double rise_us)
{
    const double edge_us = rise_us * M_PI / (2 * asin(0.8));
    return us <= -edge_us / 2 ? 0 : us >= edge_us / 2 ? 1 : 0.5 + 0.5 * sin(M_PI * us / edge_us);
}

static double gate(double us, double from_us, double to_us, double rise_us)
{
    return us < from_us - rise_us || us > to_us + rise_us
               ? 0
               : formula_edge(us - from_us, rise_us) - formula_edge(us - to_us, rise_us);
}

formula_colour formula_rgb(const tv_system *tv, double red, double green, double blue)
{
    const double y = 0.299 * red + 0.587 * green + 0.114 * blue;
    const double span_mv = tv->white_mv - tv->setup_mv;
    return (formula_colour){tv->setup_mv + span_mv * y, span_mv * 0.492111 * (blue - y),
                            span_mv * 0.877283 * (red - y)};
}

static double gaussian(random_source *random)
{
    return sqrt(-2 * log(1 - random_uniform(random))) * cos(2 * M_PI * random_uniform(random));
}

static void plan_picture(const formula *signal, line_plan *plan)
{
    const scanning *scan = signal->tv->scan;
    const double from_us = scan->blanking_end_us + signal->blanking_end_error_us;
    const double to_us = line_us(signal->tv) - FRONT_PORCH_US - signal->front_porch_error_us;
    const double half_us = line_us(signal->tv) / 2;
    if (signal->paints_interval && plan->pulse_us[0] > 3.5 && plan->pulse_us[0] < 8 &&
        plan->pulse_us[1] == 0) {
        plan->picture_from_us = from_us;
        plan->picture_to_us = to_us;
    }
    for (int field = 0; field < 2; field++) {
        const double *lines = scan->picture_lines[field];
        if (plan->number + 1 > lines[0] && plan->number < lines[1]) {
            plan->picture_from_us = from_us + (plan->number < lines[0] ? half_us : 0);
            plan->picture_to_us = to_us - (plan->pulse_us[1] > 0 ? half_us : 0);
        }
    }
}

static line_plan plan_line(const formula *signal, int running, random_source *random)
{
    const tv_system *tv = signal->tv;
    const int lines = signal->progressive_lines ? signal->progressive_lines : tv->scan->lines;
    line_plan plan = {.running = running,
                      .number = running % lines + 1,
                      .shift_us = signal->line_jitter_ns / 1000 * gaussian(random),
                      .phase_turns = signal->phase_jitter_deg / 360 * gaussian(random)};
    /* A progressive field ends as a frame does. */
    const int as_line = plan.number - 1 + (plan.number > lines - 4 ? tv->scan->lines - lines : 0);
    for (int half = 0; half < 2; half++) {
        const double width_us = pulse_us(tv, 2 * as_line + half);
        const bool dropped =
            signal->pulseless_half_line == 2 * as_line + half && as_line + half > 0;
        plan.pulse_us[half] = width_us == 0 || dropped ? 0
                              : width_us < 3           ? width_us + signal->equalising_error_us
                              : width_us < 5           ? width_us + signal->sync_width_error_us
                                                       : width_us + signal->broad_error_us;
    }
    if (!signal->no_burst && plan.number != signal->burstless_line) {
        plan.burst_mv = burst_vector_mv(tv, signal->progressive_lines ? as_line : running) *
                        (1 + signal->burst_error_mv / tv->burst_mv) *
                        cexp(-I * M_PI / 360 * signal->swing_error_deg);
    }
    plan_picture(signal, &plan);
    return plan;
}

static formula_colour baseband(const formula *signal, const line_plan *plan, double us)
{
    const tv_system *tv = signal->tv;
    formula_colour colour = {0};
    const double open =
        gate(us, plan->picture_from_us, plan->picture_to_us, tv->scan->blanking_rise_us);
    if (open > 0) {
        colour = signal->paint ? signal->paint(signal->context, plan->number, us)
                               : (formula_colour){.y_mv = tv->setup_mv};
        colour = (formula_colour){open * colour.y_mv, open * colour.u_mv, open * colour.v_mv};
    }
    for (int half = 0; half < 2; half++) {
        const double from_us = half * line_us(tv) / 2;
        colour.y_mv -= (tv->sync_mv + signal->sync_error_mv) *
                       gate(us, from_us, from_us + plan->pulse_us[half],
                            tv->scan->sync_rise_us + signal->sync_rise_error_us);
    }
    const double start_us = tv->burst_start_us + signal->burst_start_error_us;
    const double length_us =
        (tv->burst_cycles + signal->burst_cycles_error) * 1e6 / tv->subcarrier_hz;
    const double burst =
        gate(us, start_us, start_us + length_us, BURST_RISE_US + signal->burst_rise_error_us);
    colour.u_mv += burst * creal(plan->burst_mv);
    colour.v_mv += burst * cimag(plan->burst_mv);
    return colour;
}

float *formula_volts(const formula *signal, size_t *count)
{
    const tv_system *tv = signal->tv;
    const double period_us = line_us(tv) / (1 + signal->line_rate_ppm * 1e-6);
    const double sample_us = 1e6 / (signal->rate_hz * (1 + signal->clock_ppm * 1e-6));
    const double start_turns =
        (signal->start_line + 1 - tv->origin_line) * line_us(tv) * 1e-6 * tv->subcarrier_hz +
        signal->sch_deg / 360;
    random_source random = {signal->seed};
    /* A table of noise, as drawing each value afresh would take most of the time. */
    float noise[4096];
    for (size_t i = 0; i < COUNT_OF(noise); i += 2) {
        noise[i] = (float)gaussian(&random);
        noise[i + 1] = -noise[i];
    }
    double power = 0;
    for (size_t i = 0; i < COUNT_OF(noise); i++) {
        power += noise[i] * noise[i] / 4096.0;
    }
    const double noise_scale = signal->noise_mv / sqrt(power);
    *count = (size_t)round(signal->lines * period_us / sample_us);
    float *volts = allocate(*count + 1, sizeof *volts);
    line_plan plan = {.running = -1};
    for (size_t i = 0; i < *count; i++) {
        const double since_us = (double)i * sample_us;
        const double us = signal->start_line * period_us + since_us;
        const int running = (int)((us + LEAD_US) / period_us);
        if (running != plan.running) {
            plan = plan_line(signal, running, &random);
        }
        const formula_colour colour =
            baseband(signal, &plan, us - running * period_us - plan.shift_us);
        double mv = colour.y_mv;
        if (colour.u_mv != 0 || colour.v_mv != 0) {
            const double turns =
                start_turns + plan.phase_turns +
                since_us * 1e-6 * (tv->subcarrier_hz + signal->subcarrier_error_hz);
            const double angle = 2 * M_PI * (turns - floor(turns));
            mv += colour.u_mv * sin(angle) + v_sign(tv, running) * colour.v_mv * cos(angle);
        }
        mv = signal->transfer ? signal->transfer(signal->context, mv) : mv;
        mv += noise_scale * noise[random_below(&random, COUNT_OF(noise))];
        mv += signal->hum_mv != 0 ? signal->hum_mv * sin(2 * M_PI * 50e-6 * since_us + 1) : 0;
        volts[i] = (float)((mv * (1 + signal->gain_error) + signal->offset_mv) / 1000);
    }
    return volts;
}

void formula_write(const formula *signal, const char *path)
{
    size_t count = 0;
    float *volts = formula_volts(signal, &count);
    write_file(path, volts, count * sizeof *volts);
    free(volts);
}

const bp_measurement *measurement_of(const bp_report *report, const char *name)
{
    const bp_measurement *found = bp_report_find(report, name);
    require(found, "there is no %s", name);
    require(found->status != BP_RESULT_UNAVAILABLE, "%s is unavailable: %s", name, found->reason);
    return found;
}
