/* The Verilog core against the model, under three tools. */
#include "tests/vectors/hdl.h"

static void the_core_matches_on_every_clock(void **state)
{
    (void)state;
    static const char *const sets[] = {"pal --detect",
                                       "ntsc --detect",
                                       "faults",
                                       "faults --dds free",
                                       "extremes",
                                       "extremes-ntsc --dds free --start-frame 1",
                                       "pal --lines 930-1000 --taps all",
                                       "ntsc --lines 255-300 --taps all",
                                       "dds",
                                       "dds-ntsc --dds free"};
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        assert_contains(
            expect_exit(0, "backporch vectors make suite:%s -o set && obj_dir/Vbench +set=set",
                        sets[i])
                ->out,
            "PASS");
    }
    assert_contains(
        run_shell("backporch vectors make suite:pal-m --lines 1 -o set && obj_dir/Vbench +set=set")
            ->out,
        "FAIL");
}

static void icarus_agrees_and_its_dumps_compare(void **state)
{
    (void)state;
    expect_exit(0, "iverilog -g2005 -Ihdl/rtl -o bench.vvp hdl/bench.v hdl/rtl/*.v && backporch "
                   "vectors make suite:pal --lines 22-26 --taps all -o short");
    assert_contains(expect_exit(0, "vvp bench.vvp +set=short +dump=dump.hex +vcd=dump.vcd")->out,
                    "PASS");
    expect_exit(0, "backporch vectors compare short dump.hex");
    assert_contains(
        expect_exit(0, "backporch vectors make suite:pal --lines 22-26 --taps line,phase,gate -o "
                       "few && backporch vectors compare few dump.vcd")
            ->out,
        "phase_mismatches");
}

static void yosys_finds_no_latch(void **state)
{
    (void)state;
    expect_exit(
        0,
        "verilator --lint-only -Wall --default-language 1364-2005 -Ihdl/rtl hdl/rtl/bp_encoder.v");
    expect_exit(
        0, "yosys -q -p 'read_verilog -Ihdl/rtl hdl/rtl/*.v; synth -noabc -top bp_encoder; check "
           "-assert; select -assert-none t:*DLATCH* t:*dlatch*; select -assert-any t:*DFF*'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_core_matches_on_every_clock),
        cmocka_unit_test(icarus_agrees_and_its_dumps_compare),
        cmocka_unit_test(yosys_finds_no_latch),
    };
    return cmocka_run_group_tests(tests, copy_hdl, leave_scratch_folder);
}
