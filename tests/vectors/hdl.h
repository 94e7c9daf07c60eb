/* What the tests of the Verilog core share. */
#ifndef TESTS_VECTORS_HDL_H
#define TESTS_VECTORS_HDL_H

#include "tests/support/testing.h"

/* Builds obj_dir/Vbench from the copy in hdl/, in one translation unit, which is quickest. */
#define VERILATE                                                                                   \
    "verilator --binary -O3 -MAKEFLAGS VM_PARALLEL_BUILDS=0 -Ihdl/rtl hdl/bench.v >build.log"

static inline int copy_hdl(void **state)
{
    return enter_scratch_folder(state) ||
           run_shell("cp -r \"$BACKPORCH_SOURCE/vectors/hdl\" . && " VERILATE)->exit_status;
}

#endif
