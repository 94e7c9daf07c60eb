/* The DDS job: the tuning word by arithmetic, and the spurs from the encoder's own generator. */
#include <backporch/dds.h>

#include <inttypes.h>
#include <stdlib.h>

#include "analysis/spectrum/peaks.h"
#include "core/error.h"
#include "core/report/report.h"
#include "core/setting_rows.h"
#include "core/text.h"
#include "encoder/dds.h"

enum {
    RECORD = 1 << 21 /* parts NTSC's spurs, which cluster 400 Hz apart */
};

#define SETTINGS_OF bp_dds_options
static const bp_setting settings[] = {
    STANDARD_ROW(standard, "whose subcarrier to make; else pal"),
    OPTIONAL_ROW("clock", clock_hz, HERTZ, "HZ", 1e7, 1e10, "the clock; else 27M"),
    OPTIONAL_ROW("accumulator-bits", accumulator_bits, INTEGER, "N", 8, 32, "else 24"),
    OPTIONAL_ROW("phase-bits", phase_bits, INTEGER, "N", 4, DDS_MOST_PHASE_BITS,
                 "that address the sine table; else 11"),
    OPTIONAL_ROW("amplitude-bits", amplitude_bits, INTEGER, "N", 4, 16, "of the sine; else 10"),
    {0},
};

typedef struct {
    dds_table table;
    int16_t sine[RECORD];
    int16_t cosine[RECORD];
    float samples[RECORD];
} generator;

const bp_setting *bp_dds_settings(void)
{
    return settings;
}

static double exact_word(const bp_dds_options *design, int64_t bits)
{
    return ldexp(bp_standard_subcarrier_hz(design->standard) / design->clock_hz, (int)bits);
}

static double error_hz(const bp_dds_options *design, int64_t bits, double word)
{
    return ldexp((word - exact_word(design, bits)) * design->clock_hz, -(int)bits);
}

static bp_status analyse(const bp_dds_options *design, uint32_t word, tone_quality *quality,
                         bp_error *error)
{
    generator *self = calloc(1, sizeof *self);
    if (!self) {
        return FAIL_MEMORY(error, "the generator");
    }
    const dds_tuning tuning = {
        .accumulator_bits = (unsigned)design->accumulator_bits, .step = word, .modulus = 1};
    dds state = {0};
    dds_table_fill(&self->table, (unsigned)design->phase_bits, (unsigned)design->amplitude_bits);
    dds_run(&state, &tuning, &self->table, self->sine, self->cosine, RECORD);
    for (size_t i = 0; i < RECORD; i++) {
        self->samples[i] = self->sine[i];
    }
    const bp_status status = tone_analyse(self->samples, RECORD, design->clock_hz, quality, error);
    free(self);
    return status;
}

static void report_tuning(const bp_dds_options *design, uint32_t word, bp_report *report)
{
    const int64_t bits = design->accumulator_bits;
    const double tolerance_hz = design->standard->subcarrier_tolerance_hz;
    const double off_hz = error_hz(design, bits, word);
    char hex[16];
    text_format(hex, sizeof hex, "0x%0*" PRIX32, (int)(bits + 3) / 4, word);
    report_group(report, "Tuning");
    report_text(report, "standard", design->standard->name);
    report_info(report, "tuning_word", word);
    report_text(report, "tuning_word_hex", hex);
    report_info(report, "subcarrier_hz", bp_standard_subcarrier_hz(design->standard) + off_hz);
    report_limited(report, "subcarrier_error_hz", off_hz, -tolerance_hz, tolerance_hz);
    report_info(report, "sch_drift_deg_per_s", 360 * off_hz);
    report_info(report, "next_word_error_hz", error_hz(design, bits, word + 1.0));
    int fewest = 1;
    while (-error_hz(design, fewest, floor(exact_word(design, fewest))) > tolerance_hz) {
        fewest++;
    }
    report_info(report, "fewest_accumulator_bits", fewest);
    report_note(report, "These figures are for a free-running accumulator. The encoder's default, "
                        "--dds locked, carries the remainder and has no error.");
}

bp_status bp_dds(const bp_dds_options *options, bp_report **report, bp_error *error)
{
    *report = NULL;
    TRY(bp_settings_check(settings, options, error));
    const bp_dds_options design = {options->standard ? options->standard
                                                     : bp_standard_for_lines(625),
                                   options->clock_hz > 0 ? options->clock_hz : BP_CLOCK_HZ,
                                   options->accumulator_bits ? options->accumulator_bits : 24,
                                   options->phase_bits ? options->phase_bits : 11,
                                   options->amplitude_bits ? options->amplitude_bits : 10};
    const uint32_t word = (uint32_t)exact_word(&design, design.accumulator_bits);
    if (design.phase_bits > design.accumulator_bits) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "--phase-bits cannot be more than --accumulator-bits");
    }
    if (word == 0) {
        return FAIL(error, BP_ERROR_ARGUMENT, "the tuning word is 0; give more --accumulator-bits");
    }
    tone_quality quality;
    TRY(analyse(&design, word, &quality, error));
    bp_report *result = report_create();
    report_tuning(&design, word, result);
    report_group(result, "Spectrum");
    report_info(result, "sfdr_db", quality.sfdr_db);
    report_info(result, "worst_spur_hz", quality.spur.hz);
    report_info(result, "sinad_db", quality.sinad_db);
    return report_finish(result, report, error);
}
