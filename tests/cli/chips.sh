#!/usr/bin/env bash
# Several chips in one run: from the command line, a scenario or a board file.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

cp "$ROOT/tests/cli/two_chips.ino" .
texts='[.chips[] | [.name, .chip, .state.text]]'
all='[["left","et6202","1111"],["right","et6202","2222"],["small","et1651","3333"]]'
chips=(--chip left=et6202 --chip right=et6202 --chip small=et1651)
pins=left.stb=4,right.stb=8
xpath() { [ "$(xmllint --xpath "$1" report.xml)" = "$2" ] || fail "$1 is not $2"; }

# With firmware. The pins that are left out are found.
cat >keys.scn <<'END'
chip left et6202
chip right et6202
chip small et1651
wait right text "2222" within 1s
expect LEFT text "1111"
press right ks1 k2
wait serial "right 2" within 200ms
press left ks1 k1
wait serial "left 1" within 200ms
release all
wait serial "right 0" within 200ms
expect small text "3333"
expect no finding no-ack
END
exits 0 segsim run keys.scn two_chips.ino --pins $pins \
    --json report.json --junit report.xml --vcd pins.vcd
prints 'right: ET6202'
prints 'pins      clk=2,dio=3,stb=8'
json "$texts" "$all" report.json
json '[.state.text, .pins.stb, .chips[2].pins]' '["1111","4",{"clk":"5","dio":"6"}]' report.json
json '[.expectations, .chips[].expectations] | map(length)' '[7,1,1,1]' report.json
xpath 'count(//testcase[@name="data-setup"])' 3
xpath 'string(//property[@name="small.text"]/@value)' 3333

# Its VCD has a scope for each chip, and is a capture of them all.
[ "$(grep -c '^.scope' pins.vcd)" = 3 ] || fail "not three scopes"
grep '^#' pins.vcd | cut -c2- | sort -cnu || fail "the times are out of order"
exits 0 segsim check "${chips[@]}" pins.vcd --json -
json "$texts" "$all"
json '[.chips[].frames_digest]' "$(jq -c '[.chips[].frames_digest]' report.json)"
exits 0 segsim decode "${chips[@]}" pins.vcd --json -
json '[.frames[:13][].name[:1]] | add' '"llllrrrrssslr"'
exits 0 segsim decode --chip a=et6202 --chip b=et6202 pins.vcd \
    --pins clk=left.CLK,dio=left.DIO,a.stb=right.STB,b.stb=left.STB
prints ' a  C0 5B'
exits 2 segsim check --chip a=et6202 --chip b=et6202 pins.vcd \
    --pins clk=left.CLK,dio=left.DIO,stb=left.STB
complains 'a and b are on the very same channels'
exits 2 segsim check "${chips[@]}" - <pins.vcd
complains 'it must be a file'

# A fault of the second chip is its own, and fails the run.
exits 1 segsim run "${chips[@]}" two_chips.ino --pins $pins --for 400ms \
    --define RIGHT_LIGHT=0x48 --json report.json --junit report.xml
prints 'error: right: '
json '[.ok, .findings, .chips[].ok]' '[false,[],true,false,true]' report.json
xpath 'string(//testcase[failure][@name="test-mode"]/@classname)' segsim.right.rules

# A board file holds the same, and each chip's LEDs.
cat >three.ini <<'END'
[bus]
capacitance = 50pF
[pins]
left.stb = 8
right.stb = 4
small.clk = 5
[chip left]
chip = et6202
[digit]
grid = 1
[chip right]
chip = et6202
[chip small]
chip = et1651
base = reversed
END
exits 0 segsim run --board three.ini two_chips.ino --for 400ms --expect-text small=3333 --json -
json '[.chips[].state.text]' '["2","1111","3333"]'
exits 1 segsim run --board three.ini two_chips.ino --for 400ms --pins $pins \
    --board right=reversed --expect-text right=9 --expect-text 1
prints 'failed: right: --expect-text'
prints 'seen   "   2222"'
prints '1 of 2 expectations failed'

# With no firmware, each chip has lines of its own. A chip may be named as a keyword is.
cat >alone.scn <<'END'
chip display et6226
chip b tm1637
board b clock
wait 30ms
send display 68 06
send display 48 01
send b 40
send b c0 06 db 4f 66 00 00
send b 88
expect b text "12:34"
expect display display on
power b cycle
expect display ram 00 06
expect b display off
END
exits 1 segsim run alone.scn --sweep --json -
json '[.expectations[].ok] | all' true
json '.sweep[] | select(.options == "--corner slow") | .outcome | test("^display: during-reset")' true
grep -v '^expect\|^power' alone.scn >silent.scn
exits 1 segsim run silent.scn --sweep --json -
json '.sweep[1].command | test("--expect-text .?display=1.* --expect-text b=12:34")' true

exits 0 segsim run "$ROOT/examples/boards/two-modules.scn" --strict

refuses() {
    exits 2 segsim run "${@:2}"
    complains "$1"
}
refuses 'two chips are named a' --chip a=et6202 --chip A=et1651 two_chips.ino
refuses 'so the ET1651 needs a name too' --chip a=et6202 --chip et1651 two_chips.ino
refuses '"1" cannot name a chip' --chip 1=et6202 two_chips.ino
refuses 'past the limit of 8 chips' --chip={a..i}=et6202 two_chips.ino
refuses 'for lefft, but no chip has that name; the chips are left, right' keys.scn --pins lefft.stb=4
refuses 'keys.scn:3: the scenario is for ET1651, but --chip says TM1637' keys.scn --chip small=tm1637
refuses 'three.ini:3: [pins] belongs in the board file of the whole run' keys.scn --board left=three.ini
for step in 'press ks1 k1' 'release ks1 k1' 'expect text 1' 'send 40'; do
    printf 'chip a et6202\nchip b et6202\n%s\n' "$step" >bad.scn
    refuses "bad.scn:3: which chip? After \"${step%% *}\", put a or b" bad.scn
done
