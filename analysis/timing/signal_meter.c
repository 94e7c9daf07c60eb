#include "analysis/timing/meters.h"

#include "analysis/statistics.h"

typedef struct {
    uint64_t lines;
    bool numbered;
    series porch_mv;
} signal_state;

static bp_status take(void *state, const video_facts *facts, const video_line *line,
                      bp_error *error)
{
    (void)facts, (void)error;
    signal_state *self = state;
    self->lines++;
    self->numbered |= line->number != 0;
    series_add(&self->porch_mv, line->porch_mv);
    return BP_OK;
}

static bp_status conclude(void *state, const video_facts *facts, bp_report *report, bp_error *error)
{
    (void)error;
    const signal_state *self = state;
    const int frame_lines = facts->detected->raster->lines;
    report_group(report, "Signal");
    report_text(report, "standard", facts->standard->name);
    bp_measurement detected = measured("detected_standard", NAN);
    detected.text = facts->detected->name;
    detected.reason = facts->doubt;
    report_add(report, detected);
    if (facts->progressive_lines) {
        report_text(report, "scanning", frame_lines == 525 ? "240p" : "288p");
    } else if (self->numbered) {
        report_text(report, "scanning", frame_lines == 525 ? "480i" : "576i");
    } else {
        report_unavailable(report, "scanning", "the capture has no vertical interval");
    }
    report_text(report, "polarity", facts->inverted ? "inverted" : "normal");
    report_text(report, "scale", facts->scaled_to_sync ? "sync" : "volts");
    report_info(report, "lines", (double)self->lines);
    if (facts->scaled_to_sync || self->porch_mv.count == 0) {
        report_unavailable(report, "blanking_level_mv", "the capture's volts are not known");
    } else {
        report_estimate(report, "blanking_level_mv",
                        widened(series_mean(&self->porch_mv, facts->noise_mv / 4 + 0.3),
                                0.05 + facts->quantisation_mv),
                        (tolerance){NAN, NAN, NAN}, "");
    }
    if (facts->scaled_to_sync) {
        report_note(report,
                    "levels are scaled so that the sync is %.1f mV; if you know the capture's "
                    "volts, give --units-per-volt",
                    facts->standard->sync_mv);
    }
    if (facts->inverted) {
        report_note(report, "the signal is inverted, and was turned over");
    }
    if (facts->standard != facts->detected && !facts->doubt) {
        report_note(report, "the signal looks like %s, but is judged as %s", facts->detected->name,
                    facts->standard->name);
    }
    return BP_OK;
}

const meter signal_meter = {sizeof(signal_state), take, conclude, NULL};
