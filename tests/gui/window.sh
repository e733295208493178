#!/usr/bin/env bash
# The board's keys and the demo's controls, in a real window.
# shellcheck source=tests/gui/lib.sh
source "$ROOT/tests/gui/lib.sh"

exits 2 env -u DISPLAY segsim gui
complains "no display"
complains "--screenshot"

# Clicks and keys reach a running sketch.
open files et1651 "$ROOT/tests/gui/keys.ino" --json report.json
eventually shows "40 40 40 3f"
click 3 1
eventually shows "4f 40 40 06"
xdotool key 2
eventually shows "5b 40 40 5b"

# And they do so in a window of another size.
xdotool windowsize "$window" 700 450
panel=(et1651 700 450 files)
eventually shows "5b 40 40 5b"
click 1 1
eventually shows "06 40 40 4f"
close 0
json .state.text '"1--3"' report.json

# The window stays open when a scenario ends, and the exit status is the scenario's.
printf 'chip et6202\nwait 200ms\nsend 00\nsend 40\nsend c0 06 00 5b 00 4f 00 66 00\nsend 8f\n' >1234.scn
echo 'expect text "4321"' >>1234.scn
open files et6202 1234.scn
eventually shows "06 5b 4f 66"
close 1

# The demo answers to keys, on the chip with the slowest key scan.
open demo et6226 --json report.json
click 5 3 3
eventually shows "00 6d 40 4f"
xdotool key Up Up Up Up Up Up Up Down Down
click 5 3 3
xdotool key w
eventually shows "00 5b 40 5b"
close 0
json '[.ok, .state.duty]' '[true,0.75]' report.json

# A module's keys stand in its own order, and the demo names them: S14 and S7.
open demo tm1638:qyf --board qyf
click 6 2 3
eventually shows "6d 06 66 00"
xdotool keydown e
eventually shows "6d 07 00 00"
xdotool keyup e
close 0
