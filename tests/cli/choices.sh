#!/usr/bin/env bash
# The help, the messages, the completion and the man page name every chip, board and MCU.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"
# shellcheck source=cli/completion.bash
source "$ROOT/cli/completion.bash"

segsim --help >help
[ "$(wc -L <help)" -le 96 ] || fail "the help has a line that is too long"

# offers OPTION NAME...: its choices include these, and all are in the help and the completion.
offers() {
    local name
    COMP_WORDS=(segsim run "$1" '') COMP_CWORD=3
    _segsim segsim '' "$1"
    for name in "${@:2}"; do
        [[ " ${COMPREPLY[*]} " == *" $name "* ]] || fail "$1 does not complete to $name"
    done
    for name in "${COMPREPLY[@]}"; do
        grep -qw -- "$name" help || fail "$name is not in the help"
    done
}

mapfile -t chips < <(segsim chips | cut -d' ' -f1)
offers --chip "${chips[@]}"
offers --board default clock reversed bargraph matrix
offers --mcu uno nano mega leonardo micro esp32 stm32f103 stm32f401 stm32f411 rp2040
offers --corner slow typical fast
offers --engine auto native binary
offers --device ds3231 ds1307
offers --pullup none
offers --sample-rate exact

# completes WANTED WORD...: the last word has this one completion.
completes() {
    COMP_WORDS=(segsim "${@:2}") COMP_CWORD=$(($# - 1))
    _segsim segsim "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    [ "${COMPREPLY[*]}" = "$1" ] || fail "${*:2} completes to ${COMPREPLY[*]}"
}
printf '[env:uno]\n[env:lolin32]\n' >platformio.ini
completes lolin32 run --env l
completes --watch gui --wa
completes slow-edge run --allow slow
completes key-bits-on-rise check --reading key-bits-on-r
completes tm1637 run --chip left = tm1637
completes native run --engine = n
completes tm1620 run --chip = left = tm1620
completes 'default other' run --build =
completes "${chips[*]}" run --chip left =
completes tm1651 chips tm1651
completes '' chips tm1651 tm
completes '' rules --j

# Files are offered where one can stand, and only of the right kind.
mkdir qlib
touch quiet.ini quiet.scn
completes quiet.scn run quiet.s
completes quiet.scn run --strict quiet.s
completes quiet.ini run --board qu
completes quiet.scn run --vcd quiet.s
completes qlib run --library q
completes '' run --vdd q
completes '' run --chip q

exits 2 segsim run --engine avr
complains "binary is the one"

exits 2 segsim check "$ROOT/traces/samples/et6202.vcd"
for chip in "${chips[@]}"; do
    complains "$chip"
done

# A wrapped line of the help is part of its option's paragraph in the man page.
cat >wrapped <<'END'
#!/bin/sh
printf '%s\n' '  --chip CHIP           one, two,' '                        three or four'
END
chmod +x wrapped
echo @HELP@ >template
exits 0 cmake -DSEGSIM=./wrapped -DTEMPLATE=template -DPAGE=page -P "$ROOT/cmake/ManPage.cmake"
grep -qx 'one, two, three or four' page || fail "the man page breaks a wrapped line"
