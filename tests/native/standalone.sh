#!/usr/bin/env bash
# Programs that CMake has built on the ports: run directly, and by segsim.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

clock=$BUILD/tests/native/arduino/example_clock

exits 0 "$clock" --chip ET1651 --for 3.5s --expect 1203
prints 'display: "1203"'
exits 1 "$clock" --chip et1651 --expect 9999
prints 'error: expected "9999"'
exits 0 "$clock" --chip et1651 --mcu esp32
prints "[logic-level]"
prints "clock.ino:"
exits 1 "$clock" --chip et1651 --mcu esp32 --strict
exits 1 "$clock" --chip et1651 --pins clk=5,dio=6
prints "[stuck]"
exits 0 "$clock" --help
prints "--expect TEXT"

refuses() {
    exits 2 "$clock" "${@:2}"
    complains "$1"
}
refuses "--chip is needed"
refuses '--chip: "z80" is not a chip that segsim models; choose from et6202' --chip z80
refuses '--for: "2" is not a time with a unit' --chip et1651 --for 2
refuses "--for needs a value" --chip et1651 --for
refuses '--pins: "data=3" is not a list such as' --chip et1651 --pins data=3
refuses "uno has no such pin" --chip et1651 --pins clk=Q7
refuses "clk and dio are both on pin 5" --chip et1651 --pins clk=5,dio=5
refuses "--mcu z80: sources run on uno" --chip et1651 --mcu z80
refuses "--fast: there is no such option" --fast
refuses "--strict=1: there is no such option" --chip et1651 --strict=1
refuses "keys.scn: only" --chip et1651 keys.scn
refuses "--strict: only" --chip et1651 -- --strict
refuses "--mcu nano: sources run on uno, esp32" --chip et1651 --mcu nano

# alike STATUS OPTION...: these options mean the same to the program and to `segsim run`.
alike() {
    exits "$1" "$clock" --chip et1651 "${@:2}"
    exits "$1" segsim run "$clock" --chip et1651 "${@:2}"
}
alike 0 --for '3,5 s' --expect-text 1203
alike 0 --for 0.01min --expect-text 1200 --pins 'CLK = 2, dat=3'
alike 0 --for 3.5s --boot-time 2s --expect-text 1201
alike 0 --for 500ms --mcu-clock 8MHz --gpio-time 10us --expect-text 1200
alike 1 --for 500ms --mcu-clock 10Hz --expect-text 1200
alike 1 --for 500ms --gpio-time 1s --expect-text 1200
alike 2 --for 0
alike 2 --gpio-time 2s
alike 2 --mcu-clock fast

exits 0 "$BUILD/tests/native/stm32/example_stm32" --chip et6226 --expect 0000
exits 0 "$BUILD/tests/native/pico/example_pico" --chip et6218r --expect ---
exits 0 "$BUILD/tests/native/esp-idf/example_esp_idf" --chip etk6207 --pins clk=18,dio=19,stb=21 \
    --expect 000.0

exits 0 segsim run "$ROOT/examples/arduino/clock.scn" "$clock"
exits 0 segsim run "$ROOT/examples/pico/keys.scn" "$BUILD/tests/native/pico/example_pico"
