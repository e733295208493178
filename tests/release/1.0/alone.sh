#!/usr/bin/env bash
# alone.sh PROGRAM: the command line of a program on the ports that is run with no segsim.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"
program=$1

# The program shows 1234 from about 0.2 s, and 7234 from about 1.2 s. A run lasts 2 s by default.
exits 0 "$program" --chip et6202
prints 'display: "7234"'
prints later
[ "$(tail -n 1 stdout)" = PASS ] || fail "the last line is not PASS"
exits 1 "$program" --chip et6202 --expect 1234
[ "$(tail -n 1 stdout)" = FAIL ] || fail "the last line is not FAIL"

# spellings NAME: each beginning of the name, as none began another option's.
spellings() {
    local length
    for ((length = 1; length <= ${#1}; length++)); do echo "--${1:0:length}"; done
}

# takes NAME VALUE STATUS ARGUMENT...: in each spelling, with a space or an equals sign.
takes() {
    local option
    for option in $(spellings "$1"); do
        exits "$3" "$program" "${@:4}" "$option" "$2"
        exits "$3" "$program" "${@:4}" "$option=$2"
    done
}
takes chip ET6202 0 --expect 7234
takes for 500ms 0 --chip et6202 --expect 1234
takes expect 7234 0 --chip et6202
takes expect 1234 1 --chip et6202
takes mcu rp2040 0 --chip et6202
takes pins clk=2,dio=3,stb=4 0 --chip et6202 --expect 7234
takes pins clk=12,dio=13,stb=14 1 --chip et6202 --expect 7234

# An MCU of 3.3 V under a chip at 5 V is a warning.
for option in $(spellings strict); do
    exits 1 "$program" --chip et6202 "$option"
    prints '[logic-level]'
done
for option in $(spellings help); do
    exits 0 "$program" "$option"
    prints --chip
done

# The number was read by strtod().
for time in 500000us 500MS 0.5s .5S 1.s +0.5s ' 0.5s' 5e-1s 0x200ms; do
    exits 0 "$program" --chip et6202 --for "$time" --expect 1234
done
for pins in stb=4 stb=GP4,clk=gpio2 'dio=3,' kp=5 clk=9,clk=2 ''; do
    exits 0 "$program" --chip et6202 --pins "$pins" --expect 7234
done
for chip in etk6207 et6218r et1651 et6226; do
    reports "$program" --chip $chip --for 300ms
done

# Of an option that is given twice, the last counts.
exits 0 "$program" --chip et1651 --chip et6202 --for 2s --for 500ms --expect 9 --expect 1234 \
    --pins clk=9 --pins clk=2 --

exits 2 "$program"
exits 2 "$program" --chip no-such-chip
exits 2 "$program" --chip et6202 --no-such-option
exits 2 "$program" --chip et6202 --mcu no-such-mcu
