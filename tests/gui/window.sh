#!/usr/bin/env bash
# A real window, under Xvfb: the pointer and the keyboard go in, and the pixels are read back.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"
pixels=$1

unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER
export XDG_RUNTIME_DIR=$SCRATCH
exits 2 segsim gui
complains "no display"
complains "--screenshot"

command -v Xvfb >/dev/null || skip "no Xvfb"
command -v xdotool >/dev/null || skip "no xdotool"

# eventually COMMAND...: tries until it succeeds, for long enough to suit a very busy machine.
eventually() {
    local deadline=$((SECONDS + 120))
    until "$@"; do
        ((SECONDS < deadline)) || fail "never so: $* (last seen: ${seen:-nothing})"
        [ -z "${program:-}" ] || kill -0 "$program" 2>/dev/null || fail "segsim ended early"
        sleep 0.05
    done
}

trap 'jobs -pr | xargs -r kill || true; wait; rm -rf "$SCRATCH"' EXIT
Xvfb -displayfd 3 -nolisten tcp -noreset -screen 0 1000x700x24 -fbdir . 3>display 2>xvfb.log &
eventually test -s display
DISPLAY=:$(<display)
export DISPLAY
# Xlib and D-Bus keep what they allocate until the end.
export ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}detect_leaks=0

find_window() { window=$(xdotool search --onlyvisible --name '^segsim$'); }

# open demo|files CHIP[:BOARD] ARGUMENT...: the window fills the screen, as no window manager adds a border.
open() {
    panel=("$2" 1000 700 "$1")
    segsim gui --size 1000x700 --chip "${2%:*}" "${@:3}" >stdout 2>stderr &
    program=$!
    eventually find_window
    xdotool windowfocus --sync "$window"
}

# close STATUS
close() {
    local status=0
    xdotool key Escape
    wait "$program" || status=$?
    [ "$status" = "$1" ] || fail "exit $status, not $1"
}

# shows SEGMENTS: the screen has these bytes' segments lit in the first four digits.
shows() { seen=$("$pixels" digits "${panel[@]}" Xvfb_screen0) && [ "$seen" = "$1" ]; }

# click KS K [BUTTON]: down and up at once, which is far shorter than a key scan.
click() {
    local x y
    read -r x y < <("$pixels" key "${panel[@]}" "$1" "$2")
    xdotool mousemove "$x" "$y" click "${3:-1}"
}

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
