#include "analysis/video/burst_tracker.h"

#include <math.h>

enum {
    COASTED_LINES = 24 /* more than any standard leaves without a burst */
};

void burst_read(const video_facts *facts, double least_burst_mv, video_line *line)
{
    if (line->pulse[0].kind == SYNC_NONE || line->captured_to_us < facts->burst_to_us) {
        return;
    }
    const tone_fit fit =
        video_fit_tone(line, facts->burst_from_us, facts->burst_to_us, facts->subcarrier_hz, 0);
    line->burst_mv = 2 * hypot(fit.sine_mv, fit.cosine_mv);
    line->burst_rad = atan2(fit.cosine_mv, fit.sine_mv);
    line->has_burst = facts->has_burst && line->burst_mv > least_burst_mv;
}

double burst_carrier_rad(const video_facts *facts, const video_line *line)
{
    return line->burst_rad - (facts->v_switch ? line->v_sign * 135 : 180) * DEGREE_RAD;
}

void burst_tracker_take(burst_tracker *self, const video_facts *facts, video_line *line)
{
    burst_read(facts, self->least_burst_mv, line);
    const double turned_rad =
        TURN_RAD * remainder(facts->subcarrier_hz * (line->zero_h_s - self->burst_s), 1);
    self->has_carrier &= !line->jumped && line->index - self->burst_index <= COASTED_LINES;
    const bool pairs = self->has_carrier && line->has_burst && line->index == self->burst_index + 1;
    if (facts->v_switch && pairs) {
        /* From +135 to -135 degrees is a step forward. No step at all is a switch that stuck. */
        const double step_rad = remainder(line->burst_rad - self->burst_rad - turned_rad, TURN_RAD);
        self->v_sign = fabs(step_rad) < 25 * DEGREE_RAD ? -self->v_sign : step_rad > 0 ? -1 : 1;
    }
    line->v_sign = facts->v_switch && self->v_sign < 0 ? -1 : 1;
    line->carrier_rad = self->carrier_rad + turned_rad;
    if (line->has_burst && (self->v_sign || !facts->v_switch)) {
        const double own_rad = burst_carrier_rad(facts, line);
        const double before_rad = remainder(self->own_carrier_rad + turned_rad - own_rad, TURN_RAD);
        /* Two PAL bursts together cancel an error of the swing. */
        line->carrier_rad = own_rad + (facts->v_switch && pairs ? before_rad / 2 : 0);
        self->has_carrier = true;
        self->burst_index = line->index;
        self->burst_s = line->zero_h_s;
        self->burst_rad = line->burst_rad;
        self->own_carrier_rad = own_rad;
        self->carrier_rad = line->carrier_rad;
    }
    line->has_carrier = self->has_carrier;
    self->v_sign = -self->v_sign;
}
