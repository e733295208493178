#!/usr/bin/env bash
# Skipping idle time changes no edge, no serial byte, no register and no byte of RAM.
# shellcheck source=tests/avr/lib.sh
source "$ROOT/tests/avr/lib.sh"

# Every 13 ms, at an ever different point of the wait, timer 1's handler sums all of RAM. The
# registers, the flags and the return address are on the stack by then. Each sum feeds the next.
sketch waits <<'END'
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <util/delay.h>
volatile uint16_t sum;
extern "C" __attribute__((used)) void sum_ram() {
    uint16_t next = sum + TCNT1;
    for (uint8_t *byte = (uint8_t *)RAMSTART; byte <= (uint8_t *)RAMEND; byte++) next += (next << 2) + *byte;
    sum = next;
    OCR1A = 26000 + next % 1024;
}
#define EACH(op, list) ".irp r," list "\n" op " \\r\n.endr\n"
ISR(TIMER1_COMPA_vect, ISR_NAKED) {
    asm(EACH("push", "0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31")
        "in r0, 0x3f\npush r0\nclr r1\ncall sum_ram\npop r0\nout 0x3f, r0\n"
        EACH("pop", "31,30,29,28,27,26,25,24,23,22,21,20,19,18,17,16,15,14,13,12,11,10,9,8,7,6,5,4,3,2,1,0")
        "reti");
}
volatile uint32_t latest, turns, total;
void done() { Serial.println(sum); show(sum & 0x7f); }
void setup() {
    Serial.begin(115200);
    TCCR1A = 0, TCCR1B = _BV(WGM12) | 2, OCR1A = 26000, TIMSK1 = _BV(OCIE1A);
    pinMode(7, INPUT_PULLUP);
    analogWrite(3, 77);
}
#define WHILE(condition, ...) { uint32_t ms = millis(), us = micros(); while (condition) { __VA_ARGS__; } } done()
void loop() {
    delay(70), done();
    WHILE(millis() - ms < 70, );
    WHILE(micros() - us < 70123, );
    WHILE((int32_t)(us + 70001 - micros()) > 0, latest = micros());
    WHILE(micros() - us < 70000 && millis() - ms < 99 && !Serial.available(), digitalWrite(13, digitalRead(7)));
    WHILE(millis() - ms < 30, if (TCNT0 == 99) turns++);
    WHILE(millis() - ms < 30, if (micros() & 256) latest = 1);
    WHILE(millis() - ms < 30, turns++);
    WHILE(millis() - ms < 30, total += TCNT0);
    WHILE(millis() - ms < 30, uint8_t now = TCNT0; if ((uint8_t)(now - latest) > 1) turns++; latest = now);
    WHILE(millis() - ms < 30, if (TCNT2 < 50) turns++);
    WHILE(millis() - ms < 30, if (TIFR2 & 1) TIFR2 = 1, turns++);
    WHILE(millis() - ms < 30, latest = TCNT1);
    WHILE(millis() - ms < 30, sleep_mode());
    wdt_enable(WDTO_15MS);
    WHILE(millis() - ms < 50, wdt_reset());
    wdt_disable();
    _delay_ms(40), delayMicroseconds(16000), _delay_us(40), done();
    WHILE(millis() - ms < 20, analogRead(0));
}
END
printf 'chip et1651\nwait 370ms\nset pin 7 low\nwait 20ms\ntype "x"\nwait 1400ms\n' >waits.scn

for mcu in uno mega; do
    exits 0 segsim run waits.scn waits.ino --mcu $mcu --pins clk=8,dio=9 --json skipped.json --vcd skipped.vcd
    SEGSIM_AVR_NO_SKIP=1 exits 0 segsim run waits.scn waits.ino --mcu $mcu --pins clk=8,dio=9 \
        --json stepped.json --vcd stepped.vcd
    json '[.engine, (.serial | split("\n") | unique | length > 17)]' '["avr",true]' stepped.json
    cmp skipped.json stepped.json || fail "the skip changed the $mcu's RAM or serial output"
    cmp skipped.vcd stepped.vcd || fail "the skip moved the $mcu's edges"
done

# Most of the commonest waits is indeed skipped.
for wait in 'delay(500)' 'for (uint32_t ms = millis(); millis() - ms < 500;)'; do
    sketch share <<<"void setup() { show(0x06); } void loop() { $wait; }"
    SEGSIM_AVR_SHOW_SKIP=1 exits 0 segsim run --chip et1651 --pins clk=8,dio=9 --for 1200ms share.ino
    grep -qE '^skipped [89][0-9]%' stderr || fail "$wait: $(cat stderr)"
done

# Each instruction of a month would take days.
for wait in 'sleep_mode()' '_delay_ms(1000)' ''; do
    compile -Os <<<"int main(void) { show(0x06); sei(); for (;;) $wait; }"
    exits 0 segsim run --chip et1651 --pins clk=2,dio=3 --for "$([[ $wait = _* ]] && echo 1day || echo 30days)" main.elf
done
