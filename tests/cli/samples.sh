#!/usr/bin/env bash
# The sample traces and the example scenarios.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

for sample in et6202:6202 etk6207:6207 et6218r:6218r et1651:1651 et6226:62.26; do
    chip=${sample%:*}
    exits 0 segsim run --strict "$ROOT/examples/scenarios/$chip.scn" --json -
    digest=$(jq .frames_digest stdout)

    exits 0 segsim check --chip "$chip" --strict --from-power-on --json - - <"$ROOT/traces/samples/$chip.vcd"
    json '[.state.text, .frames_digest, .findings]' "[\"${sample#*:}\",$digest,[]]"
done
exits 0 segsim run --strict "$ROOT/examples/scenarios/blink.scn"
exits 0 segsim run --strict "$ROOT/examples/boards/oven.scn"

exits 0 segsim check --chip ET1651 "$ROOT/traces/samples/et1651.vcd"
prints '      | |_  |_    |'
prints '      | |_|  _|   |'
prints 'PASS: 5 frames, no findings'

exits 0 segsim decode --chip et1651 "$ROOT/traces/samples/et1651.vcd"
[ "$(wc -l <stdout)" = 5 ] || fail "not a line for each frame"
prints '10.000000 ms  40                       write, auto-increment'
prints 'C0 06 7D 6D 06           address 00, 4 data bytes'
prints '42 -> F5                 read keys: KS3/K1'

# Without --from-power-on, what the capture does not show is unknown.
printf 'chip et6202\nwait 1ms\nsend c0 06 00 5b 00\n' >early.scn
exits 0 segsim run early.scn --vcd early.vcd
exits 0 segsim check --chip et6202 early.vcd --json -
json '[.state.display_on, .state.duty, .state.grids, .state.text, .findings]' '[null,null,null,"12?????",[]]'
exits 0 segsim check --chip et6202 early.vcd --from-power-on --json -
json '[.state.display_on, .state.duty, .state.grids, .state.text]' '[false,0.0625,7,""]'
finds never-shown power-on-wait

# A file this large is read on a thread of its own, and a pipe is not.
printf 'chip et6202\nwait 200ms\nrepeat 1000\nsend c0 06 00 5b 00 4f 00 66 00\nend\nsend 8f\n' >long.scn
exits 0 segsim run long.scn --vcd long.vcd
[ "$(wc -c <long.vcd)" -gt 2000000 ] || fail "the file is too small"
exits 0 segsim check --chip et6202 <(cat long.vcd) --json piped.json
exits 0 segsim check --chip et6202 long.vcd --json -
json '[.frame_count, .]' "$(jq -c '[1001, .]' piped.json)"
echo '#1' >>long.vcd
exits 2 segsim decode --chip et6202 long.vcd
complains "long.vcd:$(wc -l <long.vcd): time runs backwards"
