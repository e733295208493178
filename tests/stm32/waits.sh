#!/usr/bin/env bash
# Waits that have several branches, and what is named when no frame ever comes.
# shellcheck source=tests/stm32/lib.sh
source "$ROOT/tests/stm32/lib.sh"

# Branches on registers alone leave no other way out, even with interrupts on.
for build in -O0 -Os; do
    compile "$build" <<'END'
int main(void) {
    begin(), start_ticks(), RCC->APB1ENR |= 1 << 25;
    for (word *can = (word *)0x40006400; !(can[1] & 1);) if (can[1] & 4) break;
}
END
    runs 1
    blames stuck 3 "waits for ever on CAN1->MSR"
done

# A loop that also reads a variable may be a main loop. It is named, but fails only with no frame.
waits='int main(void) {
    START(), start_ticks();
    while (!(RCC->CR & 1 << 25) && milliseconds < 9000) STEP;
}'
compile -DSTART=begin -DSTEP= <<<"$waits"
runs 0 --strict --for 1.2s
json 'any(.assumptions[]; contains("polled RCC->CR"))' true
for step in '' 'IWDG->KR = 0xaaaa' 'ASM("adds r5, #1" ::: "r5", "cc")'; do
    compile -DSTART=enable_clocks -DSTEP="$step" <<<"$waits"
    runs 1
    blames stuck 3 "; it waited on RCC->CR"
done

compile <<<'int main(void) { ASM("cpsid i; 1: b 1b"); }'
runs 1
blames stuck 1 "it halted with interrupts masked"

# A handler waits for a tick of a lower priority, while an interrupt that never comes could get in.
compile -DON_INTERRUPT=on_edge <<'END'
static void on_edge(void) { wait_ms(2); }
int main(void) {
    begin(), start_ticks(), SCB->SHPR[2] = 0xf0000000, NVIC->IP[6] = 0x50;
    enable_interrupt(38), enable_interrupt(6), NVIC->ISPR[0] = 1 << 6;
}
END
runs 1 --for 1.2s
json '.findings[0].message | contains("SysTick interrupt cannot come")' true
compile <<<'int main(void) { wait_ms(1), begin(); }'
runs 1
json '.findings[0].message | contains("no interrupt running")' true

# With the tick above it, a handler may wait for long while its own interrupt is asked for again.
compile -DON_INTERRUPT=on_edge <<'END'
static void on_edge(void) { static int calls; if (!calls++) NVIC->ISPR[0] = 1 << 6, wait_ms(1300); }
int main(void) {
    begin(), start_ticks(), NVIC->IP[6] = 0x50, enable_interrupt(6), NVIC->ISPR[0] = 1 << 6;
    wait_ms(1), print(milliseconds / 100);
}
END
runs 0 --strict --for 1.4s
says 13
json 'any(.assumptions[]; contains("interrupt waiting for over a second"))' true

# Sleep is judged as an idle loop is.
compile -DON_INTERRUPT=doze <<'END'
static void doze(void) { for (;;) ASM("wfi"); }
int main(void) { begin(), TIM2->DIER = TIM2->CR1 = 1, set_mode(GPIOA, 0, INPUT, 0), EXTI->RTSR = EXTI->IMR = 1, enable_interrupt(6), doze(); }
END
plays 'wait 1.2s'
blames missing-setup 2 "TIM2 asks for an interrupt that is not enabled"
steps 'wait 5ms; set pin PA0 high; wait 5ms'
runs 1 steps.scn
blames stuck 1 "never returns from the EXTI interrupt"
