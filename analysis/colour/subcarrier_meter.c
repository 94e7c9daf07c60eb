#include "analysis/colour/meters.h"

#include "analysis/colour/sch.h"
#include "analysis/tolerances.h"

typedef struct {
    burst_phase phase;
    trend turns;      /* against seconds */
    series swing_deg; /* less the standard's */
    series amplitude_mv;
    double last_s;
    int last_v_sign;
    uint64_t v_switch_errors;
    sch_meter sch;
} subcarrier_state;

static bp_status take(void *state, const video_facts *facts, const video_line *line,
                      bp_error *error)
{
    (void)error;
    subcarrier_state *self = state;
    const burst_phase before = self->phase;
    self->sch.first_number = line->index == 0 ? line->number : self->sch.first_number;
    if (!burst_phase_take(&self->phase, facts, line)) {
        return BP_OK;
    }
    const burst_phase *phase = &self->phase;
    if (phase->restarted) {
        trend_break(&self->turns);
    } else {
        const bool odd = (line->index - before.index) % 2;
        self->v_switch_errors += facts->v_switch && odd == (line->v_sign == self->last_v_sign);
    }
    if (!phase->restarted && line->index == before.index + 1) {
        const double step_deg = 360 * (phase->turns - before.turns);
        series_add(&self->swing_deg, facts->v_switch ? -line->v_sign * step_deg : -90);
    }
    trend_add(&self->turns, line->zero_h_s, phase->turns);
    series_add(&self->amplitude_mv, line->burst_mv / 2);
    sch_take(&self->sch, facts, line, phase);
    self->last_v_sign = line->v_sign;
    self->last_s = line->zero_h_s;
    return BP_OK;
}

static void report_swing(const subcarrier_state *self, const video_facts *facts, double noise_deg,
                         const char *missing, bp_report *report)
{
    if (facts->standard->plus_v_parity < 0 && !facts->v_switch) {
        report_unavailable(report, "pal_swing_deg", "the standard has no V switch");
        report_unavailable(report, "v_switch_errors", "the standard has no V switch");
        return;
    }
    /* Each burst counts in two steps with the same sign. */
    estimate swing = series_mean(&self->swing_deg, 2 * noise_deg);
    swing.value += 90;
    const tolerance limits =
        facts->standard->plus_v_parity < 0 ? around(0, 2) : limits_of(facts->standard).swing_deg;
    report_estimate(report, "pal_swing_deg", widened(swing, 0.005 + facts->quantisation_mv / 10),
                    limits, missing);
    if (self->swing_deg.count) {
        report_limited(report, "v_switch_errors", (double)self->v_switch_errors, NAN, 0);
    } else {
        report_unavailable(report, "v_switch_errors", "%s", missing);
    }
}

/* A clock that is off moves the line rate and the subcarrier alike. */
static void suspect_the_clock(bp_report *report, double error_ppm)
{
    const bp_measurement *by_clock = report ? bp_report_find(report, "subcarrier_error_hz") : NULL;
    const bp_measurement *by_line =
        report ? bp_report_find(report, "subcarrier_ratio_error_hz") : NULL;
    if (by_clock && by_line && by_clock->status == BP_RESULT_FAIL &&
        by_line->status == BP_RESULT_PASS) {
        report_note(report,
                    "subcarrier and line rate are both %+.3f ppm off: the source's clock or the "
                    "capture's is, and the ratio does not depend on either",
                    error_ppm);
    }
}

static bp_status conclude(void *state, const video_facts *facts, bp_report *report, bp_error *error)
{
    (void)error;
    subcarrier_state *self = state;
    const bp_standard *standard = facts->standard;
    const char *missing =
        facts->has_burst ? "the capture has too few whole bursts" : "the signal has no burst";
    const double bursts = (double)self->phase.bursts;
    const double samples = (facts->burst_to_us - facts->burst_from_us) * 1e-6 * facts->rate_hz;
    const double per_mv_turns = sqrt(2 / samples) / self->amplitude_mv.mean / TURN_RAD;
    const double noise_turns =
        hypot(facts->noise_mv, facts->step_mv / sqrt(12) * (facts->noise_mv < facts->step_mv / 4)) *
        per_mv_turns;
    /* A PAL swing that is off shows as a phase that alternates. */
    const double alternating_turns = facts->v_switch ? self->swing_deg.mean / 720 : 0;
    const double deviation = trend_deviation(&self->turns);
    const double jitter_turns =
        isnan(deviation) ? NAN : sqrt(fmax(pow(deviation, 2) - pow(alternating_turns, 2), 0));

    const double nominal_hz = bp_standard_subcarrier_hz(standard);
    estimate error_hz = trend_slope(&self->turns, noise_turns);
    if (bursts > 50 && deviation > 0) {
        /* What alternates cancels, but for an odd burst at either end. */
        error_hz.uncertainty *=
            hypot(fmax(jitter_turns, noise_turns), alternating_turns / sqrt(bursts)) / deviation;
    }
    error_hz = widened(error_hz, nominal_hz * facts->rate_uncertainty + 1e-6);
    error_hz.value += facts->subcarrier_hz - nominal_hz;
    report_group(report, "Subcarrier");
    report_estimate(report, "subcarrier_hz",
                    (estimate){nominal_hz + error_hz.value, error_hz.uncertainty},
                    unlimited(nominal_hz), missing);
    report_estimate(report, "subcarrier_error_hz", error_hz,
                    around(0, standard->subcarrier_tolerance_hz), missing);
    sch_report(&self->sch, facts, noise_turns, missing, report);
    report_swing(self, facts, 360 * noise_turns, missing, report);
    const estimate jitter =
        without_noise(360 * jitter_turns, 360 * facts->noise_mv * per_mv_turns, bursts);
    report_estimate(report, "phase_jitter_deg",
                    widened(jitter, 0.002 + 360 * facts->quantisation_mv * per_mv_turns),
                    unlimited(0), missing);
    suspect_the_clock(report, error_hz.value / nominal_hz * 1e6);
    return BP_OK;
}

const meter subcarrier_meter = {sizeof(subcarrier_state), take, conclude, NULL};
