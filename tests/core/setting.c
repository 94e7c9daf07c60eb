#include <backporch/encoder.h>

#include "core/setting_rows.h"
#include "tests/support/testing.h"

typedef struct {
    double rate_hz;
    int64_t word;
    bool flag;
    const bp_standard *standard;
} options;

#define SETTINGS_OF options
static const bp_setting table[] = {
    OPTIONAL_ROW("rate", rate_hz, HERTZ, "HZ", 1, 1e10, ""),
    NUMBER_ROW("tuning-word", word, INTEGER, "N", 0, 1e9, ""),
    FLAG_ROW("flag", flag, ""),
    STANDARD_ROW(standard, ""),
    {0},
};

static bp_error error;

static bp_status set(options *into, const char *name, const char *text)
{
    return bp_setting_parse(bp_setting_find(table, name), into, text, &error);
}

static void values_are_read_as_people_type_them(void **state)
{
    (void)state;
    options got = {0};
    const char *rates[] = {"27000000", "27e6", "27M", "27MHz", "27 mhz", "27000k", "0.027G"};
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        got.rate_hz = 0;
        assert_ok(set(&got, "rate", rates[i]));
        assert_near(got.rate_hz, 27e6, 1e-6);
    }
    assert_ok(set(&got, "Tuning_Word", "0x2A098A"));
    assert_int_equal(got.word, 2754954);
    assert_ok(set(&got, "tuning-word", "010"));
    assert_int_equal(got.word, 10);
    assert_ok(set(&got, "standard", "PAL_M"));
    assert_string_equal(got.standard->name, "pal-m");
    assert_ok(set(&got, "flag", "on"));
    assert_true(got.flag);
}

static void bad_values_are_refused_and_change_nothing(void **state)
{
    (void)state;
    options got = {.word = 7};
    const char *words[] = {"", "1.5", "-1", "2e9", "nan", "12x", "1,5"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        assert_int_equal(set(&got, "tuning-word", words[i]), BP_ERROR_ARGUMENT);
        assert_contains(error.message, "tuning-word takes a whole number from 0 to 1000000000");
        assert_int_equal(got.word, 7);
    }
    assert_int_equal(set(&got, "rate", "27 furlongs"), BP_ERROR_ARGUMENT);
    assert_int_equal(set(&got, "standard", "nstc"), BP_ERROR_ARGUMENT);
    assert_contains(error.message, "did you mean 'ntsc'");
}

static void a_struct_filled_by_hand_is_checked(void **state)
{
    (void)state;
    const bp_encoder_config good = bp_encoder_config_default();
    assert_ok(bp_settings_check(bp_encoder_settings(), &good, &error));
    bp_encoder_config bad[] = {good, good, good};
    bad[0].saturation = NAN;
    bad[1].output_bits = 0;
    bad[2].luma_lowpass = (bp_luma_lowpass)9;
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(bp_settings_check(bp_encoder_settings(), &bad[i], &error),
                         BP_ERROR_ARGUMENT);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_read_as_people_type_them),
        cmocka_unit_test(bad_values_are_refused_and_change_nothing),
        cmocka_unit_test(a_struct_filled_by_hand_is_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
