#!/usr/bin/env bash
# Every module of ours is clean under all of Verilator's warnings, taken as the top.
# shellcheck source=tests/cosim/lib.sh
source "$ROOT/tests/cosim/lib.sh"

lint() {
    exits 0 verilator --lint-only -Wall --timing --timescale 1ns/1ps \
        -y "$ROOT/rtl_cosim/rtl" -y "$ROOT/rtl_cosim/dpi" -y "$ROOT/examples/fpga" \
        -y "$ROOT/examples/fpga/pads" "$@"
}

package=$ROOT/rtl_cosim/rtl/etek_pkg.sv
for chip in "${MODULES[@]}"; do
    lint "$package" "$ROOT/rtl_cosim/rtl/reference.sv" -GChip="\"$chip\""
done

while read -r file; do
    if grep -q etek_pkg "$file" || [[ $file == "$ROOT"/rtl_cosim/rtl/* ]]; then
        [ "$file" = "$package" ] || lint "$package" "$file"
    else
        lint "$file"
    fi
done < <(find "$ROOT"/{rtl_cosim,examples,tests} -name '*.sv' -o -name '*.v')
