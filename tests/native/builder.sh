#!/usr/bin/env bash
# From a user's files to a program: sketches, compilers and their messages.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

export TMPDIR=$SCRATCH/temporary
mkdir "$TMPDIR"

# Functions are used before their definitions, in every way that the Arduino IDE allows.
{ printf '\xef\xbb\xbf' && sed 's/$/\r/'; } <<'END' | put "my tabs/my tabs.ino"
#define SHOUT(x) viaMacro(x)
const char *braces = "} void fake() { \" /*", *raw = R"x(}")x";
void (*table[])() = {inTable};
struct Early { int scaled; int go() { return inClass(); } };
void setup() {
    Serial.begin(9600);
    Serial.print(twice(2)); Serial.print(twice(1.25)); SHOUT('!'); table[0]();
    Serial.print(Early().go()); Serial.print(otherTab()); Serial.print(larger(3, 7));
    Serial.print(withDefault(1, 2)); Serial.print(*pointer()); Serial.print(fromFile());
#ifdef MISSING
    unknown(Missing());
#endif
}
struct Late { int n; };
void loop() { static bool done; if (!done) Serial.println(scaled(Late{4})); done = true; }
int twice(int x) { return 2 * x; }
double twice(double x) { return 2 * x; }
static void viaMacro(char c) { Serial.print(c); }
void inTable() { Serial.print('t'); }
int inClass() { return 5; }
int scaled(Late late) { return 10 * late.n; }
template <class T> T larger(T a, T b) { return a > b ? a : b; }
int withDefault(int a, int b = max(1, 2)) { return a + b; }
const char *
pointer() /* { */
{ return "p"; }
#ifdef MISSING
void unknown(Missing) {}
#endif
END
echo 'extern "C" int fromC(); int otherTab() { return 6; } int fromFile() { return fromC(); }' >"my tabs/b.ino"
echo '#include <Arduino.h>
int fromC(void) { int class = HIGH; return class + 7; }' >"my tabs/plain.c"
says '42.50!t5673p840|' "my tabs/my tabs.ino"
says '42.50!t5673p840|' "my tabs"

# What a vendor's build lets pass, and names that only the host's C library has taken.
cat >loose.ino <<'END'
unsigned long time; int index, y1, min, read, write, signal, link, clock;
typedef uint16_t uint;
byte narrow[] = {-1};
int forgetful() { index++; }
void setup() { char *text = "ok"; int *p = (void *)0; forgetful(); Serial.begin(9600);
    Serial.print(text); Serial.print(index); Serial.print(LEVEL); Serial.print(FLAG); }
void loop() {}
END
echo 'void setup() { broken } void loop() {}' >another_sketch.ino
says ok171 loose.ino --define LEVEL=7 --define FLAG

# Messages name the user's file and line, after a prototype too.
printf 'void setup() { later(); }\nvoid loop() {}\nvoid later()\n{\n    nonsense();\n}\n' | put bad/bad.ino
exits 2 segsim run --chip et1651 bad/bad.ino
complains "bad/bad.ino:5:5: error: "
complains "bad.ino: this does not compile"
[ ! -s stdout ] || fail "a compile error went to standard output"
printf 'void setup() { *(volatile int *)0 = later(); }\nvoid loop() {}\nint later() { return 1; }\n' |
    put crash/crash.ino
exits 1 segsim run --chip et1651 crash/crash.ino --json -
at crash crash.ino:1

# What the ports lack fails to build.
rejects() {
    put "unsupported/$1" <<<"$2"
    exits 2 segsim run --chip et1651 "unsupported/$1"
    complains "$3"
    rm -r unsupported
}
rejects a.ino 'ISR(TIMER1_OVF_vect) {}' "give segsim the .elf"
rejects a.ino 'volatile uint8_t *port = &PORTB;' "error"
rejects a.c $'#include <avr/io.h>\nint main() { PORTB = 1; }' "give segsim the .elf"
rejects a.c $'#include "main.h"\nint main() { CAN1->MCR = 1; }' CAN1
rejects a.c $'#include "hardware/pio.h"' "hardware/pio.h"
rejects a.c $'#include "esp_system.h"\nvoid app_main() { esp_now_init(); }' "esp-idf port does not have"

# A project's own main.h wins over the port's, also where the project is not at the repository's top.
put nested/board/Core/Inc/main.h <<<$'#include "stm32f1xx_hal.h"\n#define LED 5'
put nested/board/Core/Src/main.c <<<$'#include <stdio.h>\n#include "main.h"\nint main(void) { printf("%d", LED); }'
says 5 nested

exits 2 segsim run --chip et1651 loose.ino --mcu z80
complains "--mcu z80: sources run on uno, esp32, stm32f103, stm32f401, stm32f411 or rp2040"
CXX=no-such-compiler exits 2 segsim run --chip et1651 loose.ino
complains "cannot run no-such-compiler"
CXX="c++ -DLEVEL=8 -DFLAG=9" says ok189 loose.ino
mkdir empty
exits 2 segsim run --chip et1651 empty
complains "no file in this folder has setup()"
exits 2 segsim run --chip et1651 .
complains "more than one program"

[ -z "$(ls -A "$TMPDIR")" ] || fail "a build folder was left behind"

# Nor is one when segsim is killed, here by the compiler that it has started.
# shellcheck disable=SC2016 # the compiler expands it
printf '#!/bin/sh\n[ "$1" = --version ] || kill -KILL $PPID\n' >killer
chmod +x killer
CXX=$SCRATCH/killer exits 137 segsim run --chip et1651 loose.ino
for _ in {1..100}; do
    [ -n "$(ls -A "$TMPDIR")" ] || exit 0
    sleep 0.1
done
fail "a build folder outlasted a signal"
