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
json '.sweep[1].outcome | endswith("#error not for this")' true
exits 0 segsim run --sweep "$ROOT"/examples/troubles/cold-start/{test.scn,mended.ino}

# A 5 V MCU is not put on a 3.3 V chip. But an over-voltage that was given is not swept away.
low=(--chip et1651 --vdd 3.3 "$ROOT/examples/troubles/fast-mcu/mended.ino" --for 400ms --json -)
exits 0 segsim run --sweep --mcu esp32 "${low[@]}"
json '.sweep[1] | [.options, (.command | [scan("--vdd")] | length)]' '["--mcu uno --vdd 5",1]'
exits 1 segsim run --sweep --mcu uno "${low[@]}"
json '.sweep[0].outcome' '"over-voltage"'

# One core and many give the same report. A terminal shows the progress.
exits 1 segsim run "it's lucky.scn" --sweep --json many.json
exits 1 taskset -c "$(taskset -cp $$ | grep -o '[0-9]*$')" \
    segsim run "it's lucky.scn" --sweep --json one.json
cmp -s one.json many.json || fail "the cores change the report"
[ ! -s stderr ] || fail "progress went to a file"
exits 1 script -qec "segsim run it*.scn --sweep" /dev/null </dev/null
prints 'sweep: 7 of 15'

# The pins are found again on each MCU, unless they were given.
cat >moves.ino <<'END'
#ifdef ESP32
const int CLK = 18, DIO = 19;
#else
const int CLK = 6, DIO = 7;
#endif
void pull(int pin, int level) { pinMode(pin, level ? INPUT : OUTPUT); delayMicroseconds(10); }
void setup() {
  pull(DIO, LOW);
  for (int bit = 0; bit < 9; bit++) { pull(CLK, LOW); pull(DIO, 0x140 >> bit & 1); pull(CLK, HIGH); }
  pull(CLK, LOW); pull(DIO, LOW); pull(CLK, HIGH); pull(DIO, HIGH);
}
void loop() { delay(100); }
END
on_esp32='.sweep[] | select(.options | startswith("--mcu esp32")) | [.ok, .skipped]'
exits 0 segsim run --sweep --chip et1651 moves.ino --for 300ms --json -
json "$on_esp32" '[true,false]'
exits 1 segsim run --sweep --chip et1651 moves.ino --for 300ms --pins clk=6,dio=7 --json -
json "$on_esp32" '[false,false]'

# A delay loop that only a debug build keeps is found by the other build.
cat >loop.c <<'END'
#include "stm32f1xx_hal.h"
static void move(uint16_t pin, int level)
{
    HAL_GPIO_WritePin(GPIOB, pin, level);
    for (int turn = 0; turn < 100; turn++) {}
}
int main(void)
{
    enum { CLK = GPIO_PIN_6, DIO = GPIO_PIN_7 };
    HAL_Init();
    __HAL_RCC_GPIOB_CLK_ENABLE();
    move(CLK | DIO, 1);
    HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){.Pin = CLK | DIO, .Mode = GPIO_MODE_OUTPUT_OD});
    move(DIO, 0);
    for (int bit = 0; bit < 9; bit++)
        move(CLK, 0), move(DIO, 0x140 >> bit & 1), move(CLK, 1);
    move(CLK, 0), move(DIO, 0), move(CLK, 1), move(DIO, 1);
    for (;;)
        HAL_Delay(100);
}
END
loop=(--chip et1651 --vdd 3.3 --mcu-clock 72MHz --for 100ms loop.c)
exits 1 segsim run "${loop[@]}" --sweep --json -
json '[.sweep[] | select(.options | test("given|build")) | [.options, .ok]]' \
    '[["as given",true],["--build other",false]]'
exits 1 bash -c "$(jq -r '.sweep[] | select(.options == "--build other") | .command' stdout)"
