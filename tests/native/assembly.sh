#!/usr/bin/env bash
# Inline assembly for any MCU builds and takes its time, and loops are as the vendor builds them.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# At 1 MHz a cycle is a microsecond, and a loop's turn is twelve at its slow end. The first and the
# last turn of a loop cost only the NOP.
cat >cycles.c <<'END'
#include <stdio.h>
#include "pico/stdlib.h"
asm(".global _printf_float");
int renamed(void) asm("other_name");
int renamed(void) { return 7; }
static inline unsigned cycles(void) { unsigned count; __asm__ __volatile__("rsr %0, ccount" : "=a"(count)); return count; }
static inline void spin(int turns) { while (turns--) asm("nop"); }
#define TIME(code) do { unsigned start = cycles(); code; printf("%u ", cycles() - start - empty); } while (0)
int main(void) {
    register int bound asm("r24") = renamed();
    unsigned empty = cycles(); empty = cycles() - empty;
    TIME(asm("nop; NOP\n\tnop.n @ no; more"));
    TIME(if (bound) __asm volatile(".rept 3\n" ".rept 5\n nop\n .endr\n nop\n .endr" ::: "r0", "memory"));
    TIME(for (int i = 0; i < 16; i++) { asm("nop"); });
    TIME(spin(10));
    TIME(for (int i = 0; i < 17; i++) asm("nop"));
    TIME(for (volatile int i = 0; i < 1000; i++) asm("nop"));
    printf("%d", __builtin_LINE());
}
END
says '3 18 16 10 182 11978 18' cycles.c --mcu-clock 1MHz

# Each clock pulse lasts as long as PAUSE does.
cat >pulses.c <<'END'
#include "stm32f1xx_hal.h"
int turns = 40;
static void idle(void) { for (int i = 0; i < 40; i++) {} }
void SysTick_Handler(void) { HAL_IncTick(); }
static void put(int pin, int level) { HAL_GPIO_WritePin(GPIOA, 1 << pin, level); PAUSE; }
int main(void) {
    HAL_Init(); __HAL_RCC_GPIOA_CLK_ENABLE(); GPIOA->BSRR = 12;
    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){.Pin = 12, .Mode = GPIO_MODE_OUTPUT_OD, .Speed = GPIO_SPEED_FREQ_HIGH}); HAL_Delay(1);
    put(3, 0);
    for (int clock = 0; clock < 10; clock++) { put(2, 0); put(3, clock == 6); put(2, 1); }
    put(3, 1);
}
END
pulses() { exits "$1" segsim run --chip et1651 pulses.c --mcu-clock 72MHz --gpio-time 194ns --define "PAUSE=$2" "${@:3}" --json -; }
pulses 0 'for (int i = 0; i < turns; i++) {}'
finds
pulses 0 'idle()'
# PlatformIO's default is a release build, which drops that loop.
printf '[env:a]\nplatform = ststm32\nboard = bluepill_f103c8\nframework = stm32cube\n' | put release/platformio.ini
put release/src/main.c <pulses.c
exits 1 segsim run --chip et1651 release --mcu-clock 72MHz --define 'PAUSE=for (int i = 0; i < turns; i++) {}'
pulses 0 'asm volatile("1: subs %0, #1\n bne 1b" : "+l"(turns))'
finds assumed-timing
json '.assumptions | any(test("assembly was not run"))' true
pulses 1 'asm volatile("nop")'

# A wait on a flag that is not volatile ends in a debug build, and hangs in a release build. So it
# is with arm-none-eabi-gcc 12 at -O0 and -Og, and at -Os.
cat >flag.c <<'END'
#include <stdio.h>
#include "pico/stdlib.h"
bool has_rung;
static int64_t ring(alarm_id_t id, void *unused) { has_rung = true; return 0; }
int main(void) {
    add_alarm_in_ms(5, ring, NULL, true);
    printf("waits ");
    WAIT;
    printf("ends");
}
END
for wait in 'while (!has_rung) {}' 'do {} while (has_rung == 0)' 'while (!has_rung) tight_loop_contents()'; do
    says 'waits ' flag.c --define "WAIT=$wait"
done
says 'waits ends' flag.c --define 'WAIT=while (!has_rung) {}' --build other
says 'waits ends' flag.c --define 'WAIT=while (!*(volatile bool *)&has_rung) tight_loop_contents()'

# On an MCU an int32_t is a long, and a 64-bit number has a format of its own.
cat >formats.c <<'END'
#include <inttypes.h>
#include <stdio.h>
#include "pico/stdlib.h"
volatile int32_t degrees = -5;
int main(void) {
    char text[5];
    sprintf(text, "%4ld", degrees);
    printf("%s %%ld %lx %ld %lld %" PRId64, text, degrees, -7L, 1LL << 40, INT64_C(1) << 41);
}
END
says '  -5 %ld fffffffb -7 1099511627776 2199023255552' formats.c
