#!/usr/bin/env bash
# The model and the Verilog agree on random traffic, for every chip and every kind of oscillator.
# shellcheck source=tests/cosim/lib.sh
source "$ROOT/tests/cosim/lib.sh"

# agrees FRAMES OPTION...
agrees() {
    exits 0 segsim cosim --json - --random "$@"
    json '[.ok, .frame_count, .cosim.mismatches, .findings]' "[true,$1,0,[]]"
    json '.cosim.cycles > 10 * .frame_count' true
}

for chip in "${PARTS[@]}"; do
    agrees 5000 --chip "$chip" --seed 1
    agrees 500 --chip "$chip" --seed 2 --corner slow --vdd 3.3
    agrees 500 --chip "$chip" --seed 3 --corner fast --vdd 4.1
done
agrees 500 --chip et6202 --seed 4 --vdd 3 --osc 33k
agrees 500 --chip etk6207 --seed 5 --vdd 5.5 --osc 470k
agrees 500 --chip pt6964 --seed 4 --vdd 4.5 --osc 33k
agrees 500 --chip tm1620 --seed 5 --vdd 6
# 82812.5 Hz, which both sides must round the same way.
agrees 500 --chip et6202 --seed 6 --vdd 3.65 --osc 268.8k
[ ! -e cosim-mismatch.vcd ] || fail "a VCD was left though nothing differed"

# A seed gives one run, and another seed gives another.
exits 0 segsim cosim --chip et1651 --random 200 --seed 7 --json first.json --junit first.xml
prints 'PASS: the model and the Verilog agree over 200 frames'
grep -q 'failures="0"' first.xml || fail "JUnit shows a failure"
exits 0 segsim cosim --chip et1651 --random 200 --seed 7 --json again.json --vcd again.vcd
cmp first.json again.json || fail "one seed gave two runs"
grep -q DIG1 again.vcd || fail "no waveform"
exits 0 segsim cosim --chip et1651 --random 200 --seed 8 --json -
json ".frames_digest == $(jq .frames_digest first.json)" false
