#include "formats/samples/sidecar.h"
#include "tests/formats/output/expect.h"

static bp_error error;
static sidecar facts;

/* `json` has ' for ". */
static void write_json(const char *path, const char *json)
{
    char text[1024];
    (void)snprintf(text, sizeof text, "%s", json);
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    write_text(path, text);
}

static bp_status read_json(const char *json)
{
    write_json("x.sigmf-meta", json);
    return sidecar_read("x", &facts, &error);
}

static void no_sidecar_is_no_error(void **state)
{
    (void)state;
    const char *const paths[] = {"x", "-", "none/x"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        facts.found = true;
        assert_ok(sidecar_read(paths[i], &facts, &error));
        assert_false(facts.found);
    }
}

static void another_programs_recording_is_read(void **state)
{
    (void)state;
    write_json("scope.sigmf-meta",
               "{'global': {'core:datatype': 'ri16_le', 'core:sample_rate': 2.86363635e7,"
               "'core:num_channels': 2, 'core:trailing_bytes': 8,"
               "'core:extensions': [{'name': 'antenna', 'version': '9.0.0', 'optional': true}]},"
               "'captures': [{'core:sample_start': 0, 'core:header_bytes': 44}]}");
    assert_ok(sidecar_read("scope.sigmf-data", &facts, &error));
    assert_true(facts.found);
    assert_int_equal(facts.layout.format, BP_FORMAT_S16);
    assert_near(facts.layout.rate_hz, 28636363.5, 0);
    assert_int_equal(facts.interleaved_channels, 2);
    assert_int_equal(facts.header_bytes, 44);
    assert_int_equal(facts.trailing_bytes, 8);
    assert_null(facts.layout.standard);
    assert_near(facts.scale.units_per_volt, 0, 0);

    assert_ok(read_json("{'global': {'core:datatype': 'ri16_be'}}"));
    assert_int_equal(facts.layout.format, BP_FORMAT_AUTO);
    assert_string_equal(facts.datatype, "ri16_be");
    assert_ok(read_json("{'global': {'core:datatype': 'ru8_le'}}"));
    assert_int_equal(facts.layout.format, BP_FORMAT_U8);
}

static void version_1_is_read_with_fields_added_later(void **state)
{
    (void)state;
    assert_ok(read_json("{'global': {'core:datatype': 'ru16_le', 'core:sample_rate': 27000000,"
                        "'core:extensions': [{'name': 'backporch', 'version': '1.7.0'}],"
                        "'backporch:standard': 'pal-n', 'backporch:channel': 'luma',"
                        "'backporch:code_bits': 9, 'backporch:frames': 4, 'backporch:new': [],"
                        "'backporch:levels': {'volts_per_unit': 0.25, 'zero_volts': 125.5}}}"));
    require(facts.layout.standard, "no standard");
    assert_string_equal(facts.layout.standard->name, "pal-n");
    assert_int_equal(facts.layout.channel, BP_CHANNEL_LUMA);
    assert_int_equal(facts.layout.code_bits, 9);
    assert_int_equal(facts.frames, 4);
    assert_near(facts.scale.units_per_volt, 4, 0);
    assert_near(facts.scale.zero_volts, 125.5, 0);
}

#define GLOBAL(fields) "{'global': {'core:datatype': 'ru8', " fields "}}"

static void a_bad_sidecar_is_refused_with_the_cause(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"", "line 1"},
        {"{\n'global': ]", "line 2"},
        {"[]", "is not SigMF"},
        {"{'global': {'core:datatype': 8}}", "core:datatype is not a string"},
        {GLOBAL("'core:datatype': 'ri8'"), "duplicate"},
        {GLOBAL("'core:sample_rate': '27e6'"), "core:sample_rate is not a number"},
        {GLOBAL("'core:sample_rate': 0"), "core:sample_rate is not a number from 1"},
        {GLOBAL("'backporch:frames': 1.5"), "not a whole number"},
        {GLOBAL("'backporch:standard': 'secam'"), "secam"},
        {GLOBAL("'backporch:levels': {'zero_volts': 1}"), "lacks volts_per_unit"},
        {GLOBAL("'core:extensions': [{'name': 'backporch', 'version': '2.0.0'}]"),
         "version 2, and this release reads up to 1; use a newer Backporch"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(read_json(cases[i][0]), BP_ERROR_FORMAT, cases[i][1]);
        assert_contains(error.message, "x.sigmf-meta: ");
        assert_false(facts.found);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(no_sidecar_is_no_error),
        SCRATCH_TEST(another_programs_recording_is_read),
        SCRATCH_TEST(version_1_is_read_with_fields_added_later),
        SCRATCH_TEST(a_bad_sidecar_is_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
