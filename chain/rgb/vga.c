/* The VGA job: pixels through the raster and the DACs to a file. */
#include <stdlib.h>

#include <backporch/vga.h>

#include "chain/rgb/pixel_source.h"
#include "core/error.h"
#include "core/observer.h"
#include "core/setting_rows.h"
#include "dac/output_stage.h"
#include "dac/response.h"
#include "encoder/vga_raster.h"
#include "formats/output/output_file.h"
#include "formats/vga_file.h"

/* With fewer, the band limit of the file itself would ring into the middle of each pixel. */
enum {
    FEWEST_SAMPLES_PER_PIXEL = 8
};

#define SETTINGS_OF bp_vga_options
static const bp_setting settings[] = {
    TEXT_ROW("output", output_path, "FILE", "the signal; - is standard output"),
    TEXT_ROW("mode", mode, "WxH@HZ", "a VESA mode, or an X11 modeline in quotes; else 1024x768@60"),
    {0},
};

typedef struct {
    bp_dac_part part;
    vga_mode mode;
    pixel_source source;
    output_stage *stage;
    output_file *file;
    vga_raster raster;
    vga_raster syncs; /* at the file's next sample */
    vga_pins sync_pins;
    size_t into_pixel;
    size_t to_drop;
    uint64_t due;
    bool saturated;
    uint32_t pixels[LONGEST_VGA_AXIS];
    uint16_t codes[DAC_CHANNELS][STAGE_CLOCKS];
    bool levels[2][STAGE_CLOCKS * MOST_OVERSAMPLE];
    uint8_t bytes[STAGE_CLOCKS * MOST_OVERSAMPLE * VGA_SAMPLE_BYTES];
} vga_job;

const bp_setting *bp_vga_settings(void)
{
    return settings;
}

const char *bp_vga_mode_at(size_t index)
{
    return vga_mode_at(index) ? vga_mode_at(index)->name : NULL;
}

static bp_status write_clocks(vga_job *job, size_t count, bp_error *error)
{
    const size_t oversample = (size_t)job->part.oversample;
    const size_t dropped = min_size(job->to_drop, count * oversample);
    const size_t kept = min_size(count * oversample - dropped, (size_t)job->due);
    job->to_drop -= dropped;
    job->due -= kept;
    for (size_t i = 0; i < kept; i++) {
        job->sync_pins = job->into_pixel ? job->sync_pins : vga_raster_step(&job->syncs, 0);
        job->into_pixel = job->into_pixel + 1 < oversample ? job->into_pixel + 1 : 0;
        job->levels[0][i] = job->sync_pins.hsync;
        job->levels[1][i] = job->sync_pins.vsync;
    }
    output_stage_run(job->stage, (const uint16_t *[]){job->codes[0], job->codes[1], job->codes[2]},
                     count);
    for (size_t colour = 0; colour < DAC_CHANNELS; colour++) {
        const float *volts = output_stage_volts(job->stage, colour) + dropped;
        for (size_t i = 0; i < kept; i++) {
            job->saturated |= vga_file_put(job->bytes + i * VGA_SAMPLE_BYTES, colour, volts[i],
                                           colour < 2 && job->levels[colour][i]);
        }
    }
    return output_file_write(job->file, job->bytes, kept * VGA_SAMPLE_BYTES, error);
}

static bp_status write_line(vga_job *job, int line, bp_error *error)
{
    const size_t total = (size_t)vga_total(job->mode.across);
    pixel_source_line(&job->source, line, job->pixels);
    for (size_t at = 0; at < total; at += STAGE_CLOCKS) {
        const size_t count = min_size(total - at, STAGE_CLOCKS);
        for (size_t i = 0; i < count; i++) {
            const vga_pins pins = vga_raster_step(&job->raster, job->pixels[at + i]);
            for (size_t colour = 0; colour < DAC_CHANNELS; colour++) {
                job->codes[colour][i] =
                    (uint16_t)(((pins.codes[colour] << job->part.bits) + 512) >> 10);
            }
        }
        TRY(write_clocks(job, count, error));
    }
    return BP_OK;
}

static bp_status write_frames(vga_job *job, bp_error *error)
{
    const int lines = vga_total(job->mode.down);
    const size_t oversample = (size_t)job->part.oversample;
    /* A code stands for the middle of its pixel, and the syncs change at its start. */
    job->to_drop = output_stage_latency_clocks(job->stage) * oversample - oversample / 2;
    job->raster.mode = job->syncs.mode = &job->mode;
    for (bool got = true; got;) {
        TRY(pixel_source_read(&job->source, &got, error));
        job->due += got ? (uint64_t)lines * (uint64_t)vga_total(job->mode.across) * oversample : 0;
        for (int line = 0; line < lines && job->due; line++) {
            TRY(write_line(job, line, error));
        }
    }
    return output_file_commit(&job->file, 1, error);
}

static bp_status run(vga_job *job, const bp_vga_options *options, const bp_observer *observer,
                     bp_error *error)
{
    job->part = options->dac ? *options->dac : bp_dac_part_ideal();
    TRY(dac_part_check(&job->part, error));
    job->part.oversample = job->part.oversample < FEWEST_SAMPLES_PER_PIXEL
                               ? FEWEST_SAMPLES_PER_PIXEL
                               : job->part.oversample;
    TRY(vga_mode_read(options->mode, &job->mode, error));
    if (!options->output_path) {
        return FAIL(error, BP_ERROR_ARGUMENT, "name the output: -o FILE.vga");
    }
    TRY(pixel_source_open(&job->source, &options->input, &job->mode, observer, error));
    TRY(output_stage_create(
        &(output_stage_design){&job->part, job->mode.pixel_hz, {0}, {true, true, true}},
        &job->stage, error));
    TRY(output_check(&(output_request){options->output_path, OUTPUT_BINARY}, 1,
                     pixel_source_descriptor(&job->source), error));
    TRY(output_file_open(options->output_path, OUTPUT_BINARY, &job->file, error));
    char head[VGA_HEAD_BYTES];
    vga_file_head(&job->mode, job->mode.pixel_hz * (double)job->part.oversample, head);
    TRY(output_file_write(job->file, head, sizeof head, error));
    TRY(write_frames(job, error));
    if (job->saturated) {
        observer_say(observer, BP_WARNING, "%s: samples beyond 1 V were clipped",
                     options->output_path);
    }
    return BP_OK;
}

bp_status bp_vga(const bp_vga_options *options, const bp_observer *observer, bp_error *error)
{
    vga_job *job = calloc(1, sizeof *job);
    if (!job) {
        return FAIL_MEMORY(error, "the VGA source");
    }
    const bp_status status = run(job, options, observer, error);
    output_file_discard(job->file);
    pixel_source_free(&job->source);
    free(job->stage);
    free(job);
    return status;
}
