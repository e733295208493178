#!/usr/bin/env bash
# The random traffic reaches every line and branch of each chip's Verilog.
# shellcheck source=tests/cosim/lib.sh
source "$ROOT/tests/cosim/lib.sh"

for chip in "${PARTS[@]}"; do
    exits 0 "$1" --chip "$chip" --random 5000 --seed 1
    tr '\001\002' ' =' <coverage.dat | grep '^C ' >"$chip.points"
    rm coverage.dat
    ! grep ' 0$' "$chip.points" || fail "$chip has lines that were never reached"
done

# Verilator counts in procedural code; a continuous assignment is always evaluated.
for file in "$ROOT"/rtl_cosim/rtl/*.sv; do
    if grep -q '^ *always' "$file"; then
        grep -qF "/${file##*/} " ./*.points || fail "nothing was counted in $file"
    fi
done

# The count can come out short.
exits 0 "$1" --chip et6226 --random 1 --seed 1
grep -aq ' 0$' coverage.dat || fail "one frame cannot have reached every line"
