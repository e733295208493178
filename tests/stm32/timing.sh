#!/usr/bin/env bash
# Cycles against ARM's tables, the clocks, and what is in doubt.
# shellcheck source=tests/stm32/lib.sh
source "$ROOT/tests/stm32/lib.sh"

# Each figure is for 100 turns of a loop, less the 100 turns of a shorter run.
cat >turns.h <<'END'
#define RUN(turns, body) ({ uint32_t start = DWT->CYCCNT, left = turns; \
    __asm__ volatile(".p2align 4\n 1: " body "\n subs %0, #1\n bne 1b" : "+l"(left) : "l"(&left) : "r2", "r3", "cc"); \
    DWT->CYCCNT - start; })
#define TURN(body) print((RUN(200, body) - RUN(100, body) + 50) / 100)
END
loops='int main(void) {
    if (FAST) speed_up();
    begin();
    TURN(""); TURN("nop; nop"); TURN("ldr r2, [%1]"); TURN("umull r2, r3, %0, %0");
    TURN("udiv r2, %0, %0"); TURN("push {r2, r3}; pop {r2, r3}"); TURN("cmp %0, #0; itt eq; moveq r2, #0; moveq r3, #0");
}'
compile -include turns.h -DFAST=0 <<<"$loops"
runs 0
says "3 5 5 8 15 9 7"
json .mcu_clock_hz 8000000

# An M4 multiplies in a cycle, and its cache hides the wait states.
CPU=cortex-m4 compile -include turns.h -DFAST=1 <<<"$loops"
runs 0
says "3 5 5 4 15 9 7"
json .mcu_clock_hz 72000000

# An F1 has none: a jump waits for two, and for a prefetch.
compile -include turns.h <<<'int main(void) { speed_up(); begin(); TURN(""); }'
runs 0
says 6
runs 0 --mcu-clock 6MHz
json .mcu_clock_hz 54000000

# The optimiser drops a bare loop, and the driver with it.
driver='int main(void) { speed_up(); enable_clocks(); show(0x06); }'
compile -O0 '-DPAUSE=for (int i = 0; i < 20; i++) {}' <<<"$driver"
runs 0 --strict
compile -Os '-DPAUSE=for (int i = 0; i < 20; i++) {}' <<<"$driver"
runs 1
json 'any(.findings[]; .rule == "slow-edge")' true
runs 1 --pullup 1k --capacitance 15pF
json 'any(.findings[]; .rule == "clk-pulse-width")' true

# A division takes 2 to 12 cycles, so this pause may or may not be long enough.
compile '-DPAUSE=__asm__ volatile(".rept 6; udiv r3, %0, %0; .endr" :: "l"(1) : "r3")' <<<"$driver"
runs 0
finds assumed-timing marginal-edge

# Two looks at a counter, with work between them, are no wait for it.
compile '-DPAUSE=for (volatile int i = 0; i < 2; i++) { DWT->CYCCNT; if (!i) ASM(".rept 17; udiv r3, %0, %0; .endr" :: "l"(1) : "r3"); }' <<<"$driver"
runs 0 --capacitance 150pF
json 'any(.findings[]; .rule == "assumed-timing")' true

# Time that is spent on a counter is in no doubt.
compile '-DPAUSE=wait_us(2)' <<<"$driver"
runs 0 --strict

# A loop that is skipped ends in the same cycle as one that a counter keeps from being skipped.
compile <<'END'
static uint32_t wait(uint32_t step) {
    uint32_t turns = 0, end = milliseconds + 20;
    SYSTICK->VAL = 0;
    uint32_t start = DWT->CYCCNT;
    __asm__ volatile("1: add %0, %1; ldr r3, [%2]; cmp r3, %3; bne 1b" : "+l"(turns) : "l"(step), "l"(&milliseconds), "l"(end) : "r3", "cc");
    return DWT->CYCCNT - start;
}
int main(void) {
    uint32_t (*volatile call)(uint32_t) = wait;
    speed_up(), begin(), start_ticks();
    uint32_t skipped = call(0), run = call(1);
    print(skipped - run), print(run / 1000);
}
END
runs 0
says "0 1440"

# So does a delay loop, however it counts. The limit is a variable, or is worked out in each turn.
cat >delays.h <<'END'
static volatile uint32_t limit = 9000;
#define TIME(loop) ({ uint32_t start = DWT->CYCCNT, turns = 0; loop { ASM("" : "+r"(turns)); turns += 1; } \
    start = DWT->CYCCNT - start; print(turns); total += start; })
int main(void) {
    uint32_t total = 0;
    speed_up(), begin(), start_ticks();
    TIME(for (uint32_t i = limit; i--;));
    TIME(for (int i = -(int)limit; i < 5000; i += 7));
    TIME(for (volatile uint16_t i = 60000; i != 3000; i++));
    TIME(for (volatile int8_t i = 0; i >= 0; i++));
    TIME(for (uint32_t i = 0x7ffff000; i < 0x80001000; i++));
    TIME(for (uint32_t i = 0; i < limit * 3; i++));
    TIME(for (uint32_t i = 0; i * i < limit * limit; i++));
    TIME(for (uint32_t i = 1; i & 0xfff; i++));
    TIME(for (uint32_t i = 0, step = 0; i < 2001000; i += ++step));
    TIME(for (uint32_t i = 0; i < limit; i += 1 + (i >= 5000)));
    print(total / (mhz * 1000) - milliseconds + 2 <= 2);
}
END
for build in -O0 -Os; do
    compile "$build" <delays.h
    runs 0 --for 100ms
    says "9000 2000 8536 128 8192 27000 9000 4095 2000 7000 1"
done
compile -include turns.h <<<'int main(void) { speed_up(); begin(); print(RUN(300000000, "") / 100); }'
runs 0 --for 26s
says 18000000

# An hour takes no time while the firmware idles.
compile <<<'int main(void) { speed_up(); begin(); }'
(ulimit -t 20 && runs 0 --for 1h)
