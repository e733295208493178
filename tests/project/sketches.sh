#!/usr/bin/env bash
# A sketch as the Arduino IDE builds it: its boards, its size, and the choice of engine.
# shellcheck source=tests/project/lib.sh
source "$ROOT/tests/project/lib.sh"
need_avr

put facts/facts.ino <<'END'
extern "C" int fromAssembly();
void setup() {
    Serial.begin(115200);
    while (!Serial) {}
    long facts[] = {sizeof(int), F_CPU / 1000000, NUM_ANALOG_INPUTS, RAMEND, fromAssembly()};
    for (long fact : facts) { Serial.print(fact); Serial.print(' '); }
}
void loop() {}
END
printf '.global fromAssembly\nfromAssembly: ldi r24, 42\nldi r25, 0\nret\n' >facts/part.S
briefly_says '2 16 6 2303 42 ' facts
ran_on avr uno
assumes "MCU was taken to be uno"
briefly_says '2 16 8 2303 42 ' facts --mcu nano
does_not_assume "MCU was taken"
briefly_says '2 16 16 8703 42 ' facts --mcu mega
briefly_says '2 16 12 2815 42 ' facts --mcu leonardo
ran_on avr leonardo
refused "no board of Arduino's AVR core has an atmega644" facts --mcu atmega644

# Only -flto makes this delay vanish, and the finding is on the user's line, in another tab.
put quick/quick.ino <<<'void setup() { DDRD = 0x1c; PORTD = 0x1c; delay(200); PORTD = 0x0c; pulse(); PORTD = 0x1c; } void loop() {}'
put quick/tab.ino <<'END'
void pulse() {
    for (byte bit = 0; bit < 8; bit++) {
        PORTD &= ~4;
        delayMicroseconds(1);
        PORTD |= 4;
        delayMicroseconds(20);
    }
}
END
exits 1 segsim run --chip et6202 quick --for 300ms --json -
finding clk-pulse-width .worst_ns 125
at clk-pulse-width tab.ino:5

# The engine.
printing 'sizeof(int)' | put size/size.ino
briefly_says '4 ' size --engine native
does_not_assume "AVR binary"
briefly_says '4 ' size --gpio-time 1us
assumes "not as an AVR binary: --gpio-time was given"
says '4 ' size --for 601s --pins clk=2,dio=3
assumes "over ten minutes"
refused "--gpio-time is for sources" size --engine binary --gpio-time 1us
refused "--engine binary builds only for an AVR" size --engine binary --mcu esp32
SEGSIM_ARDUINO_CORE=/nowhere briefly_says '4 ' size
assumes "arduino-core-avr"
SEGSIM_ARDUINO_CORE=/nowhere refused "arduino-core-avr" size --engine binary

{ echo '#include <climits>' && printing INT_MAX; } | put hosted/hosted.ino
briefly_says '2147483647 ' hosted
ran_on native uno
assumes "avr-gcc cannot build it (no library has climits)"
refused "climits: No such file" hosted --engine binary
complains "no C++ standard library"

# Each of these would run natively. The first fits an ATmega328P, but not beside its boot loader.
too_big() {
    { echo "$1" && printing "$2"; } | put big/big.ino
    refused "too big for uno" big "${@:4}"
    complains "$3"
}
too_big 'const char a[30700] PROGMEM = {1};' 'pgm_read_byte(a + millis())' "the most is 32256"
too_big 'volatile char a[2000];' 'a[millis()] + 0' "2048 bytes of RAM"
briefly_says '0 ' big --mcu mega
refused "too big" big --for 1h
too_big 'const char a[30000] PROGMEM = {1}, b[30000] PROGMEM = {2};' \
    'pgm_read_byte((millis() ? a : b) + millis())' "32256 bytes of flash"
too_big 'volatile char a[40000];' 'a[millis()]' "too large"

# A board that gives no limit for its RAM has none.
put tiny/tiny.ino <<<'void setup() {} void loop() {}'
briefly_says '' tiny --mcu attiny85
ran_on avr attiny85

# All of src/ is compiled, whatever its folders are called.
{ echo 'int logged();' && printing 'logged()'; } | put nested/nested.ino
put nested/src/debug/log.cpp <<<'int logged() { return 7; }'
briefly_says '7 ' nested

# A folder that was renamed still gives the sketch its handlers and its assembly.
put tick-master/tick.ino <<'END'
extern "C" int fromAssembly();
volatile bool ticked;
void setup() { Serial.begin(115200); TIMSK2 = 1; while (!ticked) {} Serial.print(fromAssembly()); }
void loop() {}
END
put tick-master/timer.cpp <<<$'#include <Arduino.h>\nextern volatile bool ticked;\n  ISR (TIMER2_OVF_vect) { ticked = true; }'
put tick-master/old.cpp <<<$'#if 0\nISR(TIMER2_OVF_vect) {}\n#endif\nbroken'
cp facts/part.S tick-master
briefly_says 42 tick-master
