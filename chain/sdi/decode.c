/* The job that deserialises a stream, and checks its EDH. */
#include <inttypes.h>
#include <stdlib.h>

#include <backporch/sdi.h>

#include "chain/sdi/line_source.h"
#include "chain/sdi/unwrap.h"
#include "core/error.h"
#include "core/observer.h"
#include "core/report/report.h"
#include "formats/output/output_file.h"

enum {
    LOOK_BYTES = 4 << 20,
    LISTED_ERRORS = 100
};

typedef struct {
    word_reader reader;
    const deserialiser *state;
    output_file *file;
    bp_report *report;
    edh packets;
    uint64_t count;
    uint16_t words[SOURCE_WORDS];
    uint8_t bytes[2 * SOURCE_WORDS];
} decode_job;

static void check_edh(decode_job *job, size_t count)
{
    enum {
        PIECE_WORDS = BT656_ACTIVE_WORDS
    };
    edh *packets = &job->packets;
    for (size_t at = 0; packets->raster && at < count; at += PIECE_WORDS) {
        const uint64_t before = packets->errors[EDH_FULL_FIELD];
        edh_run(packets, job->words + at, min_size(count - at, PIECE_WORDS));
        if (packets->errors[EDH_FULL_FIELD] > before && before < LISTED_ERRORS) {
            report_finding(job->report, "full_field_errors",
                           (int64_t)((job->count + at) * SDI_WORD_BITS / 8), 0,
                           "the field that ends here has a wrong CRC");
        }
    }
}

static void conclude(const decode_job *job)
{
    bp_report *report = job->report;
    const edh *packets = &job->packets;
    report_group(report, "Line");
    report_info(report, "words", (double)job->count);
    report_info(report, "first_word_bit", (double)job->state->first_word_bit);
    report_info(report, "timing_codes", (double)job->state->codes);
    report_limited(report, "slips", (double)job->state->slips, NAN, 0);
    if (job->state->slips) {
        report_finding(report, "slips", (int64_t)(job->state->first_slip_bit / 8), 0,
                       "the first timing code that was out of step");
    }
    report_group(report, "EDH");
    report_info(report, "edh_packets", (double)packets->packets);
    const struct {
        const char *name;
        uint64_t count;
        double most;
    } rows[] = {{"edh_checked_fields", packets->checked_fields, NAN},
                {"active_picture_errors", packets->errors[EDH_ACTIVE_PICTURE], 0},
                {"full_field_errors", packets->errors[EDH_FULL_FIELD], 0},
                {"edh_damaged_packets", packets->damaged_packets + packets->missing_packets, 0},
                {"edh_flagged_fields", packets->flagged_fields, NAN}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (packets->checked_fields || packets->damaged_packets) {
            report_limited(report, rows[i].name, (double)rows[i].count, NAN, rows[i].most);
        } else {
            report_unavailable(report, rows[i].name, "no whole field has an EDH packet");
        }
    }
}

static bp_status run(decode_job *job, const char *path, const char *output_path,
                     const bp_observer *observer, bp_error *error)
{
    word_reader *reader = &job->reader;
    TRY(byte_source_open(path, &reader->source, error));
    TRY(sdi_unwrap(&reader->source, LOOK_BYTES, &job->state, error));
    if (!job->state) {
        return FAIL(
            error, BP_ERROR_FORMAT,
            "%s: is not SDI: no timing codes come out of its first 4 MiB; bits go lowest first",
            byte_source_name(reader->source));
    }
    TRY(word_layout_find(reader->source, &reader->layout, error));
    const bp_raster *raster = word_layout_raster(&reader->layout);
    reader->layout = word_layout_of_ten_bits();
    TRY(output_check(&(output_request){output_path, OUTPUT_BINARY}, 1,
                     byte_source_descriptor(reader->source), error));
    TRY(output_path ? output_file_open(output_path, OUTPUT_BINARY, &job->file, error) : BP_OK);
    for (size_t got = SOURCE_WORDS; got == SOURCE_WORDS; job->count += got) {
        TRY(observer_progress(observer, job->count, 0, error));
        TRY(word_reader_read(reader, job->words, SOURCE_WORDS, &got, error));
        if (raster && job->count == 0) {
            edh_init(&job->packets, raster, false, job->words, got);
        }
        check_edh(job, got);
        pack_words(job->words, got, job->bytes);
        TRY(job->file ? output_file_write(job->file, job->bytes, 2 * got, error) : BP_OK);
    }
    conclude(job);
    return output_file_commit(&job->file, 1, error);
}

bp_status bp_sdi_decode(const char *path, const char *output_path, const bp_observer *observer,
                        bp_report **report, bp_error *error)
{
    *report = NULL;
    decode_job *job = calloc(1, sizeof *job);
    if (!job) {
        return FAIL_MEMORY(error, "the deserialiser");
    }
    job->report = report_create();
    const bp_status status =
        report_conclude(job->report, run(job, path, output_path, observer, error), report, error);
    output_file_discard(job->file);
    byte_source_close(job->reader.source);
    free(job);
    return status;
}
