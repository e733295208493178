#!/usr/bin/env bash
# A part that has no row in the Verilog side's table fails the build.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"
compile=("$1" -std=c11 -fsyntax-only -I . -I "$ROOT" "$ROOT/rtl_cosim/reference/part_spec.c")

mkdir segsim
cp "$ROOT/model/include/segsim/part.h" segsim/
exits 0 "${compile[@]}"

for place in SEGSIM_ET1651 SEGSIM_PART_END; do
    sed "s/^ *$place,/SEGSIM_NEW_PART, &/" "$ROOT/model/include/segsim/part.h" >segsim/part.h
    exits 1 "${compile[@]}"
    complains 'every segsim_part needs a row'
done
