#!/usr/bin/env bash
# Each platform's example, and each trouble with its cure, by the command in its own comment.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# run_as_told STATUS FILE [OPTION...]
run_as_told() {
    local command
    read -ra command < <(sed -En 's,^(#|//) segsim ,,p' "$ROOT/examples/$2")
    exits "$1" env -C "$(dirname "$ROOT/examples/$2")" segsim "${command[@]}" "${@:3}" \
        --engine native --json -
}

# example SCENARIO CHIP TEXT
example() {
    run_as_told 0 "$1"
    finds
    json '[.chip, .state.text]' "[\"$2\",\"$3\"]"
}

example arduino/clock.scn et1651 0000
example arduino/keys.scn et6202 10-1
example stm32/counter.scn et6226 0002
example esp-idf/stopwatch.scn etk6207 001.2
example pico/keys.scn et6218r ---

# Three frames ten times a second, and a key poll a hundred times.
exits 0 segsim run --chip et1651 "$ROOT/examples/arduino/clock.ino" --boot-time 0 --for 9995ms --json -
json '[.frame_count, .state.text]' '[1300,"1209"]'

# trouble NAME: the mended twin passes, and the broken one's report is left for a closer look.
trouble() {
    run_as_told 0 "troubles/$1/mended.ino" --strict
    finds
    run_as_told 1 "troubles/$1/broken.ino"
}

trouble fast-mcu
finding clk-pulse-width '[.worst_ns, .limit_ns]' '[200,400]'
at clk-pulse-width broken.ino:9
json .state.text '""'
run_as_told 0 troubles/fast-mcu/broken.ino --mcu uno --vdd 5

trouble missing-keys
at read-wait broken.ino:37
at early-sample broken.ino:38
json '[.state.text, .serial // ""]' '["1",""]'
# The command at its top gives the ESP32's --gpio-time, so the Uno's must be given too.
run_as_told 0 troubles/missing-keys/broken.ino --mcu uno --vdd 5 --gpio-time 4.5us

trouble cold-start
finds during-reset nothing-understood
at during-reset broken.ino:9
run_as_told 0 troubles/cold-start/broken.ino --boot-time 100ms

trouble endless-ack
finds nothing-understood stuck
at stuck broken.ino:21

trouble slow-updates
finds
json '[.expectations[] | select(.ok | not) | .seen]' '["one of 14.32629 ms"]'

# Lines that never get high are to blame for a silent bus, and not the pins.
exits 1 segsim run --chip et1651 "$ROOT/examples/arduino/clock.ino" --capacitance 100nF --for 200ms --json -
json '[.findings[0].rule, any(.findings[]; .rule == "stuck")]' '["slow-edge",false]'
