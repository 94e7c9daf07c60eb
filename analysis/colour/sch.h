/* SC/H: the subcarrier's phase at 0H, carried back to line 1 of field 1 at the standard's ratio. */
#ifndef ANALYSIS_COLOUR_SCH_H
#define ANALYSIS_COLOUR_SCH_H

#include "analysis/colour/burst_phase.h"
#include "analysis/statistics.h"

/* Bursts with no break between them. Phases are in turns, and lack the offset of their place in the
 * colour sequence. */
typedef struct {
    series all;
    series first_block; /* it settles which field is which, before any drift */
    series block;
    series block_means;
    video_line line; /* the first that has a number; without its samples */
} sch_run;

/* Start from {0}. */
typedef struct {
    trend drift; /* against the line's index */
    sch_run run;
    sch_run longest;
    int first_number; /* of the capture's first line */
} sch_meter;

/* Subcarrier cycles in a line. */
double subcarrier_ratio(const bp_standard *standard);

void sch_take(sch_meter *self, const video_facts *facts, const video_line *line,
              const burst_phase *phase);

/* Also reports the subcarrier against the line rate. `burst_noise_turns` is of one burst. */
void sch_report(sch_meter *self, const video_facts *facts, double burst_noise_turns,
                const char *missing, bp_report *report);

#endif
