#include "tests/fuzz/targets.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <backporch/backporch.h>

#include "analysis/limits_file.h"
#include "chain/rgb/sync_survey.h"
#include "chain/vectors/manifest.h"
#include "core/line_set.h"
#include "core/timecode.h"
#include "formats/capture/capture_reader.h"
#include "formats/picture/picture_reader.h"
#include "formats/scc.h"
#include "formats/touchstone.h"
#include "formats/vectors/dump.h"

enum {
    EDIT_BYTES = 6,
    MOST_EDITS = 64,
    LONGEST_CUT = 4096,
    MOST_STREAM_BYTES = 1 << 21
};

/* The result may be anything, but a failure must say why. */
static bool passes(bp_status status, const bp_error *error)
{
    if (status != BP_OK && (error->status != status || !error->message[0])) {
        abort();
    }
    return status == BP_OK;
}

static void drop_report(bp_status status, bp_report **report, const bp_error *error)
{
    char *text = NULL;
    if (passes(status, error) && bp_report_to_json(*report, &text, NULL) != BP_OK) {
        abort();
    }
    free(text);
    bp_report_destroy(*report);
}

/* A field is too long for a fuzzer to invent, so these bytes are edits to a sound stream. */
static void write_edited(const char *sound_path, const uint8_t *edits, size_t size)
{
    uint8_t *stream = calloc(MOST_STREAM_BYTES + MOST_EDITS * LONGEST_CUT, 1);
    FILE *file = fopen(sound_path, "rb");
    size_t length = stream && file ? fread(stream, 1, MOST_STREAM_BYTES, file) : 0;
    if (length <= (size_t)MOST_EDITS * LONGEST_CUT || fclose(file) != 0) {
        abort();
    }
    for (size_t i = 0; i < min_size(size / EDIT_BYTES, MOST_EDITS); i++, edits += EDIT_BYTES) {
        const size_t span = (edits[4] | (size_t)edits[5] << 8) % LONGEST_CUT;
        const size_t at = ((edits[1] | (size_t)edits[2] << 8) * 1716 + edits[3]) % (length - span);
        if (edits[0] % 4 == 0) {
            stream[at] = edits[4];
        } else if (edits[0] % 4 == 1) {
            memset(stream + at, edits[0] & 4 ? 0xFF : 0, span);
        } else if (edits[0] % 4 == 2) {
            length -= span;
            memmove(stream + at, stream + at + span, length - at);
        } else {
            memmove(stream + at + span, stream + at, length - at);
            length += span;
        }
    }
    fuzz_write("input", stream, length);
    free(stream);
}

static void run_chip(const uint8_t *bytes, size_t size)
{
    uint16_t words[4096];
    uint16_t codes[COUNT_OF(words)];
    const size_t count = min_size(size, COUNT_OF(words));
    for (size_t i = 0; i < count; i++) {
        words[i] = (uint16_t)(bytes[i] << 2);
    }
    const bp_encoder_config config = bp_encoder_config_default();
    bp_encoder *encoder = NULL;
    if (bp_encoder_create(&config, &encoder, NULL) != BP_OK ||
        bp_encoder_run(encoder, words, count, &(bp_channels){.cvbs = codes}, NULL) != BP_OK) {
        abort();
    }
    bp_encoder_destroy(encoder);
}

static void bt656(const uint8_t *bytes, size_t size)
{
    bp_error error = {0};
    bp_report *report = NULL;
    const bool edits = size && bytes[0] == 'E';
    if (edits) {
        write_edited("sound.656", bytes + 1, size - 1);
        const bp_stream_options options = {.input.path = "input", .output_path = "/dev/null"};
        passes(bp_stream(&options, NULL, NULL, &error), &error);
    }
    drop_report(bp_inspect("input", NULL, &report, &error), &report, &error);
    run_chip(bytes, size);
}

static void sdi(const uint8_t *bytes, size_t size)
{
    bp_error error = {0};
    bp_report *report = NULL;
    if (size && bytes[0] == 'E') {
        write_edited("sound.sdi", bytes + 1, size - 1);
    }
    drop_report(bp_sdi_decode("input", "/dev/null", NULL, &report, &error), &report, &error);
}

static void y4m(const uint8_t *bytes, size_t size)
{
    (void)bytes;
    bp_error error = {0};
    byte_source *source = NULL;
    picture_reader *reader = NULL;
    picture image = {0};
    bool more = passes(byte_source_open("input", &source, &error), &error) &&
                passes(picture_reader_open(source, &(picture_reader_options){.kind = PICTURE_Y4M},
                                           NULL, &reader, &error),
                       &error) &&
                passes(picture_reader_start(
                           reader, bp_standard_for_lines(size % 2 ? 525 : 625)->raster, &error),
                       &error) &&
                passes(picture_allocate(&image, &error), &error);
    for (int i = 0; more && i < 2; i++) {
        more = passes(picture_reader_read(reader, &image, &more, &error), &error) && more;
    }
    picture_free(&image);
    picture_reader_close(reader);
    byte_source_close(source);
}

static void read_capture(bp_capture capture)
{
    bp_error error = {0};
    capture_reader *reader = NULL;
    float samples[1000];
    size_t got = passes(capture_open(&capture, NULL, NULL, &reader, &error), &error);
    while (got && passes(capture_read(reader, samples, COUNT_OF(samples), &got, &error), &error)) {
        for (size_t i = 0; i < got; i++) {
            if (!isfinite(samples[i])) {
                abort();
            }
        }
    }
    capture_close(reader);
}

static void capture(const uint8_t *bytes, size_t size)
{
    (void)bytes;
    read_capture((bp_capture){
        .path = "input", .rate_hz = size % 2 ? 27e6 : 0, .column = size % 3 ? NULL : "cvbs"});
}

static void simulator_dump(const uint8_t *bytes, size_t size)
{
    (void)bytes;
    bp_error error = {0};
    dump words = {0};
    passes(dump_read("input", &(dump_request){.name = "cvbs", .any_name = size % 2, .bits = 10},
                     NULL, &words, &error),
           &error);
    free(words.words);
}

static void scc(const uint8_t *bytes, size_t size)
{
    (void)bytes, (void)size;
    bp_error error = {0};
    list pairs = {0};
    passes(scc_read("input", NULL, &pairs, &error), &error);
    free(pairs.items);
}

static void touchstone(const uint8_t *bytes, size_t size)
{
    (void)bytes, (void)size;
    bp_error error = {0};
    list points = {0};
    passes(touchstone_read_loss("input", &points, &error), &error);
    free(points.items);
}

static void transfer(const uint8_t *bytes, size_t size)
{
    (void)bytes, (void)size;
    bp_error error = {0};
    bp_dac_part part = bp_dac_part_ideal();
    passes(bp_dac_part_load_table("input", &part, &error), &error);
}

/* Jansson parses; these give the values their meaning. */
static void json(const uint8_t *bytes, size_t size)
{
    bp_error error = {0};
    bp_dac_part part;
    passes(bp_dac_part_load("input", &part, &error), &error);
    limits_file *limits = NULL;
    passes(limits_file_read("input", &limits, &error), &error);
    limits_file_destroy(limits);
    manifest set = {0};
    fuzz_write("manifest.json", bytes, size);
    passes(manifest_read(".", &set, &error), &error);
    json_decref(set.root);
    fuzz_write("short.u16.sigmf-meta", bytes, size);
    read_capture((bp_capture){.path = "short.u16"});
    fuzz_write("short.tbc.json", bytes, size);
    read_capture((bp_capture){.path = "short.tbc"});
}

/* What users type, and the head of a .vga file. */
static void values(const uint8_t *bytes, size_t size)
{
    bp_error error = {0};
    char *text = strndup((const char *)bytes, size);
    if (!text) {
        abort();
    }
    bp_encode_options options = bp_encode_options_default();
    for (const bp_setting *row = bp_encode_settings(); row->name; row++) {
        passes(bp_setting_parse(row, &options, text, &error), &error);
    }
    for (const bp_setting *row = bp_encoder_settings(); row->name; row++) {
        passes(bp_setting_parse(row, &options.encoder, text, &error), &error);
    }
    passes(line_set_add(&(line_set){0}, "lines", text, &error), &error);
    (void)timecode_read(text, 30, &(timecode){0});
    passes(vga_mode_read(text, &(vga_mode){0}, &error), &error);
    free(text);
    vga_file file = {0};
    if (passes(vga_file_open("input", &file, &error), &error)) {
        passes(sync_survey(&file, NULL, &(sync_facts){0}, &error), &error);
    }
    byte_source_close(file.source);
}

const fuzz_target fuzz_targets[] = {{"bt656", bt656},
                                    {"sdi", sdi},
                                    {"y4m", y4m},
                                    {"capture", capture},
                                    {"dump", simulator_dump},
                                    {"scc", scc},
                                    {"touchstone", touchstone},
                                    {"transfer", transfer},
                                    {"json", json},
                                    {"values", values},
                                    {0}};
