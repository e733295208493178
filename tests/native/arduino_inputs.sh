#!/usr/bin/env bash
# A sketch's inputs follow the scenario.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

put inputs/inputs.ino <<'END'
#include <Wire.h>
volatile int presses;
void setup() {
    Serial.begin(9600); Wire.begin(); pinMode(2, INPUT_PULLUP);
    attachInterrupt(digitalPinToInterrupt(2), [] { presses++; }, FALLING);
}
void loop() {
    if (!Serial.available()) return;
    unsigned long start = millis();
    String line = Serial.readStringUntil('\n');
    Serial.print(line.length()); Serial.print(' '); Serial.print((millis() - start + 2) / 5);
    Wire.beginTransmission(0x68); Wire.write(2); Wire.endTransmission(false); Wire.requestFrom(0x68, 1);
    Serial.printf(" %d %d %d %x\n", presses, digitalRead(2), analogRead(A0), Wire.read());
}
END
cat >inputs.scn <<'END'
chip et1651
device ds3231
date 2031-05-06 17:34:00
wait 300ms
type "\n"
wait 100ms
set pin 2 low
wait 10ms
set pin 2 release
wait 10ms
set pin 2 low
set pin A0 1.1V
type "twenty letters long.\n"
wait 100ms
END
says '0 0 0 1 0 17|20 4 2 0 225 17|' inputs.scn inputs --pins clk=4,dio=5
says '0 0 0 1 0 17|20 4 2 0 1365 17|' inputs.scn inputs --pins clk=4,dio=5 --mcu esp32

# What does not fit in the buffer while the sketch is busy is lost.
put busy/busy.ino <<'END'
void setup() { Serial.begin(115200); delay(500); Serial.print(Serial.available()); }
void loop() {}
void serialEvent() { Serial.print(Serial.readString()[0]); }
END
printf 'chip et1651\nwait 200ms\ntype "%s"\nwait 2s\n' "$(printf 'x%.0s' {1..100})" >busy.scn
says 63x busy.scn busy
