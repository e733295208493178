#!/usr/bin/env bash
# shellcheck disable=SC2119 # `finds` alone means no findings
# Sketches on the Arduino boards, with the core's own Serial, Wire and analogRead().
# shellcheck source=tests/avr/lib.sh
source "$ROOT/tests/avr/lib.sh"

# A Leonardo's Serial is USB, in both directions, and Serial1 is not mixed into it.
sketch usb <<'END'
void setup() {
    Serial.begin(9600), Serial1.begin(9600);
    while (!Serial);
    Serial1.print("elsewhere");
    for (int i = 0; i < 30; i++) Serial.print("abc");
    show(0x06);
}
void loop() { if (Serial.available()) Serial.print(Serial.read() + analogRead(A6)); }
END
printf 'chip et1651\nset pin 4 2.5V\nwait 150ms\ntype "AB"\nwait 20ms\n' >usb.scn
exits 0 segsim run usb.scn usb.ino --mcu leonardo --json -
json '[.state.text, .serial]' "[\"1\",\"$(printf 'abc%.0s' {1..30})577578\"]"

# The analogue pins beyond an Uno's, and a pin change on the Mega's port K.
sketch analog <<'END'
ISR(PCINT2_vect) { Serial.print('!'); }
void setup() {
    Serial.begin(115200), show(0x06);
    Serial.print(analogRead(A6)), Serial.print(' '), Serial.print(analogRead(LAST));
#ifdef PORTK
    PCMSK2 = 1, PCICR = _BV(PCIE2), pinMode(A8, INPUT_PULLUP);
#endif
}
void loop() {}
END
for board in nano:A7:'' mega:A15:'!'; do
    IFS=: read -r mcu last changes <<<"$board"
    printf 'chip et1651\nset pin A6 1.25V\nset pin %s high\nwait 100ms\n' "$last" >analog.scn
    sed "s/LAST/$last/" analog.ino >"$mcu.ino"
    exits 0 segsim run analog.scn "$mcu.ino" --mcu "$mcu" --json -
    json .serial "\"256 1023$changes\""
done

# Wire reads a clock chip's minutes and hours.
sketch clock <<'END'
#include <Wire.h>
void setup() {
    Serial.begin(115200), Wire.begin(), show(0x06);
    Wire.beginTransmission(0x68), Wire.write(1), Wire.endTransmission(false);
    for (Wire.requestFrom(0x68, 2); Wire.available();) Serial.print(Wire.read(), HEX);
}
void loop() {}
END
printf 'chip et1651\ndevice ds3231\ndate 2031-05-06 21:47:00\nwait 100ms\n' >clock.scn
exits 0 segsim run clock.scn clock.ino --json -
json .serial '"4721"'

# takes_over BITS SETUP MESSAGE [FLAG]: a peripheral has one of the pins that show() uses.
takes_over() {
    read -r port clk dio pins <<<"$1"
    compile "-DDDR=DDR$port" "-DCLK=$clk" "-DDIO=$dio" "${@:4}" <<<"int main(void) { $2; show(0x06), show(0x06); }"
    segsim run --chip et1651 --for 100ms --pins "$pins" main.elf >stdout && fail "it passed"
    prints "$3"
}
takes_over "C 0x20 1 clk=A5,dio=A0" 'TWCR = _BV(TWEN)' "bit-bangs pin A5, but the TWI (Wire) has taken"
takes_over "C 1 0x10 clk=A0,dio=A4" 'TWCR = _BV(TWEN)' "bit-bangs pin A4, but the TWI (Wire) has taken"
takes_over "B 0x10 1 clk=12,dio=8" 'SPCR = _BV(SPE) | _BV(MSTR)' "bit-bangs pin 12, but the SPI has taken"
takes_over "D 2 4 clk=1,dio=2" 'UCSR0B = _BV(TXEN0)' "bit-bangs pin 1, but the USART (Serial) has taken"
takes_over "D 8 1 clk=18,dio=21" 'UCSR1B = _BV(TXEN1)' "pin 18, but the USART (Serial1) has" -mmcu=atmega2560
takes_over "J 1 4 clk=15,dio=PJ2" 'UCSR3B = _BV(RXEN3)' "pin 15, but the USART (Serial3) has" -mmcu=atmega2560

# Blinking the LED on SCK is harmless.
compile <<<'int main(void) { show(0x06); DDRB = 0x2c, SPCR = 0x50; for (;;) PORTB ^= 0x20, _delay_ms(10); }'
runs 0 --for 1s
finds

# dies LINE MESSAGE <SOURCE: the sketch, which the link's optimiser has inlined, crashes there.
dies() {
    sketch dies
    exits 1 segsim run --chip et1651 --for 200ms dies.ino
    prints "$2"
    prints "dies.ino:$(($1 + 5))"
}
dies 2 "ISR(TIMER1_COMPA_vect) is missing" <<'END'
static void start_ticks() {
    TIMSK1 = _BV(OCIE1A);
}
void setup() { show(0x06); start_ticks(); }
void loop() {}
END
dies 2 "the return address was overwritten" <<'END'
volatile long number = 12345678;
__attribute__((noinline)) void format() { char text[4]; ltoa(number, text, 10); show(text[0]); }
void setup() { format(); }
void loop() {}
END
dies 2 "ran into its variables" <<'END'
volatile char table[1500];
__attribute__((noinline)) void copy() { volatile char local[600]; local[table[0]] = 1; }
void setup() { show(0x06); copy(); }
void loop() {}
END
dies 1 "ran into its heap" <<'END'
int sink(volatile int depth) { return depth ? sink(depth - 1) / depth : 1; }
void setup() { char *volatile kept = (char *)malloc(1500); show(0x06); *kept = sink(100); }
void loop() {}
END
dies 2 "by calling a null pointer" <<'END'
void (*volatile callback)();
static void notify() { callback(); }
void setup() { show(0x06); notify(); }
void loop() {}
END
dies 2 "after a wild jump" <<'END'
void (*volatile callback)() = (void (*)())0x3800;
static void notify() { callback(); }
void setup() { show(0x06); notify(); }
void loop() {}
END

# A scheduler may keep a task's stack among the variables.
compile <<'END'
uint8_t stack[100];
__attribute__((noinline)) static void task(void) { show(0x06); for (;;); }
int main(void) { SPL = (uint16_t)(stack + 99); SPH = (uint16_t)(stack + 99) >> 8; task(); }
END
runs 0
finds
