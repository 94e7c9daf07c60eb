#include <fcntl.h>
#include <jansson.h>
#include <unistd.h>

#include "core/setting_rows.h"
#include "formats/samples/sample_writer.h"
#include "tests/formats/output/expect.h"

typedef struct {
    bool flag;
    int choice;
    int64_t whole;
    double real;
    double unset;
    const char *text;
    const char *path;
    const bp_standard *standard;
} example_options;

#define SETTINGS_OF example_options
static const bp_setting example_table[] = {
    FLAG_ROW("a-flag", flag, ""),
    CHOICE_ROW("choice", choice, sample_format_names, ""),
    NUMBER_ROW("whole", whole, INTEGER, "N", 0, 9, ""),
    NUMBER_ROW("real", real, REAL, "X", 0, 9, ""),
    OPTIONAL_ROW("unset", unset, HERTZ, "HZ", 1, 9, ""),
    TEXT_ROW("text", text, "TEXT", ""),
    TEXT_ROW("path", path, "FILE", ""),
    STANDARD_ROW(standard, ""),
    {0},
};

static bp_error error;
static char heard[1024];

static void remember(void *context, bp_severity severity, const char *text)
{
    (void)context;
    (void)snprintf(heard, sizeof heard, "%s: %s", severity == BP_NOTE ? "note" : "warning", text);
}

static sample_writer *begin(const char *path, bp_sample_format format, bp_channel channel)
{
    static const bp_observer observer = {.message = remember};
    static const uint16_t codes[] = {16, 240, 800, 1023};
    const sample_layout layout = {format, channel, bp_standard_for_lines(525), 10, BP_CLOCK_HZ};
    sample_writer *writer = NULL;
    float buffer[COUNT_OF(codes)];
    heard[0] = '\0';
    assert_ok(sample_writer_open(path, &layout, &observer, &writer, &error));
    const sample_block block = sample_writer_convert(writer, codes, COUNT_OF(codes), buffer);
    assert_ok(sample_writer_write(writer, block, &error));
    return writer;
}

static void end(sample_writer *writer, sample_origin origin)
{
    assert_ok(sample_writer_commit(&writer, 1, &origin, &error));
    sample_writer_destroy(writer);
}

static void make(const char *path, bp_sample_format format)
{
    end(begin(path, format, BP_CHANNEL_CVBS), (sample_origin){.frames = 2, .black_mv = 7.5 / 0.14});
}

/* `expected` is JSON. */
static void assert_field(const char *path, const char *key, const char *expected)
{
    json_t *root = json_load_file(path, 0, NULL);
    char *actual = json_dumps(json_object_get(json_object_get(root, "global"), key),
                              JSON_ENCODE_ANY | JSON_REAL_PRECISION(6));
    require(actual, "%s has no %s", path, key);
    assert_string_equal(actual, expected);
    free(actual);
    json_decref(root);
}

static void the_sidecar_describes_the_file(void **state)
{
    (void)state;
    make("./out.u16", BP_FORMAT_AUTO);
    assert_string_equal(heard, "");
    assert_string_equal(expect_exit(0, "od -An -tx1 out.u16")->out, " 10 00 f0 00 20 03 ff 03\n");
    const char *const fields[][2] = {
        {"core:dataset", "\"out.u16\""},
        {"core:datatype", "\"ru16_le\""},
        {"core:sample_rate", "27000000"},
        {"core:extensions",
         "[{\"name\": \"backporch\", \"version\": \"1.0.0\", \"optional\": true}]"},
        {"backporch:standard", "\"ntsc\""},
        {"backporch:channel", "\"cvbs\""},
        {"backporch:frames", "2"},
        {"backporch:samples", "4"},
        {"backporch:levels", "{\"volts_per_unit\": 0.00127551, \"zero_volts\": 240, \"sync\": 16, "
                             "\"blanking\": 240, \"black\": 282, \"white\": 800}"},
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        assert_field("out.u16.sigmf-meta", fields[i][0], fields[i][1]);
    }
    assert_folder_holds("out.u16 out.u16.sigmf-meta ");
}

static void levels_follow_format_channel_and_setup(void **state)
{
    (void)state;
    end(begin("y.s16", BP_FORMAT_AUTO, BP_CHANNEL_LUMA), (sample_origin){.black_mv = 0});
    assert_field("y.s16.sigmf-meta", "backporch:levels",
                 "{\"volts_per_unit\": 3.05176e-5, \"zero_volts\": 0, \"sync\": -9362, "
                 "\"blanking\": 0, \"black\": 0, \"white\": 23406}");
    end(begin("c.u8", BP_FORMAT_AUTO, BP_CHANNEL_CHROMA), (sample_origin){0});
    assert_field("c.u8.sigmf-meta", "backporch:levels",
                 "{\"volts_per_unit\": 0.00510204, \"zero_volts\": 128}");
    sidecar facts;
    assert_ok(sidecar_read("c.u8", &facts, &error));
    assert_int_equal(facts.layout.format, BP_FORMAT_U8);
    assert_int_equal(facts.layout.channel, BP_CHANNEL_CHROMA);
    assert_near(facts.scale.units_per_volt, 196, 1e-12);
}

static void settings_keep_their_types_and_no_path(void **state)
{
    (void)state;
    const example_options options = {true, BP_FORMAT_S8, 7, 0.25, 0, "\"\xE9", "/a/path", NULL};
    const setting_group group = {example_table, &options};
    end(begin("caf\xE9", BP_FORMAT_AUTO, BP_CHANNEL_CVBS),
        (sample_origin){.settings = &group, .group_count = 1});
    assert_field("caf\xE9.sigmf-meta", "core:dataset", "\"caf?\"");
    assert_field("caf\xE9.sigmf-meta", "backporch:settings",
                 "{\"a-flag\": true, \"choice\": \"s8\", \"whole\": 7, \"real\": 0.25, "
                 "\"unset\": null, \"text\": \"\\\"?\", \"standard\": \"auto\"}");
}

static void surprises_are_said(void **state)
{
    (void)state;
    make("out.AIFF", BP_FORMAT_AUTO);
    assert_contains(heard, "warning: out.AIFF: is written as raw u16");
    make("out.aiff", BP_FORMAT_S16);
    assert_string_equal(heard, "");
    make("out.u16", BP_FORMAT_F32);
    assert_contains(heard, "note: out.u16: is written as f32");
    make("out.s8", BP_FORMAT_AUTO);
    assert_contains(heard, "warning: out.s8: 1 of 4 samples");
}

static void only_finished_regular_files_get_a_sidecar(void **state)
{
    (void)state;
    sample_writer_destroy(begin("abandoned", BP_FORMAT_AUTO, BP_CHANNEL_CVBS));
    expect_exit(0, "mkfifo pipe; ln -s real link");
    const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    make("pipe", BP_FORMAT_AUTO);
    assert_int_equal(close(reader), 0);
    make("link", BP_FORMAT_AUTO);
    assert_folder_holds("link pipe real real.sigmf-meta ");
    sidecar facts;
    assert_ok(sidecar_read("link", &facts, &error));
    assert_int_equal(facts.samples, 4);
}

static void a_sidecar_may_not_overwrite_anything_of_the_job(void **state)
{
    (void)state;
    write_text("a.sigmf-meta", "the input");
    const int input = open("a.sigmf-meta", O_RDONLY);
    const char *const paths[] = {"a", NULL, "b", "b.sigmf-meta"};
    assert_ok(sample_writer_check(paths, 3, BP_FORMAT_AUTO, -1, &error));
    assert_refused(sample_writer_check(paths, 3, BP_FORMAT_AUTO, input, &error), BP_ERROR_ARGUMENT,
                   "a.sigmf-meta: is the input");
    assert_refused(sample_writer_check(paths, 4, BP_FORMAT_AUTO, -1, &error), BP_ERROR_ARGUMENT,
                   "the same file");
    assert_int_equal(close(input), 0);
}

static void a_job_that_cannot_finish_does_not_start(void **state)
{
    (void)state;
    expect_exit(0, "mkdir a.sigmf-meta");
    sample_layout layout = {.standard = bp_standard_at(0), .code_bits = 10, .rate_hz = 1e6};
    sample_writer *writer = NULL;
    assert_refused(sample_writer_open("a", &layout, NULL, &writer, &error), BP_ERROR_IO, "folder");
    layout.code_bits = 13;
    assert_refused(sample_writer_open("b", &layout, NULL, &writer, &error), BP_ERROR_ARGUMENT,
                   "6 to 12 bits");
    assert_folder_holds("a.sigmf-meta ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(the_sidecar_describes_the_file),
        SCRATCH_TEST(levels_follow_format_channel_and_setup),
        SCRATCH_TEST(settings_keep_their_types_and_no_path),
        SCRATCH_TEST(surprises_are_said),
        SCRATCH_TEST(only_finished_regular_files_get_a_sidecar),
        SCRATCH_TEST(a_sidecar_may_not_overwrite_anything_of_the_job),
        SCRATCH_TEST(a_job_that_cannot_finish_does_not_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
