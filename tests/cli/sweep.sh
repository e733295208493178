#!/usr/bin/env bash
# --sweep finds where a driver breaks, and its commands reproduce that.
# shellcheck source=tests/lib.sh
source "$ROOT/tests/lib.sh"

exits 0 segsim run --sweep "$ROOT/examples/scenarios/et6226.scn" --json -
json '[.sweep[].ok] | [length, all]' '[16,true]'

# This one waits long enough only for a typical chip, and sends data straight after its command.
cat >"it's lucky.scn" <<'END'
chip et6226
wait 30ms
send 68 06 5b
send 48 01
END
exits 0 segsim run "it's lucky.scn"
exits 1 segsim run "it's lucky.scn" --sweep --corner typical --json - --junit report.xml
json '[.sweep[] | select(.ok | not) | .options]' '["--corner slow","--reading last-data-wins"]'
json '.sweep[] | select(.options == "--corner slow") | .outcome | startswith("during-reset")' true
[ "$(xmllint --xpath 'count(//failure)' report.xml)" = 2 ] || fail "JUnit lacks the failures"

jq -r '.sweep[] | "\(if .ok then 0 else 1 end) \(.command)"' stdout >commands
while read -r status command; do
    exits "$status" bash -c "$command"
done <commands
exits 1 segsim run "it's lucky.scn" --sw --corn typical --js=-
json '.sweep[] | select(.options == "--corner slow") | .command | test("--(sw|corn |js)")' false

exits 1 segsim run "it's lucky.scn" --sweep
prints '--corner slow                       BREAKS   during-reset'
prints 'FAIL: holds in 14 of 16 runs'

# Firmware is built again for each MCU. One that it is not written for is no failure.
printf '#ifdef ESP32\n#error not for this\n#endif\n' | cat - "$ROOT/examples/arduino/clock.ino" >clock.ino
exits 0 segsim run --sweep --chip et1651 clock.ino --for 500ms --json -
json '[.sweep[] | select(.options | startswith("--mcu")) | [.options, .skipped]]' \
    '[["--mcu esp32 --boot-time 66ms",true],["--mcu stm32f103",false],["--mcu stm32f401",false],["--mcu stm32f411",false],["--mcu rp2040",false]]'
exits 0 segsim run --sweep "$ROOT"/examples/troubles/cold-start/{test.scn,mended.ino}

# A 5 V MCU is not put on a 3.3 V chip. But an over-voltage that was given is not swept away.
low=(--chip et1651 --vdd 3.3 "$ROOT/examples/troubles/fast-mcu/mended.ino" --for 400ms --json -)
exits 0 segsim run --sweep --mcu esp32 "${low[@]}"
json '.sweep[1] | [.options, (.command | [scan("--vdd")] | length)]' '["--mcu uno --vdd 5",1]'
exits 1 segsim run --sweep --mcu uno "${low[@]}"
json '.sweep[0].outcome' '"over-voltage"'
