#!/usr/bin/env bash
# A report says what its verdict rests on, and which of that nobody stated.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

clock=(--chip et1651 --engine native --for 300ms "$ROOT/examples/arduino/clock.ino")
exits 0 segsim run "${clock[@]}" --json report.json --junit report.xml
prints 'pins      clk=2,dio=3 (found from the traffic)'
prints 'engine    native, as uno at 16 MHz'
prints 'The MCU was taken to be uno; --mcu sets it.'
json '[.engine, .pins, .pins_source, .mcu_clock_hz, .mcu_assumed, .mcu_clock_assumed]' \
    '["native",{"clk":"2","dio":"3"},"found",16000000,true,true]' report.json
json '.assumptions | any(test("16 MHz; --mcu-clock"))' true report.json
[ "$(xmllint --xpath 'string(//property[@name="pins"]/@value)' report.xml)" = clk=2,dio=3 ] ||
    fail "JUnit lacks the pins"

exits 0 segsim run "${clock[@]}" --mcu uno --mcu-clock 8MHz --pins clk=2,dio=3,stb=4 --json -
json '[.pins, .pins_source, .mcu_clock_hz]' '[{"clk":"2","dio":"3"},"given",8000000]'
json '.assumptions | any(test("taken to be (uno|.* MHz)"))' false

# Only what was assumed is offered as the cause of a finding.
hasty=(--chip et1651 --engine native --for 400ms --gpio-time 50ns --json -
    "$ROOT/examples/troubles/fast-mcu/broken.ino")
advice='.findings[] | select(.rule == "clk-pulse-width") | [.hint | scan("--mcu[a-z-]*")]'
exits 1 segsim run "${hasty[@]}"
json "$advice" '["--mcu","--mcu-clock"]'
exits 1 segsim run "${hasty[@]}" --mcu uno --mcu-clock 16MHz
json "$advice" '[]'

exits 2 segsim run "${clock[@]}" --build other
complains '--build: this firmware is not'

exits 0 segsim run "$ROOT/examples/scenarios/et6202.scn" --json -
json '[.engine, .pins, .assumptions]' '[null,null,[]]'
