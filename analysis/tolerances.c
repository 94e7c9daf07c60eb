/* 525 lines: SMPTE 170M-2004. 625 lines and PAL-M: ITU-R BT.1700 and BT.470-6. */
#include "analysis/tolerances.h"

static const double ire_mv = 1000.0 / 140;

standard_limits limits_of(const bp_standard *standard)
{
    const bp_raster *raster = standard->raster;
    const bool is_625 = raster->lines == 625;
    const bool is_pal = standard->plus_v_parity >= 0;
    const bool in_ire = standard->sync_mv != 300;
    const double line_hz = (double)BP_CLOCK_HZ / raster->line_clocks;
    /* The line rate is tied to the subcarrier, and shares its tolerance. */
    const double line_tolerance = standard->line_locked ? standard->subcarrier_tolerance_hz /
                                                              bp_standard_subcarrier_hz(standard)
                                                        : 3e-6;
    return (standard_limits){
        .sync_mv = around(standard->sync_mv, in_ire ? ire_mv : 9),
        .sync_width_us = around(raster->sync_width_us, is_625 ? 0.2 : 0.1),
        .sync_rise_ns = around(raster->sync_rise_ns, is_625 ? 100 : 20),
        .equalising_width_us = around(raster->equalising_width_us, 0.1),
        .broad_gap_us = around(raster->broad_gap_us, 0.1),
        /* A dark border in the picture looks like longer blanking, so only too short is sure. */
        .front_porch_us = {raster->front_porch_us, raster->front_porch_us - (is_625 ? 0.3 : 0.1),
                           NAN},
        .blanking_end_us = {raster->blanking_end_us, raster->blanking_end_us - (is_625 ? 0.3 : 0.1),
                            NAN},
        .line_rate_hz = around(line_hz, line_hz * line_tolerance),
        .burst_mv = around(standard->burst_mv, is_pal ? standard->burst_mv / 10 : ire_mv),
        /* NTSC counts whole cycles to the first zero crossing, which leaves the envelope half a
         * cycle either way. */
        .burst_start_us = around(standard->burst_start_us, is_pal ? 0.1 : 0.14),
        .burst_cycles = around(standard->burst_cycles, 1),
        .burst_rise_ns = is_pal ? unlimited(standard->burst_rise_ns)
                                : (tolerance){standard->burst_rise_ns, 200, 500},
        .swing_deg = around(90, 2),
        .sch_deg = around(0, is_pal ? 20 : 10),
    };
}

static double slope_mv_per_us(const video_facts *facts)
{
    return RAISED_COSINE_SLOPE * facts->sync_mv / facts->sync_rise_us;
}

double edge_noise_us(const video_facts *facts)
{
    return facts->noise_mv / slope_mv_per_us(facts);
}

double edge_floor_us(const video_facts *facts)
{
    const double sample_us = 1e6 / facts->rate_hz;
    const double aliasing_us =
        sample_us * fmin(0.12 * pow(sample_us / facts->sync_rise_us, 2.5), 0.5);
    return hypot(0.00005 + aliasing_us, facts->quantisation_mv / slope_mv_per_us(facts));
}
