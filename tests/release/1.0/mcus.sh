#!/usr/bin/env bash
# mcus.sh SKETCH-PROGRAM: each MCU's name, the names of its pins, and sources for each platform.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"
sketch=$1
cp -r "$RELEASE"/firmware/. .

shows() { exits 0 segsim run --chip et6202 --for 800ms --expect-text 1234 --json - "$@"; }

while read -r mcu pins; do
    shows "$sketch" --mcu "$mcu" --pins "$pins"
    json .mcu "\"${mcu,,}\""
    exits 0 "$sketch" --chip et6202 --for 800ms --expect 1234 --mcu "$mcu" --pins "$pins"
done <<'EOF'
uno clk=2,dio=D3,stb=PD4,kp=A4
UNO clk=d2,dio=pd3,stb=4,kp=PB0
esp32 clk=GPIO2,dio=GPIO_NUM_3,stb=IO4
stm32f103 clk=PA2,dio=PA3,stb=PA4,kp=PB0
rp2040 clk=GP2,dio=GP3,stb=4
EOF

# Which engine runs a sketch for an Uno is left open.
shows sketch/sketch.ino --mcu uno
shows sketch --mcu esp32
json .mcu '"esp32"'
shows stm32.c
json .mcu '"stm32f103"'
shows esp_idf.c
json .mcu '"esp32"'
shows pico.c
json .mcu '"rp2040"'
