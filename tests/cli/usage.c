#include <backporch/pattern.h>

#include "tests/support/testing.h"

static void help_lists_every_pattern(void **state)
{
    (void)state;
    const command_result *help = expect_exit(0, "backporch encode --help");
    assert_contains(help->out, "Examples:");
    for (size_t i = 0; bp_pattern_at(i); i++) {
        assert_contains(help->out, bp_pattern_at(i)->name);
    }
    assert_contains(expect_exit(0, "backporch --help")->out, "zone-plate");
    assert_contains(expect_exit(0, "backporch --version")->out, bp_version());
}

static void mistakes_exit_2_and_say_the_way_out(void **state)
{
    (void)state;
    const char *cases[][2] = {
        {"", "Usage:"},
        {"encdoe x", "did you mean 'encode'"},
        {"encode", "INPUT is missing"},
        {"encode a b", "too many: 'b'"},
        {"encode pattern:bar75 -o x", "did you mean 'bars75'"},
        {"encode bars75 -o x", "did you mean pattern:bars75"},
        {"encode pattern:red -s secam -o x", "pal-60"},
        {"encode pattern:red --lunna y", "did you mean --luma"},
        {"encode pattern:red -o --luma y", "-o needs a value"},
        {"encode pattern:red -n 0 -o x", "frames takes a whole number from 1"},
        {"encode pattern:red --chroma-axes iq -o x", "is for NTSC"},
        {"encode pattern:red --dds-word 0x800000 -o x", "below 0x800000"},
        {"encode missing.png -o x", "missing.png: cannot open"},
        {"--help > /dev/full", "No space left"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const command_result *result = expect_exit(2, "backporch %s", cases[i][0]);
        assert_contains(result->err, cases[i][1]);
        assert_string_equal(result->out, "");
    }
    assert_false(file_exists("x"));
}

static void names_take_any_case_and_rates_any_spelling(void **state)
{
    (void)state;
    expect_exit(
        0,
        "backporch encode pattern:red -s ntsc-j -n 1 --rate 20e6 -o a.u16 && for rate in 20M "
        "20MHz '20 mhz' 20000k; do backporch ENCODE PATTERN:Red -s NTSC_J -n 1 --rate \"$rate\" | "
        "cmp - a.u16 || exit; done");
    expect_exit(0, "backporch vectors make SUITE:Pal --lines 1 -o set");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_lists_every_pattern),
        cmocka_unit_test(mistakes_exit_2_and_say_the_way_out),
        cmocka_unit_test(names_take_any_case_and_rates_any_spelling),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
