#!/usr/bin/env bash
# Virtual time: what calls and loops cost, and that idling is normal.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# A START, and two clocks with back-to-back edges.
cat >edges.ino <<'END'
void setup() {
    pinMode(2, OUTPUT); digitalWrite(2, HIGH); pinMode(3, OUTPUT);
    for (int clock = 0; clock < 2; clock++) {
        digitalWrite(2, LOW);
        digitalWrite(2, HIGH);
    }
}
void loop() {}
END
# costs NANOSECONDS BOOT_MILLISECONDS OPTION...
costs() {
    exits 1 segsim run --chip et1651 edges.ino --json - --for 500ms "${@:3}"
    json '.margins[] | select(.rule == "clk-pulse-width") | [.shortest_ns, (.at_ns / 1e5 | floor) / 10]' "[$1,$2]"
}
costs 4562.5 66
costs 200 180 --mcu ESP32
costs 1250 2.5 --mcu stm32f103
costs 700 10 --mcu rp2040
costs 9125 66 --mcu-clock 8MHz
costs 700 5 --mcu esp32 --gpio-time 700ns --boot-time 5ms

# A long loop that counts takes four cycles a turn, unless a compiler would drop it. In the first
# 2 ms of a pause it takes twelve, which adds 1.3 ms.
put loops/loops.ino <<'END'
void report() { static unsigned long last; Serial.print((micros() - last + 500) / 1000); Serial.print(' '); last = micros(); }
void nested() { for (volatile int i = 0; i < 100; i++) for (volatile int j = 0; j < 100; j++); }
void setup() {
    Serial.begin(1000000); delay(257); report();
    for (volatile long n = 0; n < 2000000; n++); report();
    for (long n = 0; n < 40000; n++) asm volatile(""); report();
    for (long n = 0; n < 40000; n++); report();
    for (int n = 0; n < 4; n++) { digitalWrite(13, n & 1); nested(); } report();
    for (unsigned long start = millis(); millis() - start < 250;); report();
    for (unsigned long start = micros(); micros() - start < 40000;); report();
}
void loop() {}
END
says '257 501 11 0 15 249 40 ' loops --for 2s

# Idling takes no time to speak of: each of these would otherwise run for hours.
put idle/idle.ino <<'END'
#include <TimerOne.h>
volatile bool rang;
volatile unsigned long spins;
void ring() { rang = true; if (IDLE == 1) Serial.println(millis() / 1000); }
void setup() {
    Serial.begin(115200);
    pinMode(7, INPUT_PULLUP);
    Timer1.attachInterrupt(ring, 36000000000);
    if (IDLE == 1) while (1);
    if (IDLE == 2) while (!rang);
}
void loop() {
    spins++;
    digitalWrite(13, digitalRead(7));
    if (rang && IDLE > 1) Serial.println(millis() / 1000);
    rang = false;
}
END
for idle in 1 2 3; do
    says '36000|72000|' idle --define IDLE=$idle --mcu rp2040 --for 25h
done

# A polling loop sees every millisecond.
put polls/polls.ino <<'END'
unsigned long seen, last;
void setup() { Serial.begin(115200); }
void loop() {
    if (millis() == last) return;
    last = millis();
    if (++seen % 100000 == 0) Serial.println(last);
}
END
says '100000|200000|' polls --mcu esp32 --for 250s

# The same edges on every run, however a scenario cuts the time up.
printf 'chip et1651\nwait 210ms\n' >whole.scn
{ echo 'chip et1651' && printf 'wait 70us\n%.0s' {1..3000}; } >sliced.scn
for scenario in whole sliced; do
    exits 0 segsim run $scenario.scn "$BUILD/tests/native/arduino/example_clock" --vcd $scenario.vcd
done
cmp whole.vcd sliced.vcd || fail "slicing moved the edges"

# A wait of 1 us that is out of step with the counter may end almost at once.
cat >short.ino <<'END'
void setup() {
    pinMode(2, OUTPUT); digitalWrite(2, HIGH); delay(1); pinMode(3, OUTPUT); delay(1);
    for (int clock = 0; clock < 2; clock++) { digitalWrite(2, LOW); delayMicroseconds(US); digitalWrite(2, HIGH); delay(1); }
}
void loop() {}
END
for pair in 1:1 2:0; do
    says '' short.ino --mcu esp32 --mcu-clock 400MHz --gpio-time 50ns --define "US=${pair%:*}"
    json '[.findings[] | select(.rule == "assumed-timing")] | length' "${pair#*:}"
done
