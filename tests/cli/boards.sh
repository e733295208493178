#!/usr/bin/env bash
# Built-in boards, and board files.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

cat >digits.scn <<'END'
chip et6226
wait 60ms
send 68 06
send 6a db
send 6c 4f
send 6e 66
send 48 01
END
shows() {
    exits 0 segsim run digits.scn --board "$1" --json -
    json .state.text "\"$2\""
}
shows default 12.34
shows CLOCK 12:34
shows reversed 432.1
exits 0 segsim run digits.scn --board bargraph
prints '    . # # . . . .'
exits 0 segsim run digits.scn --board matrix
prints '    O O . O O . O O'

# Upside down, scrambled, and with one segment on another grid.
cat >odd.ini <<'END'
[digit]
grid = 4
segments = 4 5 6 1 2 3 7
[digit]
grid = gr3
[digit]
grid = 1
a = gr2 dp
END
shows odd.ini h37

cat >cells.ini <<'END'
[matrix m]
grids = 2-1
segments = 1-3
rows = segments
[bar]
leds = gr1 sg1, gr1 sg2
[lamp power]
led = gr2 sg8
END
printf 'expect led %s\n' 'm.1.1 on' 'm.1.2 off' 'm.3.1 off' 'm.3.2 on' 'bar.1 off' 'bar.2 on' 'power on' |
    cat digits.scn - >cells.scn
exits 0 segsim run cells.scn --board cells.ini
prints 'lit: power'

# The command line wins over the file.
printf '[bus]\ncapacitance = 10 nF\n' >slow.ini
exits 1 segsim run digits.scn --board slow.ini
exits 0 segsim run digits.scn --board slow.ini --capacitance 100pF
printf '[board]\nchip = et1651\nsegment-current = 40mA\n' >bright.ini
printf 'board bright.ini\nsend c0 7f 00 00 00\nsend 88\n' >bright.scn
exits 0 segsim run bright.scn --json -
json '.findings[0] | [.rule, .worst, .limit, .unit]' '["over-current",280,200,"mA"]'

# As people save them.
printf '\xef\xbb\xbf; title\r\n\r\n [BOARD] \r\n\tBase\t=\t"Clock" # hours\r\nColor = #00ff00\r\n[Keys]\r\nbounce = 2,5 \xc2\xb5s\r\n' >saved.ini
shows saved.ini 12:34
iconv -f UTF-8 -t UTF-16LE saved.ini >wide.ini
shows wide.ini 12:34

refuses() {
    printf '%b' "$2" >bad.ini
    exits 2 segsim run digits.scn --board bad.ini
    complains "bad.ini:$1"
}
refuses ' the board file has no sections' ''
refuses '1: a section such as [board] must come' 'colour = red\n'
refuses '1: [digits] is not a section' '[digits]\n'
refuses "1: a section's line must end with ]" '[digit\n'
refuses '1: the digit has no LEDs' '[digit]\n[digit]\ngrid = 1\n'
refuses '1: no mode of ET6226 can light an LED between GR5 and SG1' '[digit]\ngrid = 5\n'
refuses '2: "grid 1" is neither' '[digit]\ngrid 1\n'
refuses '2: "gird" is not a setting' '[digit]\ngird = 1\n'
refuses '2: "15" is not a segment' '[digit]\nsegments = 1 15\n'
refuses '3: grid is given twice' '[digit]\ngrid = 1\ngrid = 2\n'
refuses '3: the board already has a "a"' '[icon a]\nled = gr1 sg1\n[lamp a]\nled = gr1 sg2\n'
refuses '2: the board is for ET1651, but the chip is ET6226' '[board]\nchip = et1651\n'
refuses '2: this segsim reads format 1 only' '[board]\nformat = 2\n'
refuses '2: ET6226 has no key "ks8 gr1"' '[keys]\nfitted = ks8 gr1\n'
refuses '2: the line is past the limit' "[board]\nname = $(printf 'x%.0s' {1..300})\n"
refuses '13: the board is past the limit of 128 elements' \
    "$(printf '[matrix]\\ngrids = 1-4\\nsegments = 1-8\\n%.0s' 1 2 3 4 5)"

printf '[keys]\nfitted = ks1 gr1\n' >one-key.ini
printf 'chip et6226\npress ks2 gr1\n' >press.scn
exits 2 segsim run press.scn --board one-key.ini
complains 'press.scn:2: the board has no key fitted there'
