#include "encoder/mode.h"

#include "encoder/config.h"

static const double iq_turn_deg = 33; /* SMPTE 170M 6.2 */

static void design_prefilters(encoder_mode *self, const bp_encoder_config *config, bool narrow_q)
{
    static const double lowpass_hz[] = {
        [BP_LUMA_FULL] = 0,        [BP_LUMA_4_2_MHZ] = 4.2e6, [BP_LUMA_5_MHZ] = 5e6,
        [BP_LUMA_5_5_MHZ] = 5.5e6, [BP_LUMA_6_MHZ] = 6e6,
    };
    const double notch_hz = config->luma_notch ? bp_standard_subcarrier_hz(self->standard) : 0;
    self->passed.y_filter = prefilter_for_luma(0, 0);
    self->picture.y_filter = prefilter_for_luma(lowpass_hz[config->luma_lowpass], notch_hz);
    self->picture.u_filter = prefilter_for_chroma(narrow_q);
    self->picture.v_filter = self->passed.u_filter = self->passed.v_filter =
        prefilter_for_chroma(false);
}

static void design_tuning(encoder_mode *self, const bp_encoder_config *config, double axes_deg)
{
    const bp_standard *standard = self->standard;
    const bool locked = config->dds_mode == BP_DDS_LOCKED && config->dds_word == 0;
    self->tuning = dds_tune((unsigned)config->dds_accumulator_bits, standard->subcarrier_cycles,
                            standard->subcarrier_clocks, locked, config->dds_phase_deg + axes_deg);
    if (config->dds_word) {
        self->tuning.step = (uint32_t)config->dds_word;
    }
    self->subcarrier_repeats = locked && standard->line_locked;
}

/* With I/Q axes the carrier leads by 33 degrees and every vector is turned back by as much: U then
 * carries Q, and V carries I. */
void mode_design(encoder_mode *self, const bp_standard *standard, const bp_encoder_config *config)
{
    const bool iq = config->chroma_axes != BP_AXES_UV && standard->plus_v_parity < 0;
    const double axes_deg = iq ? iq_turn_deg : 0;
    const double gain = config->monochrome ? 0
                        : config->signals
                            ? 1
                            : 1 / dds_table_peak((unsigned)config->dds_amplitude_bits);
    self->standard = standard;
    /* SMPTE 253M and EBU N10. */
    bp_standard component = *standard;
    component.sync_mv = 300;
    component.white_mv = 700;
    component.burst_mv = 0;
    standard = config->signals ? &component : standard;
    design_tuning(self, config, axes_deg);
    (void)line_set_add(&self->passed_lines, "", config->pass_lines, NULL); /* it was checked */
    self->passed.matrix = matrix_design(standard->white_mv, 0, gain, -axes_deg, config->signals);
    self->picture.matrix =
        matrix_design(standard->white_mv, config_black_mv(config, standard),
                      gain * config->saturation, config->hue_deg - axes_deg, config->signals);
    if (config_has_prefilter(config)) {
        design_prefilters(self, config, iq && config->chroma_axes == BP_AXES_IQ_NARROW);
    }

    const double burst = gain * levels_of_mv(standard->burst_mv / 2);
    const double burst_rad = (standard->burst_phase_deg - axes_deg) * DEGREE_RAD;
    const int16_t burst_u = to_level(burst * cos(burst_rad));
    const int16_t burst_v = to_level(burst * sin(burst_rad));
    for (size_t i = 0; i < SPAN_CLOCKS; i++) {
        self->burst_u[i] = burst_u;
        self->burst_v[i] = burst_v;
    }
    sync_shapes_fill(&self->shapes, standard, config->unblanked);
}

int64_t mode_subcarrier_clock(const encoder_mode *self, uint64_t frame)
{
    const bp_standard *standard = self->standard;
    const int origin = standard->phase_origin_lines * standard->raster->line_clocks;
    return (int64_t)(frame * bp_standard_frame_clocks(standard)) - origin;
}
