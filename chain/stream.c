/* The stream job: frames from the input to a BT.656 file. */
#include <backporch/encode.h>

#include <stdlib.h>

#include "chain/frame_source.h"
#include "core/bt656.h"
#include "core/error.h"
#include "core/setting_rows.h"
#include "formats/output/output_file.h"

static const char *const word_sizes[] = {"8", "10", NULL};

#define SETTINGS_OF bp_stream_options
static const bp_setting settings[] = {
    TEXT_ROW("output", output_path, "FILE", "the stream; - is standard output"),
    STANDARD_ROW(standard, "television standard"),
    CHOICE_ROW("bits", word_size, word_sizes, "8 rounds a 10-bit input, such as a pattern"),
    {0},
};

typedef struct {
    frame_source *source;
    source_frame *frame;
    uint8_t *bytes;
    output_file *file;
} stream_job;

bp_stream_options bp_stream_options_default(void)
{
    return (bp_stream_options){.output_path = "-"};
}

const bp_setting *bp_stream_settings(void)
{
    return settings;
}

/* Rounding never turns video into a timing word. Returns the end of what it wrote. */
static uint8_t *pack_line(const uint16_t *words, const bp_raster *raster, bp_word_size size,
                          uint8_t *bytes)
{
    for (int i = 0; i < raster->line_clocks; i++) {
        if (size == BP_WORDS_10_BIT) {
            *bytes++ = (uint8_t)words[i];
            *bytes++ = (uint8_t)(words[i] >> 8);
        } else {
            const bool video = words[i] >= BT656_LOWEST_VIDEO && words[i] <= BT656_HIGHEST_VIDEO;
            *bytes++ = (uint8_t)(video ? clamp_int((words[i] + 2) >> 2, 1, 254) : words[i] >> 2);
        }
    }
    return bytes;
}

static bp_status write_frames(stream_job *job, bp_word_size size, bp_error *error)
{
    const bp_raster *raster = frame_source_standard(job->source)->raster;
    for (;;) {
        bool got = false;
        TRY(frame_source_read(job->source, job->frame, &got, error));
        if (!got) {
            return BP_OK;
        }
        uint8_t *end = job->bytes;
        for (int line = 1; line <= raster->lines; line++) {
            end = pack_line(source_frame_line(job->frame, line), raster, size, end);
        }
        TRY(output_file_write(job->file, job->bytes, (size_t)(end - job->bytes), error));
    }
}

static bp_status run(stream_job *job, const bp_stream_options *options, const bp_observer *observer,
                     bp_input_summary *summary, bp_error *error)
{
    if (!options->output_path) {
        return FAIL(error, BP_ERROR_ARGUMENT, "no output is named");
    }
    TRY(bp_settings_check(settings, options, error));
    TRY(frame_source_open(&options->input, options->standard, observer, &job->source, error));
    TRY(source_frame_create(job->source, &job->frame, error));
    job->bytes = malloc(bp_standard_frame_clocks(frame_source_standard(job->source)) * 2);
    if (!job->bytes) {
        return FAIL_MEMORY(error, "a frame of words");
    }
    const output_request request = {options->output_path, OUTPUT_BINARY};
    TRY(frame_source_check_output(job->source, request.path, error));
    TRY(output_check(&request, 1, frame_source_descriptor(job->source), error));
    TRY(output_file_open(request.path, request.content, &job->file, error));
    TRY(write_frames(job, options->word_size, error));
    frame_source_finish(job->source, "", summary);
    return output_file_commit(&job->file, 1, error);
}

bp_status bp_stream(const bp_stream_options *options, const bp_observer *observer,
                    bp_input_summary *summary, bp_error *error)
{
    stream_job job = {0};
    const bp_status status = run(&job, options, observer, summary, error);
    output_file_discard(job.file);
    free(job.bytes);
    source_frame_destroy(job.frame);
    frame_source_close(job.source);
    return status;
}
