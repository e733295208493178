#!/usr/bin/env bash
# The search for the pins gives the same answer however late a display starts.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

run=(segsim run --engine native --for 4s --json - "$ROOT/tests/firmware/displays.ino")

late=(--define CLK=9 --define DIO=8 --define LATE_DIO=7)
exits 2 "${run[@]}" "${late[@]}" --chip et1651
complains "which pins? The traffic fits ET1651 on --pins clk=9,dio=8 and --pins clk=9,dio=7."
exits 0 "${run[@]}" "${late[@]}" --chip et1651 --pins dio=8
finds
exits 0 "${run[@]}" "${late[@]}" --chip left=et1651 --chip right=et1651
json '[.chips[] | [.pins.dio, .state.text, .findings]]' '[["8","1234",[]],["7","1234",[]]]'

# Crossed pins are put right, and not taken for the other display's.
exits 1 "${run[@]}" "${late[@]}" --chip et1651 --pins clk=7,dio=9
json '.findings[] | select(.rule == "stuck") | .message | endswith("fits --pins clk=9,dio=7")' true

# On the usual pins it ran in release 1.0, so it still does.
usual=(--define CLK=2 --define DIO=3 --define LATE_DIO=7 --chip et1651)
exits 0 "${run[@]}" "${usual[@]}"
finds unchecked-bus
json '.findings[0].message' \
    '"another ET1651 seems to be on clk=2,dio=7; only the one on clk=2,dio=3 was checked"'
exits 0 "${run[@]}" "${usual[@]}" --pins clk=2,dio=3
finds

# A bare input reads low in the run, so a trial must get past a wait for that.
exits 0 "${run[@]}" --define CLK=9 --define DIO=8 --define BUSY=5 --chip et1651
json '[.pins.clk, .pins.dio, .state.text]' '["9","8","1234"]'
json '[.assumptions[] | capture("nothing on it.*set pin (?<pin>[0-9]+)").pin] | .[:2]' '["5","6"]'

# With no --for, a run waits ten seconds for a first frame, and then goes on for the usual two.
starts_at() {
    exits "$1" segsim run --engine native --chip et1651 --json - --define CLK=9 --define DIO=8 \
        --define START_MS="$2" "${@:3}" "$ROOT/tests/firmware/displays.ino"
}
starts_at 0 1000
json '[.duration_ns / 1e9, .state.text]' '[2,"1234"]'
starts_at 0 5000
json '[.duration_ns / 1e9, .state.text]' '[8,"1234"]'
starts_at 1 5000 --for 2s
finds stuck
starts_at 1 11000
json '[.duration_ns / 1e9, [.findings[].rule]]' '[10,["stuck"]]'
