#!/usr/bin/env bash
# AVR binaries, and the names that --mcu took for them.
# shellcheck source=tests/release/1.0/lib.sh
source "$ROOT/tests/release/1.0/lib.sh"

command -v avr-gcc >/dev/null || skip "there is no avr-gcc"
printf ':02000000FFCF30\n:00000001FF\n' >idle.hex
[[ $(segsim run --chip et6202 --for 1ms idle.hex 2>&1) != *libsimavr-dev* ]] ||
    skip "this build has no simavr"

cat >main.c <<'EOF'
#include <avr/io.h>
#include <util/delay.h>
#define set_line(pin, high) (PORTB = (high) ? PORTB | 1 << (pin) : PORTB & ~(1 << (pin)))
#define make_high_output(pin) (PORTB |= 1 << (pin), DDRB |= 1 << (pin))
#define wait_us _delay_us
#define wait_ms _delay_ms
#include "driver.h"
int main(void) { display_begin(0, 1, 2); display_show(0x06); for (;;) {} }
EOF

shows() { exits 0 segsim run --chip et6202 --for 300ms --expect-text 1234 "$@"; }

while read -r core pins names; do
    avr-gcc -mmcu="$core" -DF_CPU=16000000L -std=gnu11 -Os -I"$RELEASE/firmware" main.c -o main.elf
    avr-objcopy -O ihex main.elf main.hex
    shows main.elf --pins clk=PB0,dio=PB1,stb=PB2
    for mcu in "$core" $names; do
        shows main.hex --mcu "$mcu" --pins "$pins"
    done
done <<'EOF'
atmega2560 clk=53,dio=52,stb=51 mega
atmega32u4 clk=17,dio=15,stb=16 leonardo micro
attiny85 clk=0,dio=1,stb=2
atmega328p clk=8,dio=9,stb=10 uno nano
EOF
shows main.hex --pins clk=8,dio=9,stb=10 --mcu-clock 16MHz --boot-time 1ms
