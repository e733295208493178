#!/usr/bin/env bash
# scenarios.sh PROGRAM: scenario files of format 1 keep their meaning.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"
program=$1

# opens_whole FILE: the last report has an outcome for each line of it that expects something.
opens_whole() {
    json '.expectations | length' "$(grep -Eci '^[^#]*(expect|within) ' "$1")"
}

for name in steps writing; do
    reports segsim run format1/$name.scn --json -
    all_met
    opens_whole format1/$name.scn
done
exits 1 segsim run format1/untrue.scn --json -
none_met
opens_whole format1/untrue.scn
exits 0 segsim run format1/firmware.scn "$program" --json -
opens_whole format1/firmware.scn
misses 'chip et6202; wait serial later within 500ms; expect serial other' "$program"
misses 'chip et6202; wait 2s; expect serial "ready "' "$program"

# As editors save them.
sed 's/$/\r/' format1/writing.scn >crlf.scn
tr '\n' '\r' <format1/writing.scn >cr.scn
iconv -f UTF-8 -t UTF-16 crlf.scn >utf16.scn
iconv -f UTF-8 -t WINDOWS-1252 crlf.scn >legacy.scn
printf '\xEF\xBB\xBF' | cat - crlf.scn >marked.scn
for name in crlf cr utf16 legacy marked; do
    exits 0 segsim run $name.scn --json -
    opens_whole format1/writing.scn
done

# Each setting acts as its option does, and the option overrides it.
traffic="$SHOW; pin dio low; wait 5us; pin dio release; wait 5ms"
while read -r setting value usual; do
    write_steps "chip et6202; $traffic"
    reports segsim run steps.scn --vcd usual.vcd
    reports segsim run steps.scn --vcd option.vcd "--$setting" "$value"
    write_steps "chip et6202; $setting $value; $traffic"
    reports segsim run steps.scn --vcd setting.vcd
    reports segsim run steps.scn --vcd overridden.vcd "--$setting" "$usual"
    ! cmp -s setting.vcd usual.vcd || fail "$setting $value changes nothing"
    cmp -s setting.vcd option.vcd || fail "$setting $value is not as its option"
    cmp -s overridden.vcd usual.vcd || fail "--$setting does not override the setting"
done <<'EOF'
vdd 3.3 5
pullup 1k 10k
pullup none 10k
capacitance 220pF 100pF
EOF
meets "chip et6202; board reversed; $SHOW; expect text 1234" --board default
exits 2 segsim run et6202.scn --chip et1651

# lasts MICROSECONDS STEPS: the steps take this long, on an ET6202 that is ready for them.
lasts() {
    write_steps "chip et6202; wait 200ms; $2"
    reports segsim run steps.scn --json -
    json '.duration_ns / 1000 - 200000' "$1"
}
lasts 10 'wait 1000000ps; wait 1000ns; wait 1us; wait 1µs; wait 0.001ms; wait 0.000005s'
lasts 90060000000 'wait 1min; wait 1h; wait 1days'
lasts 6 'repeat 2; repeat 3; wait 1us; end; end'
lasts 65536 "$(printf 'repeat 2;%.0s' {1..16}) wait 1us $(printf ';end%.0s' {1..16})"

# A frame is its lead, 8 lows and 7 highs for each byte, a high between bytes, its trail and a gap.
lasts 90 'send 40'
lasts 20490 "send c0 $(printf '00 %.0s' {1..255})"
lasts 140 'send c0 06 cut 5'
lasts 490 'read 42'
lasts 250 'read 42 bytes 2'
lasts 98 'timing low 6us; send 40'
lasts 97 'timing high 6us; send 40'
lasts 165 'timing clock 50kHz; send 40'
lasts 190 'timing lead 105us; send 40'
holds '.bus_time.total_ns == 185000'
lasts 190 'timing gap 105us; send 40'
holds '.bus_time.total_ns == 85000'
lasts 90 'timing low 9us high 9us lead 9us; timing default; send 40'

shortest() { json ".margins[] | select(.rule == \"$1\") | .shortest_ns" "$2"; }
lasts 92 'timing trail 7us; send 40'
shortest clk-to-stb 7000
shortest data-setup 4000
lasts 90 'timing setup 2us; send 40'
shortest data-setup 2000
lasts 174 'timing read-wait 9us; read 42 bytes 1'
shortest read-wait 9000

# A sample that is taken a clock late sees the next bit.
meets "chip et6202; $SHOW; press ks1 k2; wait 20ms; timing sample 3us; read 42 expect 02"
write_steps "chip et6202; $SHOW; press ks1 k2; wait 20ms; timing sample 14us; read 42 expect 02"
exits 1 segsim run steps.scn --json -
holds '.expectations[0].seen | test("^[08]1$")'

# With no pull-up, only a host that drives its highs is heard.
meets "chip et6202; pullup none; outputs open-drain; outputs push-pull; $SHOW; expect text 1234"
misses "chip et6202; pullup none; outputs open-drain; $SHOW; expect text 1234"
meets "chip et6202; outputs open-drain; $SHOW; expect text 1234"
meets "chip et6202; outputs always-driven; $SHOW; read 42 expect ff"
meets "chip et6202; pullup none; pin dio low; wait 5us; pin dio release; wait 1ms; expect pin dio low;
    pin dio pullup; wait 1ms; expect pin dio high"

# A finding that is expected does not fail the run.
printf 'expect finding test-mode\n' >>test-mode.scn
exits 0 segsim run test-mode.scn

# Each name of a pin.
for pin in clk dio stb gr{1..4} sg{1..10} sg{12..14} gr{5..7} sg14_gr5 k1 k2; do
    echo "expect pin $pin low"
done >pins.scn
reports segsim run --chip et6202 pins.scn --json -
opens_whole pins.scn
