#include "analysis/timing/meters.h"

#include <stdlib.h>

#include "core/text.h"

enum {
    GROUPS = 3,
    LISTED_FAULTS = 20,
};

static const char *const group_names[GROUPS] = {"pre_equalising", "broad", "post_equalising"};

typedef struct {
    double time_s;
    int line;
    int field;
    int group;
    int pulses;
} wrong_group;

typedef struct {
    bool after_line_sync; /* the interval's start was seen */
    int counts[GROUPS];
    int field;
    int line;
    double time_s;
    bool seen[2][GROUPS];
    int worst[2][GROUPS];
    uint64_t intervals;
    int64_t lines_since_interval;
    int64_t broad_half_line; /* the last interval's first, since the capture's start; 0 for none */
    uint64_t fields;
    uint64_t wrong_fields;
    size_t listed;
    wrong_group faults[LISTED_FAULTS];
} interval_state;

/* Groups before `whole_to` have ended. Those that the capture's start may have cut are left out. */
static void end_interval(interval_state *self, const video_facts *facts, int whole_to)
{
    const int nominal = facts->standard->raster->pulses_per_group;
    const int whole_from = self->after_line_sync ? 0 : self->counts[0] ? 1 : 2;
    for (int group = whole_from; group < whole_to && self->counts[1] > 0; group++) {
        const int pulses = self->counts[group];
        int *worst = &self->worst[self->field][group];
        if (!self->seen[self->field][group] || abs(pulses - nominal) > abs(*worst - nominal)) {
            *worst = pulses;
        }
        self->seen[self->field][group] = true;
        if (pulses != nominal && self->listed < LISTED_FAULTS && !facts->progressive_lines) {
            self->faults[self->listed++] =
                (wrong_group){self->time_s, self->line, self->field, group, pulses};
        }
    }
    self->intervals += self->counts[1] > 0;
    self->counts[0] = self->counts[1] = self->counts[2] = 0;
}

static void time_field(interval_state *self, const video_facts *facts, int64_t half_line)
{
    const int nominal =
        facts->progressive_lines ? 2 * facts->progressive_lines : facts->standard->raster->lines;
    if (self->broad_half_line) {
        self->fields++;
        self->wrong_fields += half_line - self->broad_half_line != nominal;
    }
    self->broad_half_line = self->after_line_sync || self->counts[0] ? half_line : 0;
    self->lines_since_interval = 0;
}

static bp_status take(void *state, const video_facts *facts, const video_line *line,
                      bp_error *error)
{
    (void)error;
    interval_state *self = state;
    self->lines_since_interval++;
    for (int half = 0; half < 2; half++) {
        const sync_kind kind = line->pulse[half].kind;
        if (kind == SYNC_LINE) {
            end_interval(self, facts, GROUPS);
            self->after_line_sync = true;
        } else if (kind == SYNC_EQUALISING) {
            self->counts[self->counts[1] ? 2 : 0]++;
        } else if (kind == SYNC_BROAD && self->counts[1]++ == 0) {
            const int lines = facts->standard->raster->lines;
            self->field = !facts->progressive_lines && abs(line->number - lines / 2) < lines / 4;
            time_field(self, facts, 2 * (int64_t)line->index + half);
            self->line = line->number;
            self->time_s = line->zero_h_s;
        }
    }
    return BP_OK;
}

static bp_status conclude(void *state, const video_facts *facts, bp_report *report, bp_error *error)
{
    (void)error;
    interval_state *self = state;
    end_interval(self, facts, self->counts[2] ? 2 : 1);
    const double nominal = facts->standard->raster->pulses_per_group;
    /* No standard defines the interval of 240p and 288p. */
    const double limit = facts->progressive_lines ? NAN : nominal;
    report_group(report, "Vertical intervals");
    report_info(report, "vertical_intervals", (double)self->intervals);
    for (int field = 0; field < 2; field++) {
        for (int group = 0; group < GROUPS; group++) {
            char name[64];
            text_format(name, sizeof name, "field%d_%s_pulses", field + 1, group_names[group]);
            const bool seen = self->seen[field][group];
            report_add(
                report,
                (bp_measurement){.name = name,
                                 .value = seen ? (double)self->worst[field][group] : NAN,
                                 .uncertainty = NAN,
                                 .nominal = nominal,
                                 .low = limit,
                                 .high = limit,
                                 .reason = seen ? NULL : "no such group is whole in the capture"});
        }
    }
    const bool overdue = self->lines_since_interval > facts->standard->raster->lines / 2 + 8;
    if (self->fields || overdue) {
        report_limited(report, "wrong_length_fields", (double)(self->wrong_fields + overdue), NAN,
                       0);
    } else {
        report_unavailable(report, "wrong_length_fields", "it takes two vertical intervals");
    }
    for (size_t i = 0; i < self->listed; i++) {
        const wrong_group *fault = &self->faults[i];
        char name[64];
        text_format(name, sizeof name, "field%d_%s_pulses", fault->field + 1,
                    group_names[fault->group]);
        report_finding(report, name, -1, fault->line, "at %.3f ms, %s is %d", fault->time_s * 1000,
                       name, fault->pulses);
    }
    return BP_OK;
}

const meter interval_meter = {sizeof(interval_state), take, conclude, NULL};
