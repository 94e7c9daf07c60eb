/* One-line faults in copies of the core, each of which a suite must catch at the pins. */
#include "tests/vectors/hdl.h"

static const struct {
    const char *module;
    const char *edit;
    const char *suite;
} mutants[] = {
    {"decoder.v", "s/one_check || wrong != 0/one_check/", "faults"},
    {"decoder.v", "s/state <= left == 0/state <= left == 1/", "faults"},
    {"decoder.v", "s/zero && blanking/zero/", "faults"},
    {"raster.v", "s/>= 259/>= 260/", "faults"},
    {"raster.v", "s/ && next_since_code < 2//", "faults"},
    {"mul.vh", "s/sd16384/sd16383/", "pal"},
    {"luma_filter.v", "s/, 98)/, 99)/", "pal"},
    {"delay_line.v", "s/shift && first/shift \\&\\& first \\&\\& !picture/", "ntsc"},
    {"dds.v", "s/sum >= modulus/1 == 0/", "pal"},
    {"sync.v", "s/among(n, 311, 319)/among(n, 311, 318)/", "pal"},
    {"shapes.v", "s/6210/6220/", "ntsc"},
    {"modulator.v", "s/sum\\[16\\] ? 10.d0/sum[16] ? 10 - 9/", "extremes"},
};

static void every_mutant_is_caught(void **state)
{
    (void)state;
    expect_exit(0, "cp -r hdl sound && for s in faults pal ntsc extremes; do backporch vectors "
                   "make suite:$s -o $s || exit; done");
    assert_contains(expect_exit(0, "obj_dir/Vbench +set=extremes")->out, "PASS");
    for (size_t i = 0; i < COUNT_OF(mutants); i++) {
        expect_exit(0,
                    "cp sound/rtl/* hdl/rtl && sed -i '%s' hdl/rtl/bp_%s && diff -r sound hdl | "
                    "grep -c '^>' | grep -x 1",
                    mutants[i].edit, mutants[i].module);
        /* Verilator's own library is built already. */
        expect_exit(
            0, VERILATE
            " -Wno-fatal -MAKEFLAGS '-o verilated.o -o verilated_timing.o -o verilated_threads.o'");
        const char *out = run_shell("obj_dir/Vbench +set=%s", mutants[i].suite)->out;
        require(strstr(out, "FAIL: clock"), "suite:%s misses %s", mutants[i].suite,
                mutants[i].edit);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_mutant_is_caught)};
    return cmocka_run_group_tests(tests, copy_hdl, leave_scratch_folder);
}
