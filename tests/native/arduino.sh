#!/usr/bin/env bash
# The Arduino port.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# On an AVR the latch is the pull-up, and INPUT clears it. Elsewhere they are apart.
put pins/pins.ino <<'END'
void show() { Serial.print(digitalRead(5)); }
void setup() {
    Serial.begin(9600);
    digitalWrite(5, HIGH); show();
    pinMode(5, OUTPUT); show();
    pinMode(5, INPUT); show();
    pinMode(5, OUTPUT); show();
    digitalWrite(5, LOW); pinMode(5, INPUT_PULLUP); show();
    pinMode(5, OUTPUT); show();
#ifdef ESP32
    pinMode(5, OUTPUT_OPEN_DRAIN); digitalWrite(5, HIGH); show();
    pinMode(5, OUTPUT_OPEN_DRAIN | PULLUP); show();
    pinMode(34, OUTPUT); digitalWrite(34, HIGH); Serial.print(digitalRead(34));
    xTaskCreate([](void *) { vTaskDelay(5); Serial.printf(" task %d", (int)millis()); vTaskDelete(NULL); },
                "", 2048, NULL, 1, NULL);
#else
    DDRB |= _BV(PB1); PORTB = 2; Serial.print(digitalRead(9)); PINB = 2; Serial.print(PINB);
#endif
}
void loop() {}
END
says 11001110 pins
says '010110010 task 5' pins --mcu esp32
finding missing-setup .message '"pinMode(34, OUTPUT) did nothing: the ESP32'"'"'s pins 34 to 39 are inputs only, with no pull-ups"'

put core/core.ino <<'END'
const char first[] PROGMEM = "flash";
const char *const table[] PROGMEM = {first};
const int numbers[] PROGMEM = {-5};
template <class T> void say(T value) { Serial.print(value); Serial.print(' '); }
void setup() {
    char text[40];
    Serial.print("lost");
    Serial.begin(9600);
    say(B00101); say(word(1, 2)); say(min(3, 4.5)); say(abs(-2L)); say(round(2.6) % 2);
    say(map(5, 0, 10, 0, 100)); say(random(1000)); say(random(10, 20)); say(F("f"));
    say((char *)pgm_read_word(&table[0])); say(pgm_read_word(&numbers[0]));
    say(itoa(-255, text, 10)); say(ltoa(-1, text, 16)); say(dtostrf(3.14159, 6, 2, text));
    Serial.print(-1, HEX); Serial.print(5, BIN); Serial.println(-0.999, 2);
    String s = String("  Ab") + 12 + 'c' + 1.5 + " ";
    s.trim(); say(s); say(s.length()); say(s.indexOf("12")); say(s.lastIndexOf('1'));
    say(s.substring(2, 4).toInt()); s.replace("1", "<>"); s.remove(0, 1); s.toUpperCase(); say(s);
    s += s; say(s.endsWith(".50")); s = 42; say(s == "42"); say(String(255, HEX)); say(7 + s);
    Serial.flush();
    unsigned long start = millis();
    say(Serial.parseInt()); say((millis() - start) / 10); Serial.flush();
    start = millis();
    for (int n = 0; n < 160; n++) Serial.write('.');
    Serial.print((millis() - start) / 2);
}
void loop() {}
END
says "5 258 3.00 2 1 50 807 19 f flash -5 -255 ffffffff   3.14 FFFFFFFF101-1.00|Ab12c1.50 9 2 5 12 B<>2C<>.50 1 1 ff 742 0 100 $(printf '.%.0s' {1..160})49" core
complains "Serial was used before Serial.begin()"

# Wire returns the real ACK, and KP interrupts when a key is pressed.
put wire/wire.ino <<'END'
#include <Wire.h>
volatile bool pressed;
int send(int command, int data) { Wire.beginTransmission(command >> 1); Wire.write(data); return Wire.endTransmission(); }
void setup() {
    Serial.begin(9600); Wire.begin(); Wire.setClock(400000);
    Serial.print(send(0x48, 0));
    delay(60);
    for (int place = 0; place < 4; place++) Serial.print(send(0x68 + 2 * place, 0x06));
    send(0x48, 0x19);
    attachInterrupt(digitalPinToInterrupt(2), [] { pressed = true; }, FALLING);
}
void loop() {
    while (!pressed);
    pressed = false;
    Wire.requestFrom(0x4f >> 1, 1);
    Serial.print(' '); Serial.print(Wire.read(), HEX);
}
END
printf 'chip et6226\nwait 200ms\npress ks2 gr3\nwait 200ms\nrelease all\nwait 200ms\npress ks1 gr1\nwait 200ms\n' >keys.scn
says '20000 4E 44' keys.scn wire --pins kp=2 --boot-time 0
json .state.text '"1111"'
finds during-reset
at during-reset wire.ino:3
says '00000 4E 44' keys.scn wire --pins clk=22,dio=21,kp=2 --mcu esp32 --boot-time 70ms --capacitance 10nF
finds marginal-edge
says 22222 keys.scn wire --pins clk=5,dio=6
finds stuck

# An AVR's SPI runs at the next rate down that it has, and lets go of MOSI if that is an input.
put spi/spi.ino <<'END'
#include <SPI.h>
void frame(void *bytes, size_t size) {
    digitalWrite(SS, LOW); SPI.transfer(bytes, size); digitalWrite(SS, HIGH);
}
void setup() {
    delay(200); SPI.begin(); SPI.beginTransaction(SPISettings(RATE, LSBFIRST, SPI_MODE3));
    byte mode = 0x00, data[] = {0xc0, 0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, 0}, on = 0x8f;
    frame(&mode, 1); frame(data, sizeof data); frame(&on, 1);
    SPI.setClockDivider(SPI_CLOCK_DIV128); delay(20); Serial.begin(9600);
    digitalWrite(SS, LOW); SPI.transfer(0x42); pinMode(MOSI, INPUT);
    Serial.print(SPI.transfer(0)); digitalWrite(SS, HIGH);
}
void loop() {}
END
printf 'chip et6202\npress ks2 k1\nwait 400ms\nexpect text "1234"\nexpect serial "8"\n' >key.scn
exits 0 segsim run key.scn spi --define RATE=1500000 --json -
finds
json '.margins[] | select(.rule == "clk-pulse-width") | .shortest_ns' 500
exits 1 segsim run --chip et6202 spi --define RATE=4000000 --json -
finding clk-pulse-width .worst_ns 125
at clk-pulse-width spi.ino:3
