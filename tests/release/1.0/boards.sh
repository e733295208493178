#!/usr/bin/env bash
# Board files of format 1 keep their meaning. Colours and the name are in colours.sh.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"

# board 'LINE; LINE...': makes board.ini, for an ET6202.
board() { tr ';' '\n' <<<"[board]; chip = et6202; $1" >board.ini; }

exits 0 segsim run format1/everything.scn --json -
all_met
# GR1 lights eight LEDs of 10 mA.
json '[.chip, .peak_ma]' '["et6202",80]'
exits 2 segsim run format1/everything.scn --chip et1651

sed 's/$/\r/' format1/everything.ini | iconv -f UTF-8 -t UTF-16 >utf16.ini
exits 0 segsim run format1/everything.scn --board utf16.ini

board 'base = clock; [lamp extra]; led = gr1 sg9; [colon]; led = gr1 sg10'
meets "board board.ini; $SHOW; send c1 03 db; expect text 12:34:; expect led extra on; expect led colon2 on"
board 'segment-current = 0.02A'
meets "board board.ini; $SHOW; expect text 1234"
json .peak_ma 100

# Each electrical key acts as its option does, and the option and a scenario's setting override it.
traffic="$SHOW; pin dio low; wait 5us; pin dio release; wait 5ms"
while read -r section key value usual; do
    board "[$section]; $key = $value"
    write_steps "$traffic"
    reports segsim run steps.scn --vcd usual.vcd --chip et6202
    reports segsim run steps.scn --vcd option.vcd --chip et6202 "--$key" "$value"
    reports segsim run steps.scn --vcd key.vcd --board board.ini
    reports segsim run steps.scn --vcd overridden.vcd --board board.ini "--$key" "$usual"
    ! cmp -s key.vcd usual.vcd || fail "$key = $value changes nothing"
    cmp -s key.vcd option.vcd || fail "$key = $value is not as its option"
    cmp -s overridden.vcd usual.vcd || fail "--$key does not override the file"
    [ "$key" != osc ] || continue
    write_steps "$key $usual; $traffic"
    reports segsim run steps.scn --vcd overridden.vcd --board board.ini
    cmp -s overridden.vcd usual.vcd || fail "a scenario's $key does not override the file"
done <<'EOF'
board vdd 3.3 5
board osc 100k 51k
bus pullup 1k 10k
bus pullup none 10k
bus capacitance 220pF 100pF
EOF

# Without diodes, three keys at the corners of a rectangle press the fourth.
corners="board board.ini; $SHOW; press ks1 k1 ks1 k2 ks2 k1; wait 20ms; read 42 expect"
for pair in yes:0b true:0b no:1b false:1b; do
    board "[keys]; diodes = ${pair%:*}"
    meets "$corners ${pair#*:}"
done

# presses STATUS FITTED KEY: a key that is not fitted cannot be pressed.
presses() {
    board "[keys]; fitted = $2"
    write_steps "$SHOW; press $3"
    exits "$1" segsim run steps.scn --board board.ini
}
presses 0 all 'ks10 k2'
presses 2 none 'ks1 k1'
presses 0 'ks1 k1 ks2 k2' 'ks2 k2'
presses 2 'ks1 k1 ks2 k2' 'ks2 k1'
printf '[keys]\nfitted = ks1, ks3\n' >one-column.ini
exits 0 segsim run et1651.scn --board one-column.ini

# A key that bounces for a second is seen open in that second, and closed after it.
held="board board.ini; $SHOW; press ks1 k1; repeat 40; wait 25ms; read 42 expect 01; end"
board '[keys]; bounce = 0'
meets "$held"
board '[keys]; bounce = 1s'
misses "$held"
meets "board board.ini; $SHOW; press ks1 k1; wait 1020ms; read 42 expect 01"

# A digit's list may leave places empty, and one segment may be wired elsewhere.
board '[digit]; grid = 2; segments = - 2 4; [digit]; grid = 1; a = gr2 sg1; [digit]; grid = 3; g = -; d = none'
meets "board board.ini; $SHOW; expect text 177"

# The limits: 98 elements, a name of 15 bytes and a line of 197.
board "[icon FIFTEEN-LETTERS]; $(printf '%-190sgr1 sg2' 'led ='); $(printf '[lamp]; led = gr1 sg1;%.0s' {1..97})"
meets "board board.ini; $SHOW; expect led FIFTEEN-LETTERS on; expect led lamp97 off"
