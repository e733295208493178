#!/usr/bin/env bash
# The sibling chips and their modules, as the command and scenarios name them.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

# scenario LINE...: writes them to s.scn.
scenario() { printf '%s\n' "$@" >s.scn; }

# A second source gives its original, with a note. Any other name gets the nearest part.
scenario 'wait 200ms' 'send 40'
exits 0 segsim run s.scn --chip SM1628C --json -
json '[.chip, .notes[0][:45]]' '["tm1628","SM1628C is modelled as TM1628, though it star"]'
scenario 'chip fd650' 'wait 60ms' 'send 48 00'
exits 0 segsim run s.scn
prints 'note: FD650 is modelled as TM1650'
for pair in tm1668:tm1628 TM1620B:etk6207 ch455h:tm1650 1637:tm1637 aip1638:tm1638 et6218:et6218r; do
    exits 2 segsim chips "${pair%:*}"
    complains "the nearest is ${pair#*:}."
done
exits 2 segsim chips max7219
complains 'segsim models; choose from et6202'

# Keys have the names on the module.
scenario 'chip tm1638' 'board qyf' 'press s2 s16' 'wait 20ms' 'read 42 expect 40 00 00 20' \
    'release s2 ks8 k2' 'wait 20ms' 'read 42 expect 00 00 00 00'
exits 0 segsim run s.scn
exits 2 segsim run s.scn --board led-and-key
complains 'no key "s16"; its keys run from S1 to S8'
exits 2 segsim run s.scn --board default
complains "this board's keys have no names"
printf '[board]\nbase = qyf\ncolour = green\n' >green.ini
exits 0 segsim run s.scn --board green.ini
exits 2 segsim run s.scn --board six-digit
complains 'is a module with TM1637 on it, and the chip is TM1638'

scenario 'chip tm1638' 'board jy-lkm1638' 'send c0 00 02 00 03' 'send 88' 'expect led led1 off' \
    'expect led led1.2 on' 'expect pin k3 low' 'expect pin gr8 high'
exits 0 segsim run s.scn
prints 'lit: led1.2 led2 led2.2'

# A part with no keys and no ACK, and its sixteenth grid.
scenario 'chip tm1640' 'send cf 06' 'send 88' 'expect led gr16 sg2 on' 'expect grids 16'
printf '[matrix]\ngrids = 1-16\nsegments = 1-8\n' >wide.ini
exits 0 segsim run s.scn --board wide.ini
for step in 'read 42' 'press ks1 k1'; do
    scenario 'chip tm1640' "$step"
    exits 2 segsim run s.scn
    complains 'TM1640 has no keys'
done

# The report names a board on which the text reads well.
scenario 'chip tm1637' 'send c0 06 db 4f 66' 'send 88'
exits 0 segsim run s.scn --json -
json '[.state.text, .better_board]' '["12.34??","clock"]'
exits 0 segsim run s.scn --board clock --json -
json '[.state.text, .better_board, .notes, .findings]' '["12:34",null,[],[]]'
scenario 'chip tm1637' 'send c0 4f 5b 06 7d 6d 66' 'send 88'
exits 1 segsim run s.scn --expect-text 123456
prints 'note: another board would have shown "123456": try --board six-digit'
printf 'expect text "123456"\nsend 80\n' >>s.scn
exits 1 segsim run s.scn --json -
json .better_board '"six-digit"'
exits 0 segsim run s.scn --board six-digit
exits 1 segsim run s.scn --board six-digit-10nf --json -
json '.findings[0].rule' '"slow-edge"'
