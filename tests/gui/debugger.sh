#!/usr/bin/env bash
# Finding a fault in a real window: the timeline, the lists, the bus view, the MCU's controls,
# --watch, and saving a scenario.
# shellcheck source=tests/gui/lib.sh
source "$ROOT/tests/gui/lib.sh"

looks_like() { seen=$(ink "$1") && [ "$seen" = "$2" ]; }
differs_from() { ! looks_like "$@"; }

# changes CARD XDOTOOL-ARGUMENT...
changes() {
    local before
    before=$(ink "$1")
    xdotool "${@:2}"
    eventually differs_from "$1" "$before"
}

# A capture that shows 1111, 2222 and 3333 for 200 ms each. The twos are sent too fast.
digits() { printf 'send c0 %s %s %s %s\n' "$1" "$1" "$1" "$1"; }
{
    printf 'chip et1651\npullup 470\nwait 10ms\nsend 40\n%s\nsend 8f\nwait 200ms\n' "$(digits 06)"
    printf 'timing low 300ns high 300ns setup 50ns lead 100ns trail 100ns\n%s\n' "$(digits 5b)"
    printf 'timing default\nwait 200ms\n%s\nsend 00\nsend 40 cut 3\nwait 190ms\nsend 8f\n' "$(digits 4f)"
} >three.scn
exits 1 segsim run three.scn --vcd three.vcd
open findings et1651 three.vcd
eventually grep -q FAIL stdout
eventually shows "4f 4f 4f 4f"
eventually has_error_ink bus

point timeline 10 60
xdotool mousedown 1
eventually shows "06 06 06 06"
eventually lacks_error_ink bus
point timeline 35 60
eventually shows "5b 5b 5b 5b"
xdotool mouseup 1 key Prior
eventually shows "06 06 06 06"
xdotool key Next
eventually shows "5b 5b 5b 5b"
xdotool key End
eventually shows "4f 4f 4f 4f"

# The first finding comes before any of the twos have arrived.
point findings 50 25
xdotool click 1
eventually shows "06 06 06 06"
eventually has_error_ink bus
changes findings click 5
changes bus key F8
point bus 30 50
changes bus click 5
xdotool mousedown 1
changes bus mousemove_relative 60 0
xdotool mouseup 1 key End
eventually shows "4f 4f 4f 4f"

# Four rows down the list is the frame with the twos.
point frames 50 30
changes frames click --repeat 4 --delay 1 5
xdotool click 1
eventually shows "5b 5b 5b 5b"
close 1

# With --watch, a compile error leaves the window open, and a save runs the sketch.
cp "$ROOT/tests/gui/counter/counter.ino" good.txt
mkdir counter
sed 's/void loop/vod loop/' good.txt >counter/counter.ino
options=(counter/counter.ino --board "$ROOT/tests/gui/counter/button.ini")
open firmware,button et1651 "${options[@]}" --watch
eventually has_error_ink display
cp good.txt counter/counter.ino
eventually shows "3f 3f 40 40"

# A click that takes no time is still seen.
point buttons 50 30
xdotool mousedown 1 mouseup 1
eventually shows "06 3f 40 40"
xdotool key F5
eventually shows "3f 3f 40 40"

# The button, a typed line, a reset, a power cycle and a key are saved, and give the same run.
changes serial key Return
xdotool type 79
xdotool key BackSpace Return Escape
eventually shows "3f 07 40 40"
xdotool key F6
eventually shows "3f 3f 40 40"
xdotool key F7
eventually shows "00 00 00 00"
point buttons 50 30
xdotool click 3
eventually shows "06 3f 40 40"
click 3 1
eventually shows "06 3f 40 4f"
xdotool key space F9
eventually grep -qs 'expect text "10-3"' panel-1.scn
close 0
grep '^frames' stdout >by-hand.txt
for step in 'type "7\n"' 'reset mcu' 'power cycle' 'set pin 7 low' 'press ks3 k1'; do
    grep -qF "$step" panel-1.scn || fail "not saved: $step"
done
exits 0 bash -c "$(sed -n 's/^#   //p' panel-1.scn)"
prints "3 expectations met"
prints "$(<by-hand.txt)"
