#!/usr/bin/env bash
# options.sh COMMAND PROGRAM: every option that this command took, and what it did.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"
command=$1 program=$2

has_command "$command" || skip "this build has no segsim $command"
among() { [[ " $* " == *" $command "* ]]; }

segsim=(segsim "$command")
! among gui || segsim+=(--screenshot panel.png --size 640x400)

# try STATUS ARGUMENT...: runs the command, with its report on stdout.
try() { exits "$1" "${segsim[@]}" --json - "${@:2}"; }

# For cosim, only a mismatch is a failure.
failed=1
! among cosim || failed=0

# input NAME: the scenario, or for the commands that take none, a capture of it.
input() {
    if among check decode; then
        segsim run "$1.scn" --vcd "$1.vcd" >/dev/null || true
        echo "$1.vcd"
    else
        echo "$1.scn"
    fi
}

chip_options() {
    write_steps "chip et6202; $SHOW; wait 30ms"
    local good=(--chip et6202 --from-power-on "$(input steps)")

    try 0 "${good[@]}" --board reversed
    json '[.chip, .state.text]' '["et6202","   4321"]'
    printf '[digit]\ngrid = 3\n' >third.ini
    try 0 "${good[@]}" --board third.ini
    json .state.text '"3"'

    # The faster the oscillator, the more lines the VCD has.
    local options lines before=0
    for options in '--osc 102k' '--corner slow' '--vdd 3.3' '--corner typical' '--corner fast'; do
        try 0 "${good[@]}" "${options% *}" "${options#* }" --vcd pins.vcd
        lines=$(wc -l <pins.vcd)
        [ "$lines" -gt "$before" ] || fail "$options no longer sets the oscillator"
        before=$lines
    done
    for pin in CLK DIO STB GR{1..4} SG{1..10} SG12_GR7 SG13_GR6 SG14_GR5 K1 K2; do
        grep -Eq "^.var wire 1 \S+ $pin " pins.vcd || fail "the VCD has no $pin"
    done

    # The seed chooses the RAM that was never written.
    local unwritten=(--chip et6202 --from-power-on "$(input unwritten)")
    try 0 "${unwritten[@]}" --vcd default.vcd
    try 0 "${unwritten[@]}" --vcd zero.vcd --seed 0
    try 0 "${unwritten[@]}" --vcd other.vcd --seed 18446744073709551615
    cmp -s default.vcd zero.vcd || fail "the default seed is not 0"
    ! cmp -s zero.vcd other.vcd || fail "--seed changes nothing"

    try 0 "${good[@]}" --pullup 4.7k --capacitance 47pF
    among cosim && return
    write_steps 'chip et6202; wait 200ms; send 40; send cd 00 07'
    reports "${segsim[@]}" --json - --chip et6202 "$(input steps)" \
        --reading address-wraps --reading commands-chain
    json '.state.ram[0]' 7
}

report_options() {
    local warned=(--chip et6202 --from-power-on "$(input unwritten)")
    local broken=(--chip et6202 "$(input test-mode)")
    fails() { json ".findings[] | select(.rule == \"$1\") | .fails" "$2"; }

    try 0 "${warned[@]}"
    fails uninitialised-ram false
    try $failed "${warned[@]}" --strict
    fails uninitialised-ram true
    try $failed "${broken[@]}"
    fails test-mode true
    try 0 "${broken[@]}" --allow stuck,test-mode --allow crash
    fails test-mode false

    local good=(--chip et1651 "$(input et1651)")
    exits 0 "${segsim[@]}" "${good[@]}" --json report.json --junit report.xml
    json .ok true report.json
    xmllint --noout report.xml || fail "--junit wrote no XML"
    exits 0 "${segsim[@]}" "${good[@]}" --junit -
    xmllint --noout stdout || fail "--junit - wrote more than XML"
    exits 0 "${segsim[@]}" "${good[@]}" --vcd -
    prints enddefinitions
    among cosim && return
    try 0 "${good[@]}" --expect-text 1234
    try 1 "${good[@]}" --expect-text 1235
}

capture_options() {
    local capture=(--chip et6202 et6202.csv)
    try 0 "${capture[@]}" --pins clk=D2,dio=D0,stb=D1
    json '[.state.text, .capture.channels.clk, .capture.channels.stb]' '["1234","D2","D1"]'
    try 0 "${capture[@]}" --pins 'CLK = 2, dat = 0' --pins stb=1
    json .capture.channels.dio '"D0"'
    reports "${segsim[@]}" --json - "${capture[@]}" --sample-rate 24MHz
    json '.capture | [.sample_rate_hz, .sample_rate_source]' '[24000000,"given"]'
    try 0 "${capture[@]}" --sample-rate exact
    json .capture.sample_rate_source '"exact"'

    # Only from power-on is it known that the display was never switched on. The state
    # that cosim reports is the Verilog's, which always begins at power-on.
    write_steps 'chip et6202; wait 200ms; send 00; send 40'
    reports segsim run steps.scn --vcd dark.vcd
    reports "${segsim[@]}" --json - --chip et6202 dark.vcd --from-power-on
    json '.state | [.display_on, .duty]' '[false,0.0625]'
    reports "${segsim[@]}" --json - --chip et6202 dark.vcd
    among cosim || json .state.duty null

    # CLK dips for 20 ns, while the bus is idle.
    sed '/^#0 /a #1000 0!\n#1020 1!' "$RELEASE/inputs/et1651.vcd" >glitch.vcd
    try 0 --chip et1651 glitch.vcd --glitch-filter 50ns
    json '[.state.text, .capture.glitches]' '["1234",1]'
}

wire_options() {
    # DIO has risen 50 us after its release, unless its pull-up is weak or its load is large.
    write_steps "chip et6202; $SHOW; pin dio low; wait 5us; pin dio release; wait 50us; expect pin dio low"
    local option
    for option in --pullup={none,10M} --capacitance=100nF; do
        reports "${segsim[@]}" --json - steps.scn "$option"
        all_met
    done
    try $failed steps.scn
    none_met
    try 0 et6202.scn --for 700ms
    json .duration_ns 700000000
}

firmware_options() {
    local firmware=(--chip et6202 --vdd 3.3 --for 800ms)
    try 0 --chip et6202 --vdd 3.3 "$program"
    json '[.mcu, .state.text, .duration_ns]' '["rp2040","7234",2000000000]'

    # A frame's last step is one GPIO call and a wait of 5 us.
    local last_step='.margins[] | select(.rule == "clk-to-stb")'
    try 0 "${firmware[@]}" "$program" --gpio-time 3us --boot-time 300ms
    holds "$last_step | .shortest_ns == 8000 and .at_ns > 500e6 and .at_ns < 510e6"
    try 0 "${firmware[@]}" "$program" --mcu-clock 1MHz
    holds "$last_step | .shortest_ns > 5900"

    mkdir first second
    cp "$RELEASE"/firmware/{driver,pico_driver}.h first/
    echo 'int shape(void);' >second/shape.h
    echo 'int shape(void) { return SHAPE; }' >second/shape.c
    cat >main.c <<'EOF'
#include "pico/stdlib.h"
#include "pico_driver.h"
#include "shape.h"
int main(void) { display_begin(10, 11, 12); display_show(shape() * DEFINED); }
EOF
    try 0 "${firmware[@]}" main.c --mcu rp2040 --pins clk=10,dio=GP11,stb=12 \
        --library first --library second --define SHAPE=0x7F --define DEFINED
    json '[.mcu, .state.text]' '["rp2040","8234"]'
}

own_options() {
    case $command in
    run)
        try 0 et6202.scn --sweep
        holds '.sweep | length > 1'
        ;;
    gui)
        exits 0 segsim gui --screenshot demo.png --size 700x500 --for 300ms
        [[ $(file demo.png) == *'PNG image data, 700 x 500,'* ]] || fail "--size is not the PNG's"
        ;;
    cosim)
        try 0 --chip et1651 --random 50 --seed 3
        holds '.frame_count >= 50 and .cosim.mismatches == 0'
        ;;
    esac
}

among run || capture_options
chip_options
report_options
if among run gui cosim; then
    wire_options
    firmware_options
fi
own_options
