#!/usr/bin/env bash
# The segsim_board module, in a testbench that is built as release 1.0's manual said.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"

has_command cosim || skip "this build has no Verilator"
exits 0 verilator --binary --top-module testbench "$RELEASE/testbench.sv" \
    "$BUILD/share/segsim/verilog/segsim_board.sv" -LDFLAGS "-L$BUILD/lib -lsegsim_dpi -lsegsim" \
    -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0'
exits 0 obj_dir/Vtestbench
prints 'the module of release 1.0 holds'
