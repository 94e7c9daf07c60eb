#include "analysis/colour/burst_phase.h"

#include <math.h>

#include "analysis/video/burst_tracker.h"

bool burst_phase_take(burst_phase *self, const video_facts *facts, const video_line *line)
{
    self->interrupted |= line->jumped || !line->has_carrier;
    if (!line->has_burst || !line->has_carrier) {
        return false;
    }
    const double turns =
        burst_carrier_rad(facts, line) / TURN_RAD - facts->subcarrier_hz * line->zero_h_s;
    self->turns += remainder(turns - self->turns, 1);
    self->restarted = self->interrupted || self->bursts == 0;
    self->interrupted = false;
    self->index = line->index;
    if (self->bursts++ == 0) {
        self->first_turns = self->turns;
        self->first_s = line->zero_h_s;
    }
    return true;
}

double burst_phase_deg(const burst_phase *self, const video_facts *facts, const video_line *line)
{
    const double offset_hz = facts->subcarrier_hz - bp_standard_subcarrier_hz(facts->standard);
    return 360 * (self->turns - self->first_turns + offset_hz * (line->zero_h_s - self->first_s));
}
