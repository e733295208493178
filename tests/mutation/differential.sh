#!/usr/bin/env bash
# The random traffic is the same each time, and breaks every rule that traffic can.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

exits 0 "$1"
"$1" | cmp - stdout || fail "the digests vary from run to run"

only_a_host_sees='stuck|crash|bus-collision|missing-setup|assumed-timing|strapping-pin|unchecked-bus'
"$1" 0 "$(wc -l <stdout)" | sed -n 's/^rule = "\(.*\)"/\1/p' | sort -u >broken
sed -n 's/^    SEGSIM_\([A-Z_]*\),$/\1/p' "$ROOT/model/include/segsim/rules.h" | tr A-Z_ a-z- |
    grep -Evx "$only_a_host_sees|rule-count" | sort | diff - broken || fail "some rule is never broken"
