#!/usr/bin/env bash
# shellcheck disable=SC2119 # `finds` alone means no findings
# Each sketch does the same as source, as .elf and as .hex.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# same SKETCH CHIP KEY TEXT SERIAL: with the key held from 350 ms, between two turns of loop().
same() {
    printf 'chip %s\nwait 350ms\npress %s\nwait 430ms\n' "$2" "$3" >keys.scn
    exits 0 segsim run keys.scn "$BUILD/tests/avr/$1.elf"
    prints "$5"
    for firmware in "$ROOT/tests/avr/sketches/$1.ino" "$BUILD/tests/avr/$1."{elf,hex}; do
        exits 0 segsim run keys.scn "$firmware" --json - --vcd bus.vcd
        finds
        json .state.text "\"$4\""
        jq -e .frames_digest stdout >"digest.${firmware##*.}"
    done
    cmp digest.ino digest.elf || fail "$1 sends other frames as a binary"
    cmp digest.elf digest.hex || fail "$1 sends other frames as .hex"
}

same bit_bang et1651 "ks3 k1" "12-3" "key 3"
json .frame_count 16
same wire et6226 "ks2 gr3" "AEC-" "key 4E"
json .frame_count 13
same spi et6202 "ks4 k2" "4567" "keys 0 10"
json .frame_count 7

exits 0 segsim run "$ROOT/examples/avr/counter.scn" "$BUILD/tests/avr/counter.elf"

# The line is the sketch's, and not the inside of pinMode(), Wire or SPI. The last ends its
# helper with a jump, which leaves only the line that called the helper.
exits 1 segsim run --chip et1651 --for 100ms --capacitance 10nF "$BUILD/tests/avr/bit_bang.elf"
prints "bit_bang.ino:7"
exits 1 segsim run --chip et6226 --for 100ms --boot-time 0 "$BUILD/tests/avr/wire.elf"
prints "wire.ino:8"
exits 1 segsim run --chip et6202 --for 200ms --mcu-clock 100MHz "$BUILD/tests/avr/spi.elf"
prints "spi.ino:21"

# However a scenario cuts time up, the edges stay where they are.
for sketch in bit_bang:et1651 wire:et6226 spi:et6202; do
    printf 'chip %s\nwait 273ms\n' "${sketch#*:}" >whole.scn
    { echo "chip ${sketch#*:}" && printf 'wait 91us\n%.0s' {1..3000}; } >sliced.scn
    for scenario in whole sliced; do
        exits 0 segsim run $scenario.scn "$BUILD/tests/avr/${sketch%:*}.elf" --vcd $scenario.vcd
    done
    cmp whole.vcd sliced.vcd || fail "slicing moved the edges of $sketch"
done

exits 1 segsim run --chip et1651 --for 300ms "$BUILD/tests/avr/spi.elf"
prints "it toggled 13, 11, 10, as for a --chip with STB"
exits 1 segsim run --chip et6202 --for 300ms "$BUILD/tests/avr/bit_bang.elf"
prints "it toggled 2, 3, as for a --chip without STB"
