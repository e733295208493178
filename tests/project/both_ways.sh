#!/usr/bin/env bash
# Each example sketch sends the same frames as an AVR binary and on the native port.
# shellcheck source=tests/project/lib.sh
source "$ROOT/tests/project/lib.sh"
need_avr

# frames ENGINE ARGUMENT...: writes the frames to a file of the engine's name. A scenario that waits
# for some text may see one more poll of the keys on one engine, so a poll's repeats are dropped.
frames() {
    segsim run --mcu uno --engine "$1" "${@:2}" --vcd pins.vcd --json - >stdout 2>stderr ||
        [ $? = 1 ] || fail "unusable: $*"
    json .engine "\"${1/binary/avr}\""
    : >"$1"
    [ "$(jq .frame_count stdout)" = 0 ] ||
        { segsim decode --chip "$(jq -r .chip stdout)" pins.vcd --json - || [ $? = 1 ]; } |
        jq -c '.frames[] | [.bytes, .read]' | awk '$0 != last || /,(\[\]|""|null|false)\]$/; { last = $0 }' >"$1"
}

with_frames=0
while read -r sketch; do
    # These few show a rule with what only an ESP32 has.
    if grep -qE 'xTask|OUTPUT_OPEN_DRAIN' "$sketch"; then continue; fi
    scenario=${sketch%.ino}.scn
    [ -f "$scenario" ] || scenario=$(dirname "$sketch")/test.scn
    if [ -f "$scenario" ]; then given=("$scenario"); else given=(--chip et1651 --for 300ms); fi
    frames binary "${given[@]}" "$sketch"
    frames native "${given[@]}" "$sketch"
    diff binary native >stdout || fail "$sketch sends other frames natively"
    [ ! -s binary ] || with_frames=$((with_frames + 1))
done < <(find "$ROOT/examples" -name '*.ino' | sort)
[ "$with_frames" -ge 12 ] || fail "only $with_frames sketches sent a frame"
