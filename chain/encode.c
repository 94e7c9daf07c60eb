/* The encode job: frames from the input, through the encoder on several threads, to files. */
#include <backporch/encode.h>

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "chain/analogue_path.h"
#include "chain/frame_encoder.h"
#include "core/error.h"
#include "core/observer.h"
#include "core/setting_rows.h"
#include "core/text.h"
#include "core/workers.h"
#include "encoder/config.h"
#include "formats/samples/sample_writer.h"

enum {
    /* Past this, reading and writing set the pace, and more threads only cost memory. */
    MOST_USEFUL_THREADS = 4
};

#define SETTINGS_OF bp_encode_options
static const bp_setting settings[] = {
    TEXT_ROW("output", cvbs_path, "FILE", "the composite signal; - is standard output"),
    TEXT_ROW("luma", luma_path, "FILE", "S-Video Y"),
    TEXT_ROW("chroma", chroma_path, "FILE", "S-Video C"),
    CHOICE_ROW("format", format, sample_format_names, "auto: from the extension, else u16"),
    RATE_ROW(rate_hz, 1e6, 1e9, "of the samples; else 27 MHz"),
    OPTIONAL_ROW("threads", threads, INTEGER, "N", 1, MOST_WORKERS,
                 "the samples are the same for any number"),
    {0},
};

typedef struct {
    frame_encoder encoder;
    void *buffers[CHANNEL_COUNT];
    sample_block blocks[CHANNEL_COUNT];
} encode_worker;

typedef struct {
    bp_encode_options options; /* with the standard settled */
    const bp_observer *observer;
    frame_source *source;
    sample_writer *writers[CHANNEL_COUNT];
    analogue_path analogue;
    bool has_analogue;
    bp_dac_part ideal; /* for a clock without DACs */
    size_t worker_count;
    encode_worker workers[MOST_WORKERS];
} encode_job;

bp_encode_options bp_encode_options_default(void)
{
    return (bp_encode_options){.encoder = bp_encoder_config_default()};
}

const bp_setting *bp_encode_settings(void)
{
    return settings;
}

static bp_channel channel_of(const encode_job *job, size_t dac)
{
    return (bp_channel)((size_t)job->options.encoder.signals * CHANNEL_COUNT + dac);
}

static bool takes_codes(const encode_job *job, size_t channel)
{
    return job->writers[channel] && !job->analogue.channels[channel].writer;
}

static bp_status prepare_worker(void *context, size_t worker, bp_error *error)
{
    encode_job *job = context;
    encode_worker *self = &job->workers[worker];
    const bp_encoder_config *config = &job->options.encoder;
    bool wanted[CHANNEL_COUNT];
    for (size_t i = 0; i < CHANNEL_COUNT; i++) {
        wanted[i] = job->writers[i] || analogue_path_reads(&job->analogue, i);
        if (takes_codes(job, i)) {
            self->buffers[i] =
                malloc(bp_standard_frame_clocks(config->standard) * LARGEST_SAMPLE_BYTES);
            if (!self->buffers[i]) {
                return FAIL_MEMORY(error, "a frame of samples");
            }
        }
    }
    return frame_encoder_init(&self->encoder, config, job->source, wanted, error);
}

static bp_status fetch_frame(void *context, size_t worker, uint64_t item, bool *got,
                             bp_error *error)
{
    (void)item;
    encode_job *job = context;
    return frame_source_read(job->source, job->workers[worker].encoder.frame, got, error);
}

static bp_status encode_frame(void *context, size_t worker, uint64_t item, bp_error *error)
{
    encode_job *job = context;
    encode_worker *self = &job->workers[worker];
    const bp_encoder_config *config = &job->options.encoder;
    TRY(frame_encoder_run(&self->encoder, (uint64_t)config->start_frame + item, error));
    for (size_t i = 0; i < CHANNEL_COUNT; i++) {
        if (takes_codes(job, i)) {
            self->blocks[i] =
                sample_writer_convert(job->writers[i], self->encoder.codes[i],
                                      bp_standard_frame_clocks(config->standard), self->buffers[i]);
        }
    }
    return BP_OK;
}

static bp_status write_frame(void *context, size_t worker, uint64_t item, bp_error *error)
{
    (void)item;
    encode_job *job = context;
    if (job->has_analogue) {
        TRY(analogue_path_take(&job->analogue, job->workers[worker].encoder.codes,
                               bp_standard_frame_clocks(job->options.encoder.standard), error));
    }
    for (size_t i = 0; i < CHANNEL_COUNT; i++) {
        if (takes_codes(job, i)) {
            TRY(sample_writer_write(job->writers[i], job->workers[worker].blocks[i], error));
        }
    }
    return BP_OK;
}

static bp_status open_writers(encode_job *job, const char *const *paths, bp_error *error)
{
    const bp_encode_options *options = &job->options;
    const double asked_hz = options->rate_hz == BP_RATE_4FSC
                                ? 4 * bp_standard_subcarrier_hz(options->encoder.standard)
                                : options->rate_hz;
    TRY(sample_writer_check(paths, CHANNEL_COUNT, options->format,
                            frame_source_descriptor(job->source), error));
    for (size_t i = 0; i < CHANNEL_COUNT; i++) {
        const sample_layout layout = {
            .format = job->options.format,
            .channel = channel_of(job, i),
            .standard = job->options.encoder.standard,
            .code_bits = (int)job->options.encoder.output_bits,
            .rate_hz =
                asked_hz > 0
                    ? asked_hz
                    : BP_CLOCK_HZ * (job->options.dac ? (double)job->options.dac->oversample : 1)};
        if (!paths[i]) {
            continue;
        }
        TRY(frame_source_check_output(job->source, paths[i], error));
        TRY(sample_writer_open(paths[i], &layout, job->observer, &job->writers[i], error));
        if (asked_hz > 0 &&
            fabs(sample_writer_layout(job->writers[i])->rate_hz - asked_hz) > 1000) {
            return FAIL(error, BP_ERROR_ARGUMENT,
                        "%s: this format is always at 4fsc; leave --rate out", paths[i]);
        }
    }
    return BP_OK;
}

/* The encoder rounds to the width of the DACs. */
static bp_status match_widths(bp_encode_options *options, bp_error *error)
{
    TRY(dac_part_check(options->dac, error));
    int64_t *bits = &options->encoder.output_bits;
    if (*bits != options->dac->bits && *bits != bp_encoder_config_default().output_bits) {
        return FAIL(error, BP_ERROR_ARGUMENT, "output-bits is %d, but the DAC has %d bits",
                    (int)*bits, (int)options->dac->bits);
    }
    *bits = options->dac->bits;
    return BP_OK;
}

static bp_status open_analogue(encode_job *job, bp_error *error)
{
    const bp_standard *standard = job->options.encoder.standard;
    job->analogue.design = (output_stage_design){.part = job->options.dac, .clock_hz = BP_CLOCK_HZ};
    bool coarse = false;
    for (size_t i = 0; i < CHANNEL_COUNT; i++) {
        job->analogue.design.zero_v[i] =
            (double)channel_zero_code(channel_of(job, i), standard) / BP_CODES_PER_VOLT;
        const sample_layout *layout =
            job->writers[i] ? sample_writer_layout(job->writers[i]) : NULL;
        if (layout && (job->options.dac || layout->rate_hz != BP_CLOCK_HZ)) {
            job->analogue.channels[i].writer = job->writers[i];
            job->has_analogue = true;
            coarse = coarse || sample_layout_scale(layout).units_per_volt <
                                   4 * BP_CODES_PER_VOLT * (layout->format != BP_FORMAT_F32);
        }
    }
    if (coarse && job->options.dac) {
        observer_say(job->observer, BP_WARNING,
                     "the format rounds the DACs' volts to whole codes, which hides their errors; "
                     "use f32 or s16");
    }
    return analogue_path_open(&job->analogue, job->options.clock, standard->raster, error);
}

static void describe_overload(const encode_job *job, char *text, size_t size)
{
    char counts[128] = "";
    for (size_t i = 0; i < CHANNEL_COUNT; i++) {
        uint64_t clipped = 0;
        for (size_t worker = 0; worker < job->worker_count; worker++) {
            clipped += job->workers[worker].encoder.clipped[i];
        }
        const size_t length = strlen(counts);
        if (clipped) {
            text_format(counts + length, sizeof counts - length, "%s%" PRIu64 " %s",
                        length ? " and " : "", clipped, channel_names[channel_of(job, i)]);
        }
    }
    if (counts[0]) {
        text_format(text, size,
                    "overload: %s samples lay beyond the DAC's range and were clipped; lower the "
                    "picture's levels or --saturation",
                    counts);
    }
}

static bp_status commit(encode_job *job, uint64_t frames, bp_error *error)
{
    const setting_group groups[] = {{bp_input_settings(), &job->options.input},
                                    {bp_encoder_settings(), &job->options.encoder},
                                    {bp_dac_part_settings(), job->options.dac},
                                    {bp_loop_settings(), job->options.clock}};
    const bp_encoder_config *config = &job->options.encoder;
    TRY(job->has_analogue ? analogue_path_finish(&job->analogue, error) : BP_OK);
    const sample_origin origin = {
        .frames = frames,
        .start_frame = (uint64_t)config->start_frame,
        .black_mv = config_black_mv(config, config->standard),
        .subcarrier_drifts = config->dds_mode == BP_DDS_FREE || config->dds_word,
        .settings = groups,
        .group_count = COUNT_OF(groups) - !job->options.dac - !job->options.clock};
    return sample_writer_commit(job->writers, CHANNEL_COUNT, &origin, error);
}

static bp_status run(encode_job *job, bp_input_summary *summary, bp_error *error)
{
    bp_encode_options *options = &job->options;
    const char *const paths[CHANNEL_COUNT] = {options->cvbs_path, options->luma_path,
                                              options->chroma_path};
    const int outputs = !!paths[0] + !!paths[1] + !!paths[2];
    if (outputs == 0) {
        return FAIL(error, BP_ERROR_ARGUMENT, "no output is named: give CVBS, luma or chroma");
    }
    TRY(bp_settings_check(settings, options, error));
    job->ideal = bp_dac_part_ideal();
    options->dac = options->clock && !options->dac ? &job->ideal : options->dac;
    TRY(options->dac ? match_widths(options, error) : BP_OK);
    TRY(config_check(&options->encoder, error));
    TRY(frame_source_open(&options->input, options->encoder.standard, job->observer, &job->source,
                          error));
    TRY(frame_source_configure(job->source, &options->encoder, error));
    TRY(config_check(&options->encoder, error));
    TRY(open_writers(job, paths, error));
    TRY(open_analogue(job, error));
    job->worker_count = workers_count(options->threads, MOST_USEFUL_THREADS);

    const work_steps steps = {fetch_frame, encode_frame, write_frame, job, prepare_worker};
    const bp_status status = workers_run(&steps, job->worker_count, error);
    if (status == BP_ERROR_CLOSED && outputs > 1) {
        return FAIL(error, BP_ERROR_IO,
                    "the reader of a pipe left early, so the other outputs were not finished");
    }
    if (status != BP_OK && status != BP_ERROR_CLOSED) {
        return status;
    }
    char overload[256] = "";
    describe_overload(job, overload, sizeof overload);
    frame_source_finish(job->source, overload, summary);
    return status == BP_OK ? commit(job, summary->frames, error) : status;
}

bp_status bp_encode(const bp_encode_options *options, const bp_observer *observer,
                    bp_input_summary *summary, bp_error *error)
{
    encode_job job = {.options = *options, .observer = observer};
    bp_input_summary unwanted;
    const bp_status status = run(&job, summary ? summary : &unwanted, error);
    for (size_t i = 0; i < job.worker_count; i++) {
        frame_encoder_free(&job.workers[i].encoder);
        for (size_t channel = 0; channel < CHANNEL_COUNT; channel++) {
            free(job.workers[i].buffers[channel]);
        }
    }
    for (size_t i = 0; i < CHANNEL_COUNT; i++) {
        sample_writer_destroy(job.writers[i]);
    }
    analogue_path_free(&job.analogue);
    frame_source_close(job.source);
    return status;
}
