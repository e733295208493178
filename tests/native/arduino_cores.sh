#!/usr/bin/env bash
# What differs between the Arduino cores. Each expected value is from that core's source.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# reports RULE PATTERN: the last report has that finding, with such a message.
reports() { finding "$1" ".message | test(\"$2\")" true; }

# Constants, and what a write does to an input.
put pins/pins.ino <<'END'
void show() { Serial.print(digitalRead(4)); }
void setup() {
    Serial.begin(9600);
    const long values[] = {OUTPUT, INPUT_PULLUP, CHANGE, A0, F_CPU / 1000000};
    for (long value : values) { Serial.print(value); Serial.print(' '); }
    pinMode(4, INPUT_PULLUP); show();
    digitalWrite(4, LOW); show();
    digitalWrite(4, HIGH); pinMode(4, INPUT_PULLUP); pinMode(4, OUTPUT); show();
    digitalWrite(4, LOW); pinMode(4, INPUT_PULLUP); pinMode(4, OUTPUT); show();
    pinMode(MISSING, OUTPUT);
}
void loop() {}
END
says '1 2 1 14 16 1011' pins --mcu uno --define MISSING=A6
reports missing-setup 'uno has no digital pin 20'
says '3 5 3 36 240 1110' pins --mcu esp32 --define MISSING=24
reports missing-setup 'esp32 has no digital pin 24'
says '1 2 2 26 200 1000' pins --mcu rp2040 --define MISSING=30
reports missing-setup 'rp2040 has no digital pin 30'
says '1 2 2 0 72 1011' pins --mcu stm32f103 --define MISSING=255
json '[.findings[].rule] | index("missing-setup")' null
says '1 2 2 0 84 1110' pins --mcu stm32f401 --define MISSING=PB11
reports missing-setup 'stm32f401 has no digital pin 27'

# An AVR's waits are as long as its binary's, in cycles: 0, 13, 61, and 16384 us wraps to nearly 0.
put waits/waits.ino <<'END'
void setup() {
    pinMode(2, OUTPUT); digitalWrite(2, HIGH); delay(1); pinMode(3, OUTPUT); delay(1);
    for (int clock = 0; clock < 2; clock++) {
        digitalWrite(2, LOW); delayMicroseconds(US); digitalWrite(2, HIGH); delay(1);
    }
}
void loop() {}
END
for pair in 1:1000 2:1812.5 5:4812.5 16386:1812.5; do
    says '' waits --define "US=${pair%:*}" --gpio-time 1us
    json '.margins[] | select(.rule == "clk-pulse-width") | .shortest_ns' "${pair#*:}"
done

# Calls that need an interrupt.
put blocked/blocked.ino <<'END'
#include <Wire.h>
struct Early { Early() { EARLY; } } early;
void setup() {
    Serial.begin(9600); Wire.begin(); noInterrupts(); Serial.print('a');
    LATE; Serial.print('b');
}
void loop() {}
END
probe='Wire.beginTransmission(0x50);Wire.endTransmission()'
says '' blocked --define 'EARLY=delay(1)' --define LATE=
reports stuck 'delay\\(\\) never returns.*global constructors'
at stuck blocked.ino:2
says '' blocked --define "EARLY=Wire.begin();$probe" --define LATE=
reports stuck 'Wire never returns.*global constructors'
says ab blocked --define EARLY= --define 'LATE=delay(1000)'
reports missing-setup 'delay\\(1000\\) lasted [5-9][.0-9]* ms'
says a blocked --define 'EARLY=delay(1)' --define 'LATE=delay(1)' --mcu stm32f103
reports stuck 'interrupts are off'
says ax blocked --define EARLY= --define "LATE=$probe;Serial.print('x');delayMicroseconds(7)" --mcu rp2040
reports stuck 'delayMicroseconds\\(\\) of over 6 us never returns'

# Steps that are left out, or undone.
put steps/steps.ino <<'END'
#include <SPI.h>
#include <Wire.h>
void probe() { Wire.beginTransmission(0x50); Serial.print(Wire.endTransmission()); }
void pulse(int pin) { for (int edge = 0; edge < 4; edge++) digitalWrite(pin, edge % 2 == 0); }
void setup() { Serial.begin(9600); STEPS; Serial.print('.'); }
void loop() {}
END
# steps MCU CALLS OUTPUT MESSAGE
steps() {
    says "$3" steps --mcu "$1" --define "STEPS=$2" --for 400ms --pins clk=2,dio=3
    reports missing-setup "$4"
}
steps uno 'pulse(2)' . 'does not drive pin 2: it has had no pinMode'
steps uno 'Wire.begin();pinMode(A4,OUTPUT);pulse(A4)' . 'does not drive pin A4: the begin'
steps uno 'probe()' 2. 'no Wire.begin.*1000 kHz'
steps uno 'SPI.transfer(0)' '' 'no SPI.begin'
reports stuck 'SPI.transfer\\(\\) never returns'
steps uno 'attachInterrupt(digitalPinToInterrupt(4),loop,RISING)' . 'only on pins 2 to 3'
steps esp32 'SPI.transfer(0)' . 'no SPI.begin'
steps esp32 'Wire.begin();probe();pinMode(SDA,INPUT);probe()' 24. 'has taken one of its pins'
steps esp32 'Wire.begin();Wire.begin(16,17)' . 'already on pins 21 and 22'
steps esp32 'digitalWrite(2,1);pinMode(2,OUTPUT);digitalWrite(2,0)' . 'before its pinMode'
steps stm32f103 'Wire.begin(PA0,PA1);probe()' 4. 'cannot put its clock on pin PA1'
exits 1 segsim run --chip et1651 steps --mcu rp2040 --define 'STEPS=Wire.setSDA(7);Wire.begin()' --json -
reports crash 'arduino-pico panics'

# SPI's rate, as it starts and after a divider.
put spi/spi.ino <<'END'
#include <SPI.h>
void setup() {
    pinMode(SS, OUTPUT); digitalWrite(SS, HIGH); SPI.begin(); SPI.setDataMode(SPI_MODE3); RATE;
    delay(200); digitalWrite(SS, LOW); SPI.transfer(0x02); digitalWrite(SS, HIGH);
}
void loop() {}
END
# half_period MCU CALL NANOSECONDS
half_period() {
    says '' --chip et6202 spi --mcu "$1" --define "RATE=$2" --for 500ms
    json '.margins[] | select(.rule == "clk-pulse-width") | .shortest_ns | round' "$3"
}
divide='SPI.setClockDivider(SPI_CLOCK_DIV32)'
half_period uno '' 125
half_period uno "$divide" 1000
half_period esp32 '' 500
half_period esp32 "$divide" 1000
half_period stm32f103 '' 222
half_period stm32f103 'SPI.setClockDivider(SPI_CLOCK_DIV16)' 111
json .pins '{"clk":"PA5","dio":"PA7","stb":"PA4"}'
half_period rp2040 "$divide" 125
reports missing-setup 'no beginTransaction'

# arduino-pico runs setup1() and loop1() beside setup() and loop().
put cores/cores.ino <<'END'
void setup() { delay(25); Serial.print('a'); }
void loop() {}
void setup1() { Serial.print('b'); }
void loop1() { delay(10); if (millis() < 35) Serial.print('c'); }
END
says bccac cores --mcu rp2040 --for 100ms
