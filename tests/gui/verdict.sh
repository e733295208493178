#!/usr/bin/env bash
# The window, a scenario that it saves and `segsim run` all come to the same verdict.
# shellcheck source=tests/gui/lib.sh
source "$ROOT/tests/gui/lib.sh"

saved_command() { sed -n 's/^#   //p' "$1"; }

# This one draws nothing until its button is pressed, so no search can find its pins.
mkdir late
sed -e 's/clk = 2, dio = 3/clk = 8, dio = 9/' -e '/^    show(0, 0);/d' \
    -e 's/transfer(read, sizeof read)/0xFF/' "$ROOT/tests/gui/counter/counter.ino" >late/late.ino
options=(late --board "$ROOT/tests/gui/counter/button.ini")
open firmware,button,findings et1651 "${options[@]}" --pins clk=2,dio=3
eventually has_error_ink findings
eventually has_error_ink header
close 1
open firmware,button,findings et1651 "${options[@]}" --for 200ms
eventually grep -q FAIL stdout
point buttons 50 30
xdotool click 3 sleep 0.3 key F9
eventually test -s panel-1.scn
close 1
prints "never sent a frame on pins clk=2,dio=3"
exits 1 bash -c "$(saved_command panel-1.scn)"
prints "never sent a frame on pins clk=2,dio=3"

# The scenario is saved as it ran, and --expect-text is still judged where that ended.
printf '# Twice\nwait 300ms\nexpect grids 4\n' >first.scn
options=("$ROOT/tests/gui/counter" --board "$ROOT/tests/gui/counter/button.ini")
open firmware,button et1651 first.scn "${options[@]}" --e 00--
eventually grep -q PASS stdout
echo 'wait 1h' >first.scn
point buttons 50 30
xdotool click 3
eventually shows "06 3f 40 40"
xdotool key F9
eventually test -s panel-2.scn
close 0
[[ $(saved_command panel-2.scn) == *" --pins clk=2,dio=3 --engine binary" ]] || fail "no pins or engine"
# The waits after the scenario's own are as long as this machine took.
[ "$(sed '1,2d; 5,${/^wait /d}' panel-2.scn)" = '# Twice
wait 300ms
expect grids 4
expect text "00--"
set pin 7 low
expect text "10--"
expect display on
expect duty 14/16' ] || fail "saved: $(<panel-2.scn)"
exits 0 bash -c "$(saved_command panel-2.scn)"
prints "5 expectations met"

# Saved again, it has only the new command.
open firmware,button et1651 panel-2.scn "${options[@]}"
eventually grep -q PASS stdout
xdotool key F9
eventually test -s panel-3.scn
close 0
[ "$(saved_command panel-3.scn | cut -d' ' -f3)" = panel-3.scn ] || fail "the old command is kept"

# A rule that is broken by hand after the end does not leave the header green.
mkdir wrong
sed 's/show(0, ++presses)/transfer(figures, 1)/' "$ROOT/tests/gui/counter/counter.ino" >wrong/wrong.ino
open firmware,button et1651 wrong "${options[@]:1}" --for 300ms --strict
eventually grep -q PASS stdout
lacks_error_ink header || fail "a run that passed is shown as failing"
point buttons 50 30
xdotool click 3
eventually has_error_ink header
close 0

# This one is nearly always inside a frame, and a reset or a power cycle does not cut that short.
mkdir hasty
sed '/delay(20)/d' "$ROOT/tests/gui/counter/counter.ino" >hasty/hasty.ino
open firmware et1651 hasty
for _ in 1 2 3; do
    eventually shows "3f 3f 40 40"
    xdotool key F7
    eventually shows "00 00 00 00"
    xdotool key F6
done
eventually shows "3f 3f 40 40"
close 0

# A run that is closed before the end of --for has not passed.
open firmware,button et1651 "${options[@]}" --for 1h --engine binary
eventually shows "3f 3f 40 40"
close 1
prints "stopped before the end"

# A second display that starts late is no pass in the window, and none in what that saves.
mkdir second
sed -e 's/const int clk = 2, dio = 3/int clk = 8, dio = 9/' -e 's/transfer(read, sizeof read)/0xFF/' \
    -e 's/^    show(0, 0);/& delay(2200); clk = 4; dio = 5; show(0, 1); show(0, 2);/' \
    "$ROOT/tests/gui/counter/counter.ino" >second/second.ino
open firmware,findings et1651 second
eventually has_error_ink header
xdotool key F9
eventually test -s panel-4.scn
close 2
complains "which pins?"
exits 2 bash -c "$(saved_command panel-4.scn)"
complains "which pins?"

# The window is there while the pins are looked for, and can be closed.
mkdir busy
printf 'volatile long n;\nvoid setup() {}\nvoid loop() { n = n * 3 + 1; }\n' >busy/busy.ino
open firmware et1651 busy
close 2
complains "stopped before the run had begun"
