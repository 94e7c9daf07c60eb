/* Parts, seeds and tables, from the command line. */
#include "tests/support/testing.h"

static void flags_override_a_part_file(void **state)
{
    (void)state;
    write_text("part.json",
               "{\"version\": 1, \"preset\": \"typical\", \"mismatch\": 0.03, \"seed\": 4}");
    expect_exit(0, "backporch dac --seed 9 --dac part.json >a && backporch dac --dac typical "
                   "--mismatch 0.03 --seed 9 >b && backporch dac --dac part.json >c");
    assert_true(files_equal("a", "b"));
    assert_false(files_equal("a", "c"));
}

static void a_wrong_part_is_named(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"{\"mismach\": 0.01}", "mismatch"},
        {"{\"mismatch\": -1}", "mismatch takes"},
        {"{\"bits\": 8, \"thermometer-bits\": 9}", "thermometer-bits"},
        {"{\"preset\": \"r2r8\", \"mismatch\": 0.01}", "no meaning"},
        {"{\"version\": 2}", "version 1"},
        {"{\"bits\": [10]}", "bits"},
        {"{\"table\": \"none.csv\"}", "none.csv"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("bad.json", cases[i][0]);
        assert_contains(expect_exit(2, "backporch dac --dac bad.json")->err, cases[i][1]);
    }
    assert_contains(expect_exit(2, "backporch dac --dac typcal")->err, "typical");
}

/* The digest only guards against change. */
static void a_seed_names_one_die(void **state)
{
    (void)state;
    assert_contains(
        expect_exit(0, "backporch dac --dac typical --seed 7 --transfer t.f32 >a && cksum t.f32")
            ->out,
        "2741733092 4096");
}

static void threads_make_no_difference(void **state)
{
    (void)state;
    expect_exit(0, "for n in 1 3; do backporch dac --mismatch 0.03 --trials 500 --threads $n >y$n "
                   "&& backporch encode pattern:smpte -s ntsc --dac typical --oversample 2 "
                   "--threads $n -o v$n.f32 || exit; done");
    assert_true(files_equal("y1", "y3"));
    assert_true(files_equal("v1.f32", "v3.f32"));
    assert_contains(expect_exit(0, "wc -c v1.f32")->out, "14414400 ");
}

static void a_table_stands_in_for_the_cells(void **state)
{
    (void)state;
    expect_exit(0, "awk 'BEGIN {print \"code,level (mV)\"; for (c = 0; c < 256; c++) print c \",\" "
                   "5 * c + 2 * (c == 100)}' >t.csv");
    expect_exit(0, "backporch dac --table t.csv --transfer t.f32 | grep -E '^ *(inl|dnl)_lsb "
                   "+0.(4|39999)' | wc -l | grep 2");
    size_t size = 0;
    float *volts = read_file("t.f32", &size);
    assert_int_equal(size, 256 * 4);
    assert_near(volts[100], 0.502, 1e-6);
    free(volts);
    expect_exit(1, "backporch dac --table t.f32 --max-inl 0.3");
    assert_contains(expect_exit(2, "sed 50d t.csv >gap.csv; backporch dac --table gap.csv")->err,
                    "line 50");
}

static void a_sweep_loses_yield_and_draws_it(void **state)
{
    (void)state;
    expect_exit(
        0, "backporch dac --sweep 0.1 --trials 100 --plot s.svg >a && grep -E 'sweep0_yield_pct "
           "+100' a && grep -E 'sweep10_yield_pct +0' a && grep '<svg' s.svg");
    expect_exit(1, "backporch dac --mismatch 0.04 --trials 100 --min-yield 90 --plot trials.png");
    assert_true(file_exists("trials.png"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flags_override_a_part_file),
        cmocka_unit_test(a_wrong_part_is_named),
        cmocka_unit_test(a_seed_names_one_die),
        cmocka_unit_test(threads_make_no_difference),
        cmocka_unit_test(a_table_stands_in_for_the_cells),
        cmocka_unit_test(a_sweep_loses_yield_and_draws_it),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
