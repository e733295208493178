#!/usr/bin/env bash
# Each step does what it says, and each expectation can fail.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

lit='chip et6226\nwait 60ms\nsend 68 06\nsend 6a db\nsend 6c 4f\nsend 6e 6d\nsend 48 41\n'

play() { printf '%b\n' "$2" >test.scn && exits "$1" segsim run test.scn --json -; }
holds() { play 0 "$lit$1"; }

# fails STEPS WANTED SEEN: the last line fails, with these two sides.
fails() {
    play 1 "$lit$1"
    json '[.expectations[] | select(.ok | not) | [.line, .wanted, .seen]]' \
        "$(jq -cn --argjson line "$(wc -l <test.scn)" '[[$line] + $ARGS.positional]' --args "$2" "$3")"
}

holds 'expect text "12.35"\nexpect text "I2.3S  "'
fails 'expect text "1235"' '"1235"' '"12.35"'
fails 'expect text "12.3"' '"12.3"' '"12.35"'
holds 'expect ram 01 db 4f'
fails 'expect ram 02 4f 6e' '4F 6E' '4F 6D'
fails 'power cycle\nexpect ram 00 00' 00 '??'
holds 'expect duty 4/8\nexpect duty 0.5\nexpect duty 50%'
fails 'expect duty 10/16' 10/16 8/16
holds 'expect grids 4\nexpect display on'
fails 'expect grids 5' '5 grids' '4 grids'
fails 'expect display off' off on
holds 'expect led gr1 sg2 on\nexpect led digit2.dp on\nexpect led digit1.a off'
fails 'expect led gr2 dp off' off on
fails 'power cycle\nwait 60ms\nsend 48 01\nexpect led gr1 sg1 off' off 'RAM that was never written'
holds 'read 4f expect 2e'
fails 'read 4f expect 44' 44 2E
holds 'expect frame-time under 200us'
fails 'expect frame-time under 100us' 'frames under 100 us' 'one of 195.206 us'

# KP falls on a press, and rises on the read.
holds 'send 48 09\nexpect pin kp high\npress ks1 gr1\nwait 100ms\nexpect pin dp_kp low\nread 4f\nexpect pin kp high'
fails 'expect pin clk low' low high

# Findings: one that is expected does not fail the run.
holds 'send 68 06 cut 4\nexpect finding partial-byte\nexpect no finding test-mode'
fails 'expect finding partial-byte' 'a finding of partial-byte' none
fails 'send 00\nexpect no finding undocumented-command' 'no undocumented-command' \
    'command 00 is not in the ET6226 datasheet'

# Waiting ends as soon as the text is there.
holds 'send 48 45\npress ks1 gr1\nwait text "12.35" within 10 s'
json '.duration_ns < 200000000' true
fails 'send 48 45\npress ks7 gr1\nwait text "12.35" within 30 days' '"12.35"' '""'

blinks='repeat 3\nsend 48 40\nwait 100ms\nsend 48 41\nwait 300ms\nend\n'
holds "${blinks}expect display blinking\nexpect led digit1.b blinking every 400ms"
fails "${blinks}expect display blinking every 1s" 'blinking every 1 s' 'blinking every 400.4 ms'
fails "${blinks}wait 1s\nexpect display blinking" blinking 'steadily on'
fails "${blinks}expect led digit1.a blinking" blinking 'steadily off'
fails 'repeat 50\nsend 48 40\nsend 48 41\nwait 50ms\nend\nexpect display blinking' blinking 'steadily on'

play 1 "${lit}repeat 2\nrepeat 3\nsend 68 06\nend\nexpect text \"\"\nend"
json '[.frame_count, .expectations[0].failures]' '[11,2]'

# Raw pins: command 80 by hand.
clock='pin clk low\nwait 1us\npin clk high\nwait 1us\n'
play 0 "chip etk6207\nwait 200ms\npin stb low dio low\nrepeat 7\n${clock}end\npin dio high\n${clock}pin stb high\nwait 1us\nread 42"
json '[.frame_count, .findings]' '[2,[]]'

# STB that is low from boot is no early command.
play 0 "chip et6202\npin stb low dio low\nwait 200ms\nrepeat 8\n${clock}end\npin stb high"
json '[.frame_count, .findings]' '[1,[]]'

# A glitch is a clock too many: C0 06 becomes C0 0C.
play 1 'chip et6202\nwait 200ms\nglitch 20ns after 9 clocks\nsend c0 06\nexpect ram 00 0c'
json '[.expectations[0].ok, .findings[0].rule, .findings[0].worst_ns]' '[true,"clk-pulse-width",20]'

holds 'power off\nsend 48 01\nexpect display off\npower on\nwait 60ms\nsend 48 01\nexpect text "????"'
holds 'press ks1 gr2 ks2 gr2\nwait 100ms\nread 4f expect 7d\nrelease ks1 gr2\nwait 100ms\nread 4f expect 4d'

# Standard input, and --for.
printf 'send 40\n' | exits 0 segsim run --chip et1651 - --for 1s --json -
json .duration_ns 1000000000
