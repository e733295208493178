#!/usr/bin/env bash
# Stop and Standby, and clocks that are over their limits.
# shellcheck source=tests/stm32/lib.sh
source "$ROOT/tests/stm32/lib.sh"

# SysTick stands still in Stop. An edge ends it, and leaves the core on the HSI.
stop() {
    compile -DON_INTERRUPT=on_edge <<'END'
static void on_edge(void) { EXTI->PR = 1; }
int main(void) {
    uint32_t hsi_mhz = mhz;
    speed_up(), begin(), start_ticks(), wait_ms(3);
    EXTI->RTSR = EXTI->IMR = 1, enable_interrupt(6);
    SCB->SCR = 4, ASM("wfi");
    USART2->BRR = hsi_mhz;
    print(milliseconds), print(RCC->CFGR & 15), print(RCC->CR >> 16);
}
END
    plays 'set pin PA0 low; wait 1s'
    says ""
    plays 'set pin PA0 low; wait 1s; set pin PA0 high; wait 1ms'
    says "3 0 0"
}
on_both stop

compile <<<'int main(void) { start_ticks(), SCB->SCR = 4, ASM("wfi"), begin(); }'
runs 1
blames stuck 1 "slept in Stop mode"

# The RTC runs on in Stop: its alarm comes as the count leaves 2.
compile <<'END'
int main(void) {
    begin(), PWR->CR = 0x100, RCC->BDCR = 0x8101;
    RTC->CRL = 0x10, RTC->PRLL = 32767, RTC->CNTH = RTC->CNTL = RTC->ALRH = 0, RTC->ALRL = 2, RTC->CRL = 0;
    EXTI->RTSR = EXTI->EMR = 1 << 17, SCB->SCR = 4, ASM("wfe");
    print(RTC->CNTL);
}
END
plays 'wait 2.99s'
says ""
plays 'wait 3.02s'
says 3

# Standby ends in a reset, by the wake-up pin or by the watchdog.
standby='int main(void) {
    begin(), print(PWR->CSR & 3), print_hex(RCC->CSR >> 24), wait_us(500);
    if (PWR->CSR & 2) return 0;
    RCC->CSR = 1 << 24, WAKE, PWR->CR = 2, SCB->SCR = 4, ASM("wfi");
    print(99);
}'
compile '-DWAKE=PWR->CSR = 0x100' <<<"$standby"
plays 'set pin PA0 low; wait 1s'
says "0 c"
plays 'set pin PA0 low; wait 1s; set pin PA0 high; wait 10ms'
says "0 c 3 0"
compile '-DWAKE=IWDG->KR = 0xcccc' <<<"$standby"
plays 'wait 1s'
says "0 c 2 24"

# SLEEPDEEP is often set once and for all. It is no excuse for a hang while awake.
compile <<<'int main(void) { begin(), SCB->SCR = 4, IWDG->KR = 0xcccc; }'
runs 1 --for 500ms
blames crash 1 "the watchdog reset the MCU"

# A divider that comes just after the switch is in time.
fast='int main(void) { speed_up(), RCC->CFGR &= ~0x700, RCC->CFGR |= DIVIDER << 8, begin(); }'
compile -DDIVIDER=0 <<<"$fast"
runs 0
json '[.findings[].message]' '["APB1 runs at 72 MHz, over its limit of 36 MHz; set PPRE1 in RCC->CFGR"]'
compile -DDIVIDER=4 <<<"$fast"
runs 0 --strict
runs 0 --mcu-clock 12MHz
json '.findings[0].message | contains("108 MHz, over its limit of 72 MHz")' true
runs 1 --mcu-clock 25MHz
json 'any(.findings[]; .rule == "crash" and (.message | contains("225 MHz, far over")))' true

# An F4 that has no name in it, and a low stack, may be an F411.
CPU=cortex-m4 compile <<<'int main(void) { speed_up(), begin(); }'
runs 0 --strict --mcu-clock 10MHz
runs 1 --strict --mcu-clock 10MHz --mcu stm32f401
json '.findings[0].message | contains("the core runs at 90 MHz")' true
