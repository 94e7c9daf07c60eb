#include "encoder/config.h"

#include <inttypes.h>

#include "core/error.h"
#include "core/line_set.h"
#include "core/setting_rows.h"
#include "encoder/dds.h"
#include "encoder/hold_compensator.h"
#include "encoder/interpolator.h"
#include "encoder/prefilter.h"
#include "encoder/sync.h"

static const char *const dds_modes[] = {"locked", "free", NULL};
static const char *const chroma_axes[] = {"uv", "iq", "iq-narrow", NULL};
static const char *const luma_lowpasses[] = {"off", "4.2", "5", "5.5", "6", NULL};
static const char *const signal_sets[] = {"composite", "rgb", "ypbpr", NULL};
static const char *const setups[] = {"standard", "on", "off", NULL};

#define SETTINGS_OF bp_encoder_config
static const bp_setting settings[] = {
    STANDARD_ROW(standard, "television standard"),
    CHOICE_ROW("signals", signals, signal_sets, "what the three DACs carry"),
    NUMBER_ROW("start-frame", start_frame, INTEGER, "N", 0, 1e12,
               "encode the first frame as frame N of a run"),
    CHOICE_ROW("dds", dds_mode, dds_modes, "exact subcarrier, or the truncated tuning word"),
    NUMBER_ROW("dds-accumulator-bits", dds_accumulator_bits, INTEGER, "N", 8, 32,
               "width of the phase accumulator"),
    NUMBER_ROW("dds-phase-bits", dds_phase_bits, INTEGER, "N", 4, DDS_MOST_PHASE_BITS,
               "accumulator bits that address the sine table"),
    NUMBER_ROW("dds-amplitude-bits", dds_amplitude_bits, INTEGER, "N", 4, 16,
               "width of sine and cosine"),
    OPTIONAL_ROW("dds-word", dds_word, INTEGER, "WORD", 1, INT32_MAX,
                 "a tuning word of your own, such as 0x2A098B; it runs free"),
    NUMBER_ROW("dds-phase", dds_phase_deg, REAL, "DEGREES", -360, 360, "starting phase, or SC/H"),
    FLAG_ROW("dds-reset", dds_reset, "return to the starting phase every colour sequence"),
    CHOICE_ROW("chroma-axes", chroma_axes, chroma_axes, "NTSC may use I/Q, also with narrow Q"),
    CHOICE_ROW("luma-lowpass", luma_lowpass, luma_lowpasses, "luma bandwidth in MHz"),
    FLAG_ROW("luma-notch", luma_notch, "take the subcarrier frequency out of luma"),
    NUMBER_ROW("hue", hue_deg, REAL, "DEGREES", -180, 180, "turn the picture's chroma"),
    NUMBER_ROW("saturation", saturation, REAL, "FACTOR", 0, 2, "scale the picture's chroma"),
    CHOICE_ROW("setup", setup, setups, "black 7.5 % above blanking"),
    FLAG_ROW("monochrome", monochrome, "colour off: no chroma and no burst"),
    FLAG_ROW("unblanked", unblanked, "pass all 720 pixels"),
    FLAG_ROW("hold-compensation", hold_compensation, "make up for the sin x / x of the DACs' hold"),
    TEXT_ROW("pass-lines", pass_lines, "LIST",
             "lines that pass as they are; a service adds its own"),
    NUMBER_ROW("output-bits", output_bits, INTEGER, "N", 6, 12, "width of the DAC codes"),
    {0},
};

const bp_setting *bp_encoder_settings(void)
{
    return settings;
}

bp_encoder_config bp_encoder_config_default(void)
{
    return (bp_encoder_config){
        .dds_accumulator_bits = 24,
        .dds_phase_bits = 11,
        .dds_amplitude_bits = 10,
        .saturation = 1,
        .output_bits = 10,
    };
}

bp_status config_check(const bp_encoder_config *config, bp_error *error)
{
    TRY(bp_settings_check(settings, config, error));
    if (config->dds_phase_bits > config->dds_accumulator_bits) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "dds-phase-bits is %" PRId64 ", more than the accumulator's %" PRId64,
                    config->dds_phase_bits, config->dds_accumulator_bits);
    }
    const int64_t half_turn = INT64_C(1) << (config->dds_accumulator_bits - 1);
    if (config->dds_word >= half_turn) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "dds-word 0x%" PRIX64 " is half the clock rate or more; with %" PRId64
                    " accumulator bits it must be below 0x%" PRIX64,
                    (uint64_t)config->dds_word, config->dds_accumulator_bits, (uint64_t)half_turn);
    }
    const bp_standard *standard = config->standard;
    if (config->signals && (config->hold_compensation || config->chroma_axes != BP_AXES_UV)) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "hold-compensation and chroma-axes are for composite signals");
    }
    line_set passed = {0};
    TRY(line_set_add(&passed, "pass-lines", config->pass_lines, error));
    for (int line = 1; standard && line < LINE_SET_END; line++) {
        if (passed.has[line] && !sync_line_can_pass(standard, line)) {
            return FAIL(error, BP_ERROR_ARGUMENT,
                        "pass-lines: line %d of %s has field sync, or is not there", line,
                        standard->name);
        }
    }
    if (standard && standard->plus_v_parity >= 0 && config->chroma_axes != BP_AXES_UV) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "chroma-axes %s is for NTSC, and the standard is %s; use uv",
                    chroma_axes[config->chroma_axes], standard->name);
    }
    return BP_OK;
}

bool config_has_prefilter(const bp_encoder_config *config)
{
    return config->luma_lowpass != BP_LUMA_FULL || config->luma_notch ||
           config->chroma_axes == BP_AXES_IQ_NARROW;
}

int config_latency_clocks(const bp_encoder_config *config)
{
    return INTERPOLATOR_LATENCY_CLOCKS +
           (config_has_prefilter(config) ? PREFILTER_LATENCY_CLOCKS : 0) +
           (config->hold_compensation ? HOLD_COMPENSATOR_LATENCY_CLOCKS : 0);
}

double config_black_mv(const bp_encoder_config *config, const bp_standard *standard)
{
    switch (config->setup) {
    case BP_SETUP_ON:
        return BP_SETUP_FRACTION * standard->white_mv;
    case BP_SETUP_OFF:
        return 0;
    default:
        return config->signals ? 0 : standard->setup_mv;
    }
}
