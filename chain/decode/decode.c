/* The decode job. */
#include <backporch/decode.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/decode/decoder.h"
#include "analysis/decode/frame_finder.h"
#include "analysis/picture/bars.h"
#include "analysis/video/video_reader.h"
#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "core/setting_rows.h"
#include "formats/output/output_file.h"

#define SETTINGS_OF bp_decode_options
static const bp_setting settings[] = {
    TEXT_ROW("output", output_path, "FILE", ".png for one frame; .y4m, or -, for all"),
    STANDARD_ROW(standard, "assume this standard's levels"),
    NUMBER_ROW("skip", skipped_frames, INTEGER, "FRAMES", 0, 1e9, "pass over whole frames"),
    OPTIONAL_ROW("frames", frames, INTEGER, "N", 1, 1e9, "of a Y4M, at most"),
    NUMBER_ROW("hue", hue_deg, REAL, "DEGREES", -360, 360, "turn the chroma against the burst"),
    FLAG_ROW("raster", whole_raster, "the whole raster, with sync and blanking"),
    {0},
};

typedef struct {
    const bp_decode_options *options;
    const bp_observer *observer;
    bool as_png;
    capture_reader *capture;
    video_reader *video;
    output_file *file;
    text_buffer bytes;
    int64_t found;
    int64_t written;
    bool hue_checked;
    frame_finder finder;
} decode_job;

const bp_setting *bp_decode_settings(void)
{
    return settings;
}

static bp_status write_frame(decode_job *job, const frame_store *store, bp_error *error)
{
    const video_facts *facts = video_facts_of(job->video);
    const bp_raster *raster = facts->standard->raster;
    plain_picture picture;
    bp_status status = decode_frame(store, facts, job->options->whole_raster, &picture, error);
    job->bytes.length = 0;
    if (status == BP_OK && job->as_png) {
        status = picture_append_png(&picture, &job->bytes, error);
    } else if (status == BP_OK) {
        char timing[48];
        const int fields = store->one_field ? 2 : 1;
        text_format(timing, sizeof timing, "F%d:%d I%c A%s",
                    fields * (raster->lines == 625 ? 25 : 30000), raster->lines == 625 ? 1 : 1001,
                    store->one_field ? 'p' : 't', raster->lines == 625 ? "12:11" : "10:11");
        if (job->written == 0) {
            picture_append_y4m_header(&picture, timing, &job->bytes);
        }
        picture_append_y4m_frame(&picture, &job->bytes);
    }
    free(picture.pixels);
    TRY(job->bytes.failed ? FAIL_MEMORY(error, "the picture") : status);
    job->written++;
    return output_file_write(job->file, job->bytes.bytes, job->bytes.length, error);
}

/* The picture is shown as a receiver would show it, but an inverted burst is worth a word. */
static void check_hue(decode_job *job, const video_line *line)
{
    if (job->hue_checked || job->written || !line->in_picture || line->index % 16) {
        return;
    }
    line_shape shape;
    line_shape_find(&shape, video_facts_of(job->video), line);
    const bars found = bars_find(&shape);
    job->hue_checked = found.kind != BARS_NONE;
    if (job->hue_checked && fabs(bars_hue_error_deg(&shape, &found, 0)) > 160) {
        observer_say(job->observer, BP_WARNING,
                     "%s: the burst is inverted against the colour bars, so every hue is wrong; "
                     "--hue 180 makes up for it",
                     shape.facts->name);
    }
}

static bp_status write_frames(decode_job *job, bp_error *error)
{
    const video_facts *facts = video_facts_of(job->video);
    const int64_t wanted = job->as_png            ? 1
                           : job->options->frames ? job->options->frames
                                                  : INT64_MAX;
    const video_line *line = NULL;
    do {
        TRY(video_read(job->video, &line, error));
        video_line turned;
        if (line) {
            turned = *line;
            turned.carrier_rad -= job->options->hue_deg * DEGREE_RAD;
            check_hue(job, &turned);
        }
        const frame_store *whole = frame_finder_take(&job->finder, facts, line ? &turned : NULL);
        if (whole && job->found++ >= job->options->skipped_frames) {
            TRY(write_frame(job, whole, error));
        }
    } while (line && job->written < wanted);
    if (job->written) {
        return BP_OK;
    }
    const frame_store *fullest = frame_finder_fullest(&job->finder);
    if (job->options->skipped_frames || !fullest) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: has %s", facts->name,
                    fullest ? "no whole frame after --skip" : "no picture line");
    }
    observer_say(job->observer, BP_WARNING, "%s: has no whole frame; %d lines are shown",
                 facts->name, fullest->picture_lines);
    return write_frame(job, fullest, error);
}

static bp_status run(decode_job *job, bp_error *error)
{
    const bp_decode_options *options = job->options;
    const char *path = options->output_path;
    TRY(bp_settings_check(settings, options, error));
    const char *extension = path && strrchr(path, '.') ? strrchr(path, '.') : "";
    job->as_png = names_equal(extension, ".png");
    if (!path || (!job->as_png && !names_equal(extension, ".y4m") && strcmp(path, "-") != 0)) {
        return FAIL(error, BP_ERROR_ARGUMENT, "name the output: -o FILE.png, -o FILE.y4m or -o -");
    }
    TRY(capture_open(&options->capture, options->standard, job->observer, &job->capture, error));
    TRY(capture_check_outputs(job->capture, &path, 1, error));
    const video_options video = {options->standard, true};
    TRY(video_open(job->capture, &video, &job->video, error));
    TRY(output_file_open(path, OUTPUT_BINARY, &job->file, error));
    TRY(write_frames(job, error));
    return output_file_commit(&job->file, 1, error);
}

bp_status bp_decode(const bp_decode_options *options, const bp_observer *observer, bp_error *error)
{
    decode_job *job = calloc(1, sizeof *job);
    if (!job) {
        return FAIL_MEMORY(error, "the decoder");
    }
    job->options = options;
    job->observer = observer;
    const bp_status status = run(job, error);
    output_file_discard(job->file);
    free(job->bytes.bytes);
    video_close(job->video);
    capture_close(job->capture);
    free(job);
    return status;
}
