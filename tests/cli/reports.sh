#!/usr/bin/env bash
# The JSON, JUnit and terminal reports.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

xpath() {
    local seen
    seen=$(xmllint --xpath "$1" report.xml) || fail "not XML"
    [ "$seen" = "$2" ] || fail "$1 is $seen, not $2"
}

cat >fast.scn <<'END'
chip et1651
outputs push-pull
wait 1ms
timing low 2.3us high 200ns
send c0 5b 6d 7f
timing default
send 8b
END
exits 1 segsim run fast.scn --json - --junit report.xml
json '[.chip, .ok, .frame_count]' '["et1651",false,2]'
json .state '{"ram":[91,109,127,null],"display_on":true,"duty":0.625,"grids":4,"text":"258?"}'
json '.findings[0] | [.rule, .severity, .count, .first_ns, .worst_ns, .limit_ns, .source]' \
    '["clk-pulse-width","error",36,1007500,200,400,"fast.scn:5"]'
json '.findings[0].message' '"CLK high for 200 ns, ET1651 needs 400 ns"'
json '.margins[] | select(.rule == "clk-frequency") | [.shortest_ns, .limit_ns, .margin_ns]' '[2500,2500,0]'
json .bus_time '{"total_ns":207300,"mean_frame_ns":103650,"longest_frame_ns":105000}'
xpath 'string(/testsuites/@failures)' 1
xpath 'string(//testcase[failure]/@name)' clk-pulse-width
xpath 'count(//testcase) = /testsuites/@tests' true
xpath 'count(//testcase[@name="uninitialised-ram"]/system-out)' 1

# --allow and --strict
exits 0 segsim run fast.scn --allow clk-pulse-width --json -
json '[.ok, (.findings[] | .fails)]' '[true,false,false]'
exits 1 segsim run fast.scn --allow clk-pulse-width --strict
exits 0 segsim run fast.scn --allow clk-pulse-width,uninitialised-ram --strict
prints 'error (allowed): CLK high'
exits 0 segsim check --chip et1651 --strict "$ROOT/examples/rules/unproven-timing.vcd"
prints 'timing not proven'

exits 0 segsim check --chip et1651 --expect-text 1651 "$ROOT/traces/samples/et1651.vcd"
exits 1 segsim check --chip et1651 --expect-text 1650 "$ROOT/traces/samples/et1651.vcd" --json -
json '.expectations[0] | [.ok, .wanted, .seen]' '[false,"\"1650\"","\"1651\""]'

exits 1 segsim run "$ROOT/examples/rules/partial-byte.scn" --vcd cut.vcd
exits 1 segsim decode --chip et6202 cut.vcd --json - --junit report.xml
json '[.frames[0].bytes, .frames[0].meaning, .findings[0].worst]' '[[192],"address 00, then 5 stray bits",5]'
xpath 'string(//testcase[failure]/@name)' partial-byte

# The terminal lists errors first, and among them the earliest.
printf 'chip et1651\nsend 00\nsend 48\nsend 40 cut 3\n' >several.scn
exits 1 segsim run several.scn
[ "$(grep -o '\[.*\]$' stdout | xargs)" = '[test-mode] [partial-byte] [undocumented-command]' ] ||
    fail "the findings are out of order"

# Users' text stays text.
name=$'a<b>&"\xff.scn'
printf 'chip et1651\nsend 80\nexpect text "</failure>&\\"\\\\\xc2\xb5"\n' >"$name"
exits 1 segsim run "$name" --json - --junit report.xml
json '.expectations[0].wanted' '"\"</failure>&\"\\µ\""'
xpath 'string(//failure/@message)' 'wanted "</failure>&"\µ", seen "", at 0.110000 ms'
xpath 'string(//testsuite/@name)' 'segsim et1651 a<b>&"�.scn'

# Colour is for terminals.
exits 1 segsim run fast.scn
! grep -q $'\033' stdout || fail "colour in a file"
TERM=xterm NO_COLOR='' exits 1 script -qec 'segsim run fast.scn' /dev/null
prints $'\033[1;31merror:'
TERM=xterm NO_COLOR=1 exits 1 script -qec 'segsim run fast.scn' /dev/null
! grep -q $'\033' stdout || fail "colour despite NO_COLOR"

# A cause leads, even if it is only a warning. A scenario that expects a finding may send only that.
printf 'chip et6226\nwait 60ms\norder lsb-first\nsend 48 01\n' >reversed.scn
exits 1 segsim run reversed.scn
[ "$(grep -o '\[.*\]$' stdout | xargs)" = '[undocumented-command] [nothing-understood]' ] ||
    fail "the cause does not lead"
prints 'this likely follows from undocumented-command, above'
exits 1 segsim run reversed.scn --json -
json '[.findings[].cause]' '["undocumented-command",null]'
echo 'expect finding undocumented-command' >>reversed.scn
exits 0 segsim run reversed.scn --json -
finds undocumented-command

# A capture whose bytes cannot be trusted gets no verdict. This one has a sample every microsecond.
printf 'chip et6202\nwait 200ms\ntiming low 700ns high 600ns\nsend 40\nsend c0 06 00 5b 00\nsend 8f\n' >fast.scn
exits 0 segsim run fast.scn --vcd fast.vcd
awk '/^#/ { $0 = sprintf("#%.0f", int((substr($0, 2) + 999) / 1000) * 1000) } 1' fast.vcd >coarse.vcd
exits 2 segsim check --chip et6202 --sample-rate 1MHz coarse.vcd
complains 'the sample rate of 1 MHz is too low'
complains 'Capture at 5 MHz or more'
