#!/usr/bin/env bash
# Devices, the date, pin levels and typed text reach the firmware, from scenarios and board files.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

sketch=(--chip et1651 "$ROOT/tests/cli/surroundings.ino")
cat >world.scn <<'END'
date 2031-05-06 12:34:58
device ds3231
wait serial "58 34 12 3 6 5 31 nack high" within 500ms
set pin 7 low
wait serial "low" within 200ms
set pin 7 4.5 V
type "12\n"
wait serial "high 12\n" within 300ms
set pin 7 0V
wait serial "low" within 200ms
set pin 7 release
date 2024-02-29T23:59:59
wait serial "0 0 0 6 1 3 24 nack high" within 1500ms
END
exits 0 segsim run world.scn "${sketch[@]}"

cat >world.ini <<'END'
[mcu]
devices = ds1307, i2c@3c
date = 2031-05-06 12:34
type = "a ; b # \"c\"\n"  ; a comment
[levels]
7 = low
A0 = 2.5V
[pins]
clk = 2
dio = 3
END
exits 0 segsim run --board world.ini "${sketch[@]}" --device DS1307 --for 300ms --json -
json '.serial | [startswith("0 34 12 3 6 5 31 ack low "), contains("a ; b # \"c\"\n")]' '[true,true]'
json .pins_source '"given"'

# The board's pins are an MCU's, so a capture does not take them for channels.
exits 0 segsim check --chip et1651 --board world.ini "$ROOT/traces/samples/et1651.vcd"

# refuses FILE LINES MESSAGE
refuses() {
    local option=()
    [[ $1 == *.scn ]] || option=(--board)
    printf '%b\n' "$2" >"$1"
    exits 2 segsim run "${sketch[@]}" "${option[@]}" "$1"
    complains "$1:$3"
}
refuses bad.scn 'wait 1h\nset pin 77 low' '2: uno has no pin 77'
refuses bad.scn 'set pin 7 1' '1: "1" is not low, high, release, or a voltage'
refuses bad.scn 'set pin 7 512V' '1: "512V" is not low'
refuses bad.scn 'date 2031-02-29' '1: "2031-02-29" is not a date'
refuses bad.scn 'date 2031-05-06 24:00' '1: "2031-05-06 24:00" is not a date'
refuses bad.scn 'date 06.05.2031' '1: "06.05.2031" is not a date'
refuses bad.scn 'type ""' '1: an empty text'
refuses bad.scn 'wait 1s\ndevice ds3231' '2: device must come before the first step'
refuses bad.scn 'device bmp280' '1: '
refuses bad.ini '[levels]\n77 = low' '2: uno has no pin 77'
refuses bad.ini '[buttons]\nUp = 77' '2: uno has no pin 77'
refuses bad.ini '[buttons]\nUp = 7 1' '2: "1" is not low, high'
refuses bad.ini '[pins]\nclock = 2' '2: "clock" is not a setting of [pins]'
refuses bad.ini '[chip]' '1: [chip] needs a name'

for step in 'set pin 7 low' 'type a' 'date 2031-05-06' 'device ds3231'; do
    printf '%s\nsend 40\n' "$step" >alone.scn
    exits 2 segsim run --chip et1651 alone.scn
    complains 'alone.scn:1: there is no firmware'
done
