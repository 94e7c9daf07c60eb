/* What two converters that take turns make of a test sine and a ramp. */
#ifndef CHAIN_RGB_INTERLEAVING_H
#define CHAIN_RGB_INTERLEAVING_H

#include "core/report/report.h"
#include "link/rgb/adc.h"

typedef struct {
    adc pair[2];
    double late_pixels; /* the second against its place between the first's samples */
    bool swaps;         /* the mean of two frames, with their roles exchanged */
} interleaved_pair;

/* Adds STAGE_odd_even_lsb, STAGE_offset_spur_dbc and STAGE_image_spur_dbc. */
void report_interleaving(bp_report *report, const char *stage, interleaved_pair converters);

#endif
