/* The capture job: mode, clock, phases, corrections, and the picture. */
#include <stdlib.h>
#include <string.h>

#include "chain/rgb/interleaving.h"
#include "chain/rgb/pixel_source.h"
#include "chain/rgb/sampler.h"
#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "core/setting_rows.h"
#include "formats/output/output_file.h"
#include "formats/picture/picture_writer.h"
#include "link/rgb/phase_search.h"

enum {
    STUDIED_LINES = 48
};

#define SETTINGS_OF bp_vga_capture_options
#define CONVERTER_ROWS(n)                                                                          \
    NUMBER_ROW("gain-error" #n, gain_error[(n)-1], REAL, "FRACTION", -0.5, 0.5,                    \
               "of converter " #n),                                                                \
        NUMBER_ROW("offset" #n "-mv", offset_mv[(n)-1], REAL, "MV", -200, 200, "its offset"),      \
        NUMBER_ROW("bow" #n "-lsb", bow_lsb[(n)-1], REAL, "LSB", -100, 100,                        \
                   "its INL at mid-scale"),                                                        \
        NUMBER_ROW("skew" #n "-ps", skew_ps[(n)-1], REAL, "PS", -1e4, 1e4,                         \
                   "it samples this late"),                                                        \
        FOUND_ROW("phase" #n, phase[(n)-1], REAL, "STEP", 0, PHASE_STEPS - 1,                      \
                  "of 32; else searched for")
static const bp_setting settings[] = {
    TEXT_ROW("output", output_path, "FILE", "the picture, as .png"),
    TEXT_ROW("reference", reference_path, "FILE", "the picture that was sent, for PSNR"),
    NUMBER_ROW("skip-frames", skipped_frames, INTEGER, "N", 0, 1e6, "capture a later frame"),
    NUMBER_ROW("bandwidth-per-rate", bandwidth_per_rate, REAL, "RATIO", 0.1, 10,
               "of the front end, over the pixel rate"),
    NUMBER_ROW("noise-mv", noise_mv, REAL, "MV", 0, 100, "of each converter, rms"),
    CONVERTER_ROWS(1),
    CONVERTER_ROWS(2),
    FLAG_ROW("no-clamp", unclamped, "leave the offsets"),
    FLAG_ROW("no-calibration", uncalibrated, "leave the gains"),
    FLAG_ROW("swap", swaps, "exchange the converters each frame; the picture is the mean of two"),
    {0},
};

typedef struct {
    const bp_vga_capture_options *options;
    const bp_observer *observer;
    bp_report *report;
    vga_file file;
    sampler front;
    int phases[2];
    float *levels;
    uint8_t *rgb;
    pixel_source reference;
} capture_job;

bp_vga_capture_options bp_vga_capture_options_default(void)
{
    bp_vga_capture_options options = {.loop = bp_loop_default(),
                                      .bandwidth_per_rate = 1.5,
                                      .noise_mv = 0.4,
                                      .gain_error = {0.01, -0.01},
                                      .offset_mv = {4, -4},
                                      .bow_lsb = {0.5, -0.5},
                                      .skew_ps = {0, 400},
                                      .phase = {NAN, NAN}};
    options.loop.tracking = BP_TRACKING_PI;
    return options;
}

const bp_setting *bp_vga_capture_settings(void)
{
    return settings;
}

static bp_status load_studied_line(sampler *front, int index, bp_error *error)
{
    const vga_axis down = front->syncs.mode.down;
    return sampler_load(
        front, vga_first_active(down) + (2 * index + 1) * down.active / (2 * STUDIED_LINES), error);
}

static double sharpness_at(sampler *front, int converter, int steps)
{
    sampler_convert(front, converter, steps);
    double sum = 0;
    for (size_t colour = 0; colour < COLOURS; colour++) {
        for (int k = 1; k < front->clocks; k++) {
            sum += pow(front->codes[colour][k] - front->codes[colour][k - 1], 2);
        }
    }
    return sum;
}

static bp_status find_phases(capture_job *job, bp_error *error)
{
    sampler *front = &job->front;
    const double *given = job->options->phase;
    double first[PHASE_STEPS] = {0};
    double second[2 * SECOND_REACH + 1] = {0};
    for (int i = 0; i < STUDIED_LINES; i++) {
        TRY(load_studied_line(front, i, error));
        for (int step = 0; step < PHASE_STEPS; step++) {
            first[step] += sharpness_at(front, 0, step);
        }
    }
    const int found = first_phase(first, front->converters);
    job->phases[0] = !isnan(given[0]) ? (int)lround(given[0])
                     : found >= 0     ? found
                                      : PHASE_STEPS / 2 / front->converters;
    job->phases[1] =
        isnan(given[1]) ? (job->phases[0] + PHASE_STEPS / 2) % PHASE_STEPS : (int)lround(given[1]);
    if (found < 0 && isnan(given[0])) {
        report_note(job->report, "the picture has no sharp detail to find the phase by; the middle "
                                 "of the pixel is taken");
    }
    if (front->converters == 1 || found < 0 || !isnan(given[1])) {
        return BP_OK;
    }
    for (int i = 0; i < STUDIED_LINES; i++) {
        TRY(load_studied_line(front, i, error));
        for (int step = -SECOND_REACH; step <= SECOND_REACH; step++) {
            second[step + SECOND_REACH] += sharpness_at(front, 1, job->phases[1] + step);
        }
    }
    job->phases[1] = second_phase(first, job->phases[0], second);
    return BP_OK;
}

/* On the second quarter of the back porch. */
static bp_status clamp(capture_job *job, bp_error *error)
{
    sampler *front = &job->front;
    const vga_axis across = front->syncs.mode.across;
    const int first = (across.sync + across.back / 4) / front->converters;
    const int count = across.back / 4 / front->converters + 1;
    double sums[2][COLOURS] = {{0}};
    for (int i = 0; i < STUDIED_LINES; i++) {
        TRY(load_studied_line(front, i, error));
        for (int converter = 0; converter < front->converters; converter++) {
            sampler_convert(front, converter, 0);
            for (int k = 0; k < count * COLOURS; k++) {
                sums[converter][k % COLOURS] += front->codes[k % COLOURS][first + k / COLOURS];
            }
        }
    }
    for (int i = 0; i < front->converters * COLOURS; i++) {
        front->adcs[i / COLOURS][i % COLOURS].black_code =
            sums[i / COLOURS][i % COLOURS] / (count * STUDIED_LINES);
    }
    return BP_OK;
}

static void report_stage(capture_job *job, const char *stage, int steps_apart, bool swaps)
{
    const sampler *front = &job->front;
    const double skew_pixels =
        (job->options->skew_ps[1] - job->options->skew_ps[0]) * 1e-12 * front->syncs.mode.pixel_hz;
    if (front->converters == 2) {
        report_interleaving(job->report, stage,
                            (interleaved_pair){{front->adcs[0][1], front->adcs[1][1]},
                                               skew_pixels + 2.0 * steps_apart / PHASE_STEPS - 1,
                                               swaps});
    }
}

static bp_status correct(capture_job *job, bp_error *error)
{
    sampler *front = &job->front;
    const int half = PHASE_STEPS / 2;
    report_group(job->report, "Interleaving, before and after each correction");
    report_stage(job, "uncorrected", half, false);
    TRY(job->options->unclamped ? BP_OK : clamp(job, error));
    report_stage(job, "clamped", half, false);
    for (size_t i = 0; !job->options->uncalibrated && i < 2 * (size_t)COLOURS; i++) {
        adc_calibrate(&front->adcs[i / COLOURS][i % COLOURS]);
    }
    report_stage(job, "calibrated", half, false);
    TRY(find_phases(job, error));
    const int apart = (job->phases[1] - job->phases[0] + PHASE_STEPS) % PHASE_STEPS;
    report_stage(job, "phased", apart, false);
    report_stage(job, "swapped", apart, true);
    report_group(job->report, "Sampling");
    report_info(job->report, "phase1_steps", job->phases[0]);
    if (front->converters == 2) {
        report_info(job->report, "phase2_steps", job->phases[1]);
    } else {
        report_unavailable(job->report, "phase2_steps", "one converter serves up to 110 MHz");
    }
    return BP_OK;
}

/* Adds a converter's share of one row. In the second frame of a swap it takes the other pixel. */
static void take_row(capture_job *job, int row, int converter, int turn)
{
    sampler *front = &job->front;
    const vga_axis across = front->syncs.mode.across;
    const int steps = (job->phases[converter] + turn * PHASE_STEPS / 2) % PHASE_STEPS;
    const int parity =
        front->converters == 2 && ((job->phases[0] >= PHASE_STEPS / 2) + converter + turn) % 2;
    sampler_convert(front, converter, steps);
    for (int k = 0; k < front->clocks; k++) {
        const int pixel = front->converters * k + parity;
        for (int colour = 0; colour < COLOURS && vga_is_active(across, pixel); colour++) {
            job->levels[((size_t)row * (size_t)across.active +
                         (size_t)(pixel - vga_first_active(across))) *
                            COLOURS +
                        (size_t)colour] +=
                (float)adc_level(&front->adcs[converter][colour], front->codes[colour][k]);
        }
    }
}

static bp_status take_picture(capture_job *job, size_t count, bp_error *error)
{
    sampler *front = &job->front;
    const vga_axis down = front->syncs.mode.down;
    const int frames = job->options->swaps && front->converters == 2 ? 2 : 1;
    job->levels = calloc(count, sizeof *job->levels);
    job->rgb = malloc(count);
    if (!job->levels || !job->rgb) {
        return FAIL_MEMORY(error, "the picture");
    }
    for (int i = 0; i < frames * down.active; i++) {
        TRY(observer_progress(job->observer, (uint64_t)i, (uint64_t)frames * (uint64_t)down.active,
                              error));
        TRY(sampler_load(front, vga_first_active(down) + i % down.active, error));
        for (int converter = 0; converter < front->converters; converter++) {
            take_row(job, i % down.active, converter, i / down.active);
        }
    }
    for (size_t i = 0; i < count; i++) {
        job->rgb[i] =
            (uint8_t)clamp_int((int)(255 * job->levels[i] / (float)frames + 0.5F), 0, 255);
    }
    return BP_OK;
}

static bp_status compare(capture_job *job, size_t count, bp_error *error)
{
    const bp_input input = {.path = job->options->reference_path};
    bool got = false;
    TRY(pixel_source_open(&job->reference, &input, &job->front.syncs.mode, NULL, error));
    TRY(pixel_source_read(&job->reference, &got, error));
    double square = 0;
    for (size_t i = 0; i < count; i++) {
        square += pow(
            job->rgb[i] -
                round((job->reference.pixels[i / COLOURS] >> (20 - 10 * (i % COLOURS)) & 0x3FF) *
                      255.0 / 1023),
            2);
    }
    bp_measurement psnr = measured("psnr_db", 10 * log10(255.0 * 255 * (double)count / square));
    psnr.reason = square > 0 ? NULL : "the pictures are the same";
    report_add(job->report, psnr);
    return BP_OK;
}

static bp_status open_signal(capture_job *job, bp_error *error)
{
    const bp_vga_capture_options *options = job->options;
    const char *dot = options->output_path ? strrchr(options->output_path, '.') : ".png";
    TRY(bp_settings_check(settings, options, error));
    if (!options->path || !dot || !names_equal(dot, ".png")) {
        return FAIL(error, BP_ERROR_ARGUMENT,
                    "name a .vga file, and end the picture's name in .png");
    }
    TRY(vga_file_open(options->path, &job->file, error));
    TRY(output_check(&(output_request){options->output_path, OUTPUT_BINARY}, 1,
                     byte_source_descriptor(job->file.source), error));
    sampler *front = &job->front;
    front->options = options;
    front->file = &job->file;
    TRY(sync_survey(&job->file, job->observer, &front->syncs, error));
    if ((double)(options->skipped_frames + 1) * vga_total(front->syncs.mode.down) *
            front->syncs.line_samples >
        (double)job->file.samples) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: has no whole frame after --skip-frames",
                    options->path);
    }
    return sampler_open(front, error);
}

static bp_status run(capture_job *job, bp_error *error)
{
    TRY(open_signal(job, error));
    const vga_mode *mode = &job->front.syncs.mode;
    const size_t count = (size_t)mode->across.active * (size_t)mode->down.active * COLOURS;
    char modeline[MODELINE_BYTES];
    vga_mode_format(mode, modeline);
    report_group(job->report, "Signal");
    report_text(job->report, "mode", mode->name ? mode->name : modeline);
    report_info(job->report, "line_rate_hz", job->file.rate_hz / job->front.syncs.line_samples);
    report_info(job->report, "converters", job->front.converters);
    report_info(job->report, "lock_cycles", (double)job->front.loop.lock_cycles);
    TRY(correct(job, error));
    TRY(take_picture(job, count, error));
    TRY(job->options->reference_path ? compare(job, count, error) : BP_OK);
    if (!job->options->output_path) {
        return BP_OK;
    }
    text_buffer png = {0};
    (void)rgb_append_png(job->rgb, mode->across.active, mode->down.active, &png,
                         NULL); /* `png` remembers a failure */
    return output_write_text(job->options->output_path, &png, error);
}

bp_status bp_vga_capture(const bp_vga_capture_options *options, const bp_observer *observer,
                         bp_report **report, bp_error *error)
{
    *report = NULL;
    capture_job *job = calloc(1, sizeof *job);
    if (!job) {
        return FAIL_MEMORY(error, "the capture");
    }
    job->options = options;
    job->observer = observer;
    job->report = report_create();
    const bp_status status = report_conclude(job->report, run(job, error), report, error);
    pixel_source_free(&job->reference);
    sampler_free(&job->front);
    byte_source_close(job->file.source);
    free(job->levels);
    free(job->rgb);
    free(job);
    return status;
}
