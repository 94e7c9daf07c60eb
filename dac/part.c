#include "dac/part.h"

#include <math.h>

#include <backporch/standard.h>

#include "core/error.h"
#include "core/setting_rows.h"

static const char *const architectures[] = {"segmented", "r2r", "table", NULL};
static const char *const switchings[] = {"sequential", "symmetric", "random", NULL};
const char *const dac_preset_names[] = {"ideal", "typical", "r2r8", NULL};

#define SETTINGS_OF bp_dac_part
#define ERROR_ROW(label, member, least, most, text)                                                \
    NUMBER_ROW(label, member, REAL, "FRACTION", least, most, text)
static const bp_setting settings[] = {
    NUMBER_ROW("seed", seed, INTEGER, "N", 0, 1e15, "names one die"),
    CHOICE_ROW("architecture", architecture, architectures, "current cells, a ladder, or --table"),
    NUMBER_ROW("bits", bits, INTEGER, "N", 6, 12, "width of the DACs"),
    NUMBER_ROW("thermometer-bits", thermometer_bits, INTEGER, "N", 0, 12,
               "high bits that are unit cells"),
    CHOICE_ROW("switching", switching, switchings, "the order in which cells turn on"),
    NUMBER_ROW("mismatch", mismatch, REAL, "SIGMA", 0, 0.25,
               "relative deviation of one LSB-sized source"),
    ERROR_ROW("gradient-x", gradient_x, -0.5, 0.5, "along the rows, from edge to edge"),
    ERROR_ROW("gradient-y", gradient_y, -0.5, 0.5, "along the columns"),
    ERROR_ROW("bowl", bowl, -0.5, 0.5, "the corners against the middle"),
    REMOVABLE_ROW("output-impedance-ohm", output_impedance_ohm, REAL, "OHMS", 1e4, 1e15,
                  "of one LSB-sized source; else infinite"),
    NUMBER_ROW("load-ohm", load_ohm, REAL, "OHMS", 1, 1e4, "that the sources drive"),
    ERROR_ROW("resistor-tolerance", resistor_tolerance, 0, 0.3, "of an R-2R ladder"),
    ERROR_ROW("driver-resistance", driver_resistance, 0, 1, "of the pins that drive it, over R"),
    ERROR_ROW("cvbs-gain-error", gain_error[0], -0.5, 0.5, "of the CVBS channel"),
    ERROR_ROW("luma-gain-error", gain_error[1], -0.5, 0.5, "of Y"),
    ERROR_ROW("chroma-gain-error", gain_error[2], -0.5, 0.5, "of C"),
    NUMBER_ROW("cvbs-offset-mv", offset_mv[0], REAL, "MV", -1000, 1000, "of the CVBS channel"),
    NUMBER_ROW("luma-offset-mv", offset_mv[1], REAL, "MV", -1000, 1000, "of Y"),
    NUMBER_ROW("chroma-offset-mv", offset_mv[2], REAL, "MV", -1000, 1000, "of C"),
    ERROR_ROW("gain-sigma", gain_sigma, 0, 0.1, "random, for each channel"),
    NUMBER_ROW("offset-sigma-mv", offset_sigma_mv, REAL, "MV", 0, 100, "random, for each channel"),
    ERROR_ROW("reference-error", reference_error, -0.5, 0.5, "of the shared reference"),
    ERROR_ROW("reference-sigma", reference_sigma, 0, 0.1, "random, for each die"),
    NUMBER_ROW("oversample", oversample, INTEGER, "N", 1, 16, "output samples in a clock"),
    NUMBER_ROW("skew-ps", skew_ps, REAL, "PS", -5000, 5000, "the high bits switch this late"),
    REMOVABLE_ROW("bandwidth-hz", bandwidth_hz, HERTZ, "HZ", 1e6, 1e11,
                  "of the op-amp; else infinite"),
    REMOVABLE_ROW("slew-v-per-us", slew_v_per_us, REAL, "RATE", 1, 1e6,
                  "of the op-amp; else infinite"),
    REMOVABLE_ROW("clip-low-mv", clip_low_mv, REAL, "MV", -1000, 2000,
                  "the op-amp's lowest output, above code 0"),
    REMOVABLE_ROW("clip-high-mv", clip_high_mv, REAL, "MV", 1, 5000, "its highest"),
    NUMBER_ROW("noise-mv", noise_mv, REAL, "MV", 0, 100, "rms, up to 13.5 MHz"),
    NUMBER_ROW("jitter-ps", jitter_ps, REAL, "PS", 0, 3000, "rms, of the clock"),
    ERROR_ROW("crosstalk", crosstalk, -0.25, 0.25, "from each channel into the others"),
    REMOVABLE_ROW("filter-hz", filter_hz, HERTZ, "HZ", 2e6, 1e9,
                  "a Butterworth reconstruction filter; else none"),
    NUMBER_ROW("filter-order", filter_order, INTEGER, "N", 1, 9, "its order"),
    {0},
};

const bp_setting *bp_dac_part_settings(void)
{
    return settings;
}

bp_dac_part bp_dac_part_ideal(void)
{
    return (bp_dac_part){.seed = 1,
                         .bits = 10,
                         .thermometer_bits = 6,
                         .load_ohm = 75,
                         .oversample = 4,
                         .filter_order = 5};
}

/* Plausible values, not those of any real chip or board. */
bp_dac_part dac_preset(size_t index)
{
    bp_dac_part part = bp_dac_part_ideal();
    if (index == 1) {
        part.switching = BP_SWITCHING_SYMMETRIC;
        part.mismatch = 0.01;
        part.gradient_x = part.gradient_y = 0.004;
        part.bowl = 0.002;
        part.output_impedance_ohm = 100e6;
        part.gain_sigma = part.reference_sigma = 0.002;
        part.offset_sigma_mv = 1;
        part.skew_ps = 200;
        part.bandwidth_hz = 60e6;
        part.slew_v_per_us = 250;
        part.noise_mv = 0.2;
        part.jitter_ps = 20;
        part.crosstalk = 0.0005;
    } else if (index == 2) {
        part.architecture = BP_DAC_R2R;
        part.bits = 8;
        part.resistor_tolerance = 0.01;
        part.driver_resistance = 0.02;
        part.skew_ps = 500;
        part.bandwidth_hz = 25e6;
        part.noise_mv = 1;
        part.jitter_ps = 100;
        part.crosstalk = 0.002;
    }
    return part;
}

/* A value that the architecture has no use for would be ignored without a word. */
static const char *idle_setting(const bp_dac_part *part)
{
    const bool cells = part->architecture == BP_DAC_SEGMENTED;
    const bool ladder = part->architecture == BP_DAC_R2R;
    const bool matrix = cells && part->thermometer_bits > 0;
    return !cells && part->mismatch != 0               ? "mismatch"
           : !matrix && part->gradient_x != 0          ? "gradient-x"
           : !matrix && part->gradient_y != 0          ? "gradient-y"
           : !matrix && part->bowl != 0                ? "bowl"
           : !cells && part->output_impedance_ohm != 0 ? "output-impedance-ohm"
           : !ladder && part->resistor_tolerance != 0  ? "resistor-tolerance"
           : !ladder && part->driver_resistance != 0   ? "driver-resistance"
                                                       : NULL;
}

bp_status dac_part_check(const bp_dac_part *part, bp_error *error)
{
    TRY(bp_settings_check(settings, part, error));
    if (part->thermometer_bits > part->bits) {
        return FAIL(error, BP_ERROR_ARGUMENT, "thermometer-bits is %d, more than the %d bits",
                    (int)part->thermometer_bits, (int)part->bits);
    }
    if (part->clip_high_mv != 0 && part->clip_high_mv <= part->clip_low_mv) {
        return FAIL(error, BP_ERROR_ARGUMENT, "clip-high-mv must be above clip-low-mv");
    }
    if (idle_setting(part)) {
        return FAIL(error, BP_ERROR_ARGUMENT, "%s has no meaning in this %s DAC; set it to 0",
                    idle_setting(part), architectures[part->architecture]);
    }
    const size_t last = dac_codes(part) - 1;
    if (part->architecture == BP_DAC_TABLE &&
        (!(part->table_v[last] > part->table_v[0]) ||
         (last + 1 < BP_DAC_MOST_CODES && part->table_v[last + 1] != 0))) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "architecture table takes a table of 2^bits rising voltages; give --table");
    }
    return BP_OK;
}

double dac_lsb_v(const bp_dac_part *part)
{
    return ldexp(1.0 / BP_CODES_PER_VOLT, 10 - (int)part->bits);
}
