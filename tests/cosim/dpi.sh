#!/usr/bin/env bash
# segsim_board in a testbench, built as a user would. The arguments are more flags for the linker.
# shellcheck source=tests/cosim/lib.sh
source "$ROOT/tests/cosim/lib.sh"

wrapper=$BUILD/share/segsim/verilog/segsim_board.sv
libraries="-L$BUILD/lib -lsegsim_dpi -lsegsim $*"
ulimit -c 0

# With one name for every build, and its makefile taken as old, Verilator's runtime compiles once.
build() {
    exits 0 verilator --binary -Wall --prefix Vtest "$wrapper" -LDFLAGS "$libraries" \
        -MAKEFLAGS "--old-file=Vtest.mk OPT_FAST=-O0 OPT_GLOBAL=-O0" "$@"
}

# $fatal aborts.
aborts() { exits 134 "$@"; }

build --top-module testbench "$ROOT"/examples/fpga/*.sv
for mhz in 12 20; do
    exits 0 obj_dir/Vtest +mhz=$mhz
    prints 'testbench.board: pass: ET6202 saw'
    prints 'shows "1234"'
    ! grep -E '^(warning|error)' stdout || fail "a finding at $mhz MHz"
done
aborts obj_dir/Vtest +mhz=25
prints 'error: CLK low for 320 ns, ET6202 needs 400 ns [clk-pulse-width]'
prints 'hint: wait at least 80 ns more'
prints 'testbench.board: FAIL'

pads=$ROOT/examples/fpga/pads
build --top-module pad_testbench "$pads"/*.sv
exits 0 obj_dir/Vtest
prints 'pass: TM1637 saw 3 frames and shows "1234"'
! grep -E '^(warning|error)' stdout || fail "a finding"

# The pad itself, taken for the design's level.
sed '/\.dio_i /s/1.b0/dio/; /\.dio_oe_i/s/controller.dio_low_q/1'\''b1/; /assign dio/d' \
    "$pads/pad_testbench.sv" >pad_testbench.sv
build -Wno-UNUSED --top-module pad_testbench pad_testbench.sv "$pads/pad_controller.sv"
aborts obj_dir/Vtest
prints 'note: DIO went low and stayed so'
prints 'hint: for an inout pad'

for timescale in '1us 1us 1' '1fs 1fs 1000000000' '10ns 100ps 100'; do
    read -r unit precision microsecond <<<"$timescale"
    build --top-module wrapper_testbench "$ROOT/tests/cosim/wrapper_testbench.sv" \
        -DTIMEUNIT="$unit" -DTIMEPRECISION="$precision" -DMICROSECOND="$microsecond"
    exits 0 obj_dir/Vtest
    prints 'undocumented: 0'
    prints 'verdict: 1'
    prints 'pass: ET6226 saw 7 frames and shows "1234"'
    [ "$(grep -c pass: stdout)" = 1 ] || fail "the verdict was printed twice"
done

exits 0 obj_dir/Vtest +case=silent
prints 'saw 0 frames'
prints 'note: CLK was never driven low'
prints 'verdict: 0'

exits 0 obj_dir/Vtest +case=warning
prints '[undocumented-command]'
prints 'undocumented: 1'
prints 'verdict: 0'

aborts obj_dir/Vtest +case=unasked
prints '[undocumented-command]'
prints 'segsim: the check failed'

aborts obj_dir/Vtest +case=no-such-key
prints 'the board has no key in row 8 and column 1'

aborts obj_dir/Vtest +case=no-such-rule
prints 'there is no rule "clock-pulse"'

build --top-module parts_testbench "$ROOT/tests/cosim/parts_testbench.sv"
exits 0 obj_dir/Vtest
for part in "${PARTS[@]}"; do
    prints "pass: ${part^^} saw"
done

for grids in 0 17; do
    exits 1 verilator --lint-only --timing "$wrapper" -GGrids=$grids
    complains 'Grids must be 1 to 16'
done

build --top-module segsim_board -GChip='"max7219"'
aborts obj_dir/Vtest
prints 'segsim: Chip must be one of those'
