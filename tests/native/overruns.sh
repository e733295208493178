#!/usr/bin/env bash
# An overrun of an array is a crash with its line, and what firmware gets away with is not.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

cat >shared.c <<'END'
char digits[4];
void fill(char *to, int count) { while (count--) *to++ = 1; }
END
cat >faults.c <<'END'
#include <string.h>
#include "freertos/FreeRTOS.h"
char digits[4];
void fill(char *to, int count);
static volatile int five = 5;
static struct { char shadow[4]; int brightness; } driver;
static void task(void *unused) { char text[4]; vTaskDelay(1); sprintf(text, "%d", 1000 + five); puts(text); }
static void gone(void) { int *volatile at; { int local = 7; at = &local; } five = *at; }
void app_main(void) {
    if (FAULT == 1) fill(digits, five);
    if (FAULT == 2) driver.shadow[five - 1] = 1;
    if (FAULT == 3) xTaskCreate(task, "", 2048, NULL, 1, NULL);
    if (FAULT == 4) fill(malloc(4), five);
    if (FAULT == 0) {
        fill(digits, 4); gone();
        char *freed = calloc(1, 8); free(freed); five = *(volatile char *)freed;
        printf("%x", (unsigned)*(volatile unsigned long *)digits);
    }
}
END
says 1010101 faults.c shared.c --define FAULT=0
[ ! -s stderr ] || fail "a sanitizer has spoken"
# crashes FAULT PLACE WORDS
crashes() {
    exits 1 segsim run --chip et1651 faults.c shared.c --define FAULT="$1" --json -
    finding crash .message "$(jq -n --arg words "the firmware $3" '$words')"
    at crash "$2"
}
crashes 1 shared.c:2 'wrote outside "digits", which has 4 bytes'
crashes 2 faults.c:11 "used index 4 of an array of type 'char [4]'"
crashes 3 faults.c:7 'wrote outside an array'
crashes 4 shared.c:2 'wrote outside a block from the heap'

# With no runtime the report says so, and an index is still checked.
put bin/cc <<'END'
#!/bin/sh
case "$*" in -print-file-name=*) echo libasan.so ;; *) exec cc "$@" ;; esac
END
chmod +x bin/cc
CC=$PWD/bin/cc crashes 2 faults.c:11 "used index 4 of an array of type 'char [4]'"
# A segsim that is itself built with the sanitizers links their runtime all the same.
if ! grep -q SEGSIM_SANITIZE:BOOL=ON "$BUILD/CMakeCache.txt"; then
    json '.assumptions | any(test("runtime is missing"))' true
fi

# Clang forgives the same, and finds the same.
if clang -print-file-name="libclang_rt.asan-$(uname -m).so" 2>/dev/null | grep -q ^/; then
    export CC=clang CXX=clang++
    says 1010101 faults.c shared.c --define FAULT=0
    crashes 2 faults.c:11 "used index 4 of an array of type 'char[4]'"
fi
