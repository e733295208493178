#!/usr/bin/env bash
# What cannot run is refused in a few lines that say why.
# shellcheck source=tests/project/lib.sh
source "$ROOT/tests/project/lib.sh"

# refuses FILE TEXT ADVICE [OPTION...]
refuses() {
    rm -rf app
    put "app/$1" <<<"$2"
    refused "$3" app "${@:4}"
}
sketch=$'\nvoid setup() {} void loop() {}'

refuses app.ino "#include <RTClib.h>$sketch" "A library is missing: give the folder that has RTClib.h with --library"
complains "app/app.ino:1:"
refuses app.ino "$(printf 'int a%d = nothing%d;\n' {1..400})$sketch" "app.ino:1:"
! grep -q 'app.ino:2:' stderr || fail "more than the first error"
refuses app.ino "#include \"secrets.h\"$sketch" "The project does not have secrets.h. If it is for passwords"
refuses main.c $'#include <libopencm3/stm32/rcc.h>\nint main() {}' "no port of libopencm3"
refuses main.c $'#include "stm32f10x.h"\nint main() {}' "standard peripheral library. Build it as usual"
refuses src/main.rs 'fn main() {}' "main.rs: this is in Rust, which segsim does not build"
refuses main.asm 'rjmp 0' "in assembly language"

refuses main.c $'#include "driver/twai.h"\nvoid app_main(void) {}' "esp-idf port does not have driver/twai.h"
refuses main.c $'#include "mbedtls/absent.h"\nvoid app_main(void) {}' "Debian: libmbedtls-dev"
refuses main.c $'#include "stm32f1xx_hal.h"\nvoid HAL_LTDC_Init(void);\nint main(void) { HAL_LTDC_Init(); }' \
    "stm32 port does not have HAL_LTDC_Init"
refuses main.c $'#include "pico/stdlib.h"\nvoid draw(void);\nint main(void) { draw(); }' "undefined reference to draw"
complains "--library missing"

# A slip in the user's own file is told without waiting for a large library to be compiled.
printf '#!/bin/sh\necho "$*" >>"%s"\nexec cc "$@"\n' "$SCRATCH/calls" >spy
chmod +x spy
for n in $(seq "$(nproc)") last; do
    put "large/part_$n.h" </dev/null
    put "large/part_$n.c" </dev/null
    echo "#include \"part_$n.h\""
done >parts.h
CC=$SCRATCH/spy refuses main.c "$(<parts.h)"$'\nvoid app_main(void) { slip; }' slip --library large
grep -q 'main\.c' calls || fail "the compiler was not watched"
! grep -q 'part_last\.c' calls || fail "the whole library was compiled"

not_run() {
    refuses "$1" "$2" "for $3, which segsim does not run"
    complains "segsim check"
}
not_run main.c $'#include <reg52.h>\nvoid main() {}' "an 8051"
not_run main.c $'sbit CLK = P1^0;\nvoid main() {}' "an 8051"
not_run main.c $'#include "stm8s.h"\nvoid main() {}' "an STM8"
not_run main.c $'#include "py32f0xx_hal.h"\nint main() {}' "a PY32"
touch app/py32f0xx_hal.h
refused "a PY32" app
not_run app.ino "#include <ESP8266WiFi.h>$sketch" "an ESP8266"
not_run main.c $'#include "pico/stdlib.h"\n#include "tm1637.pio.h"\nint main() {}' "the RP2040's PIO"
not_run main.py 'import machine' "MicroPython or CircuitPython"
refused MicroPython app/main.py
