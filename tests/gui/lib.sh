# shellcheck shell=bash
# A real window, under Xvfb: the pointer and the keyboard go in, and the pixels are read back.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"
pixels=$1

unset WAYLAND_DISPLAY SDL_VIDEODRIVER
export XDG_RUNTIME_DIR=$SCRATCH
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

# open CARDS CHIP[:BOARD] ARGUMENT...: the window fills the screen, as no window manager adds a
# border. CARDS is as for gui_pixels.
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

# point CARD X Y: in hundredths of the card.
point() {
    local x y
    read -r x y < <("$pixels" card "${panel[@]}" "$@")
    xdotool mousemove "$x" "$y"
}

ink() { "$pixels" ink "${panel[@]}" "$1" Xvfb_screen0; }
has_error_ink() { seen=$(ink "$1") && [ "${seen#* }" -gt 0 ]; }
lacks_error_ink() { ! has_error_ink "$1"; }
